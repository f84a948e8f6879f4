package io.certifront.service.daemon.store;

import io.certifront.core.api.Status;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a job into the columns of its row, and back. */
final class JobRowMapper {
  static final List<String> FIXED =
      List.of("id", "name", "submitted", "threads", "deterministic", "parent");
  static final List<String> CHANGING =
      List.of(
          "state", "message", "status", "seconds", "nodes", "points", "gap", "started", "ended",
          "crashes");

  private JobRowMapper() {}

  static List<@Nullable Object> fixed(JobMetadata metadata) {
    return Arrays.asList(
        metadata.id(),
        metadata.name(),
        millis(metadata.submitted()),
        metadata.threads(),
        metadata.deterministic(),
        metadata.parent());
  }

  static List<@Nullable Object> changing(JobRecord job) {

    JobProgress progress = job.progress();
    return Arrays.asList(
        job.state().name(),
        job.message(),
        job.status().name(),
        progress.seconds(),
        progress.nodes(),
        progress.points(),
        progress.gap(),
        millis(job.started()),
        millis(job.ended()),
        job.crashes());
  }

  static JobRecord job(ResultSet row) throws SQLException {

    return new JobRecord(
        new JobMetadata(
            row.getString("id"),
            row.getString("name"),
            Instant.ofEpochMilli(row.getLong("submitted")),
            row.getInt("threads"),
            row.getBoolean("deterministic"),
            row.getString("parent")),
        JobState.valueOf(row.getString("state")),
        row.getString("message"),
        Status.valueOf(row.getString("status")),
        new JobProgress(
            row.getDouble("seconds"),
            row.getLong("nodes"),
            row.getInt("points"),
            row.getDouble("gap")),
        instant(row, "started"),
        instant(row, "ended"),
        row.getInt("crashes"));
  }

  private static @Nullable Long millis(@Nullable Instant instant) {
    return instant == null ? null : instant.toEpochMilli();
  }

  private static @Nullable Instant instant(ResultSet row, String column) throws SQLException {
    long millis = row.getLong(column);
    return row.wasNull() ? null : Instant.ofEpochMilli(millis);
  }
}

package io.certifront.service.daemon.store;

import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The jobs in the database. A change is durable once its method returns. */
public final class JobTable {
  private static final String INSERT =
      "INSERT INTO jobs (%s, %s) VALUES (?%s)"
          .formatted(
              String.join(", ", JobRowMapper.FIXED),
              String.join(", ", JobRowMapper.CHANGING),
              ", ?".repeat(JobRowMapper.FIXED.size() + JobRowMapper.CHANGING.size() - 1));
  private static final String UPDATE =
      "UPDATE jobs SET " + String.join(" = ?, ", JobRowMapper.CHANGING) + " = ? WHERE id = ?";

  // A look at one job waits neither for the disk to sync, nor for a long read.
  private final DatabaseConnection writes;
  private final DatabaseConnection shortReads;
  private final DatabaseConnection longReads;

  JobTable(Database database) throws SQLException {
    writes = new DatabaseConnection(database.connect());
    shortReads = new DatabaseConnection(database.connect());
    longReads = new DatabaseConnection(database.connect());
  }

  public void insert(JobRecord job, Submission submission) {
    List<@Nullable Object> values = new ArrayList<>(JobRowMapper.fixed(job.metadata()));
    values.addAll(JobRowMapper.changing(job));
    writes.commit(
        new DatabaseConnection.Change(INSERT, values),
        new DatabaseConnection.Change(
            "INSERT INTO submissions VALUES (?, ?, ?)",
            Arrays.asList(job.id(), submission.problem(), submission.query())));
  }

  public void update(JobRecord job) {
    List<@Nullable Object> values = new ArrayList<>(JobRowMapper.changing(job));
    values.add(job.id());
    writes.commit(new DatabaseConnection.Change(UPDATE, values));
  }

  public void delete(String id) {
    writes.commit(
        new DatabaseConnection.Change("DELETE FROM jobs WHERE id = ?", Arrays.asList(id)));
  }

  public Optional<JobRecord> find(String id) {
    return shortReads.select(JobRowMapper::job, "SELECT * FROM jobs WHERE id = ?", id).stream()
        .findAny();
  }

  public Optional<Submission> submission(String id) {
    String sql = "SELECT problem, query FROM submissions WHERE id = ?";
    return longReads
        .select(row -> new Submission(row.getString(1), row.getString(2)), sql, id)
        .stream()
        .findAny();
  }

  /** The newest first. A null for the state, or for the job to list before, stands for any. */
  public List<JobRecord> list(@Nullable JobState state, @Nullable String before, int limit) {
    return longReads.select(
        JobRowMapper::job,
        """
        SELECT * FROM jobs
        WHERE (?1 IS NULL OR state = ?1)
          AND (?2 IS NULL OR number < (SELECT number FROM jobs WHERE id = ?2))
        ORDER BY number DESC LIMIT ?3""",
        state == null ? null : state.name(),
        before,
        limit);
  }

  /** The jobs that are queued or running, the oldest first. */
  public List<JobRecord> unfinished() {
    return longReads.select(
        JobRowMapper::job, "SELECT * FROM jobs WHERE ended IS NULL ORDER BY number");
  }

  public List<String> endedBefore(Instant moment, int limit) {
    String sql = "SELECT id FROM jobs WHERE ended < ? LIMIT ?";
    return longReads.select(row -> row.getString(1), sql, moment.toEpochMilli(), limit);
  }

  public long count(JobState state) {
    String sql = "SELECT count(*) FROM jobs WHERE state = ?";
    return longReads.select(row -> row.getLong(1), sql, state.name()).get(0);
  }

  void close() throws SQLException {
    longReads.close();
    shortReads.close();
    writes.close();
  }
}

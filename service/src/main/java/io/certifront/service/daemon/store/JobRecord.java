package io.certifront.service.daemon.store;

import io.certifront.core.api.Result;
import io.certifront.core.api.Status;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A job at one moment.
 *
 * @param message one sentence on why it is in this state
 * @param status that of its last saved result
 * @param crashes how often the process has died under it since its last checkpoint
 */
public record JobRecord(
    JobMetadata metadata,
    JobState state,
    String message,
    Status status,
    JobProgress progress,
    @Nullable Instant started,
    @Nullable Instant ended,
    int crashes) {

  public static JobRecord accepted(JobMetadata metadata) {
    return new JobRecord(
        metadata,
        JobState.QUEUED,
        "The job waits for threads.",
        Status.STOPPED,
        JobProgress.NONE,
        null,
        null,
        0);
  }

  /**
   * A job that picks from this result of another. It takes one thread, and cannot be checkpointed.
   */
  public static JobRecord acceptedPick(JobRecord parent, Status status, JobProgress progress) {
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    String name = parent.metadata.name().replaceFirst("(, pick)?$", ", pick");
    JobRecord job = accepted(new JobMetadata(JobFiles.newId(), name, now, 1, true, parent.id()));
    return new JobRecord(job.metadata, job.state, job.message, status, progress, null, null, 0);
  }

  public String id() {
    return metadata.id();
  }

  public JobRecord in(JobState next, String why) {
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    Instant first = started == null && next == JobState.RUNNING ? now : started;
    return new JobRecord(
        metadata, next, why, status, progress, first, next.hasEnded() ? now : null, crashes);
  }

  /** The status of the job's result, once that is final. */
  public Optional<Status> outcome() {
    return state == JobState.FINISHED || state == JobState.CANCELLED
        ? Optional.of(status)
        : Optional.empty();
  }

  /** The job once it has saved this result, which clears its count of crashes. */
  public JobRecord saved(Result result) {
    return new JobRecord(
        metadata, state, message, result.status(), JobProgress.of(result), started, ended, 0);
  }

  public JobRecord with(JobProgress latest) {
    return new JobRecord(metadata, state, message, status, latest, started, ended, crashes);
  }

  public JobRecord withCrashes(int count) {
    return new JobRecord(metadata, state, message, status, progress, started, ended, count);
  }
}

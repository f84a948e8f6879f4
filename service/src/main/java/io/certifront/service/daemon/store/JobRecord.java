package io.certifront.service.daemon.store;

import io.certifront.core.api.Status;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * A job at one moment.
 *
 * @param message one sentence on why it is in this state
 * @param status that of its result, once it has ended with one
 * @param crashes how often the process has died under it since its last checkpoint
 */
public record JobRecord(
    Ticket ticket,
    State state,
    String message,
    @Nullable Status status,
    Tally tally,
    @Nullable Instant started,
    @Nullable Instant ended,
    int crashes) {

  public static JobRecord accepted(Ticket ticket) {
    return new JobRecord(
        ticket, State.QUEUED, "The job waits for threads.", null, Tally.NONE, null, null, 0);
  }

  public String id() {
    return ticket.id();
  }

  public JobRecord in(State next, String why) {
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    Instant first = started == null && next == State.RUNNING ? now : started;
    return new JobRecord(
        ticket, next, why, status, tally, first, next.hasEnded() ? now : null, crashes);
  }

  public JobRecord with(Status outcome) {
    return new JobRecord(ticket, state, message, outcome, tally, started, ended, crashes);
  }

  public JobRecord with(Tally latest) {
    return new JobRecord(ticket, state, message, status, latest, started, ended, crashes);
  }

  public JobRecord withCrashes(int count) {
    return new JobRecord(ticket, state, message, status, tally, started, ended, count);
  }
}

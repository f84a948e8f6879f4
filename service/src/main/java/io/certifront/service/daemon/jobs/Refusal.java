package io.certifront.service.daemon.jobs;

import io.certifront.core.text.Spelling;
import io.certifront.service.terminal.Numbers;

/** A request that is well formed, and cannot be met. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why not. */
  public enum Kind {
    UNKNOWN_JOB,
    QUEUE_FULL,
    CLOSING
  }

  private final Kind kind;

  private Refusal(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  static Refusal unknown(String id) {
    return new Refusal(
        Kind.UNKNOWN_JOB,
        "There is no job " + Spelling.quote(id) + ". It may have been deleted, or have expired.");
  }

  static Refusal full(int queue) {
    return new Refusal(
        Kind.QUEUE_FULL,
        "The queue is full, with " + Numbers.count(queue, "job") + ". Try again later.");
  }

  static Refusal closing() {
    return new Refusal(Kind.CLOSING, "The daemon is stopping. Try again once it is back.");
  }

  public Kind kind() {
    return kind;
  }
}

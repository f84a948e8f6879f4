package io.certifront.service.daemon.jobs;

import io.certifront.core.text.Numbers;
import io.certifront.core.text.Spelling;

/** A request that is well formed, and cannot be met. */
public final class RequestRefusedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why not. */
  public enum Kind {
    NOT_FOUND,
    QUEUE_FULL,
    CLOSING
  }

  private final Kind kind;

  private RequestRefusedException(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  static RequestRefusedException unknown(String id) {
    return new RequestRefusedException(
        Kind.NOT_FOUND,
        "There is no job " + Spelling.quote(id) + ". It may have been deleted, or have expired.");
  }

  static RequestRefusedException noPick() {
    return new RequestRefusedException(
        Kind.NOT_FOUND,
        "This job has no pick. POST to this route for a job that makes one, and wait for its end.");
  }

  static RequestRefusedException noCertificate() {
    return new RequestRefusedException(
        Kind.NOT_FOUND,
        "This job has no certificate. Submit or refine it with certificate=true, and wait for its end.");
  }

  static RequestRefusedException full(int queue) {
    return new RequestRefusedException(
        Kind.QUEUE_FULL,
        "The queue is full, with " + Numbers.count(queue, "job") + ". Try again later.");
  }

  static RequestRefusedException closing() {
    return new RequestRefusedException(
        Kind.CLOSING, "The daemon is stopping. Try again once it is back.");
  }

  public Kind kind() {
    return kind;
  }
}

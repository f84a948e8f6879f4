package io.certifront.service.daemon.jobs;

/** Why a time slice is ended early. A later one here overrides an earlier one. */
enum InterruptionReason {
  PREEMPTED("The job gave way to another, and goes on from its checkpoint at its next turn."),
  SHUTDOWN("The daemon stopped. The job goes on from its checkpoint."),
  CANCEL("The job was cancelled."),
  DELETE("The job was deleted.");

  final String message;

  InterruptionReason(String message) {
    this.message = message;
  }
}

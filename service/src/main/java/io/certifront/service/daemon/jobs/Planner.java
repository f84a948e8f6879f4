package io.certifront.service.daemon.jobs;

import io.certifront.service.daemon.store.Submission;
import java.util.concurrent.Semaphore;

/** Reads submissions for requests, a few at a time, since a large one takes much of the heap. */
final class Planner {
  private final Semaphore readers = new Semaphore(4, true);
  private final Policy policy;

  Planner(Policy policy) {
    this.policy = policy;
  }

  Plan read(Submission submission) {
    readers.acquireUninterruptibly();
    try {
      return new Plan(submission, policy);
    } finally {
      readers.release();
    }
  }
}

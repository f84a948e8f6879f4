package io.certifront.service.daemon.jobs;

import io.certifront.core.work.StopSignal;
import io.certifront.service.daemon.store.Submission;
import java.util.concurrent.Semaphore;

/** Reads submissions for requests, a few at a time, since a large one takes much of the heap. */
final class SubmissionParser {
  private final Semaphore readers = new Semaphore(4, true);
  private final SchedulingPolicy policy;

  SubmissionParser(SchedulingPolicy policy) {
    this.policy = policy;
  }

  ParsedSubmission read(Submission submission) {
    readers.acquireUninterruptibly();
    try {
      return new ParsedSubmission(submission, policy, StopSignal.NEVER);
    } finally {
      readers.release();
    }
  }
}

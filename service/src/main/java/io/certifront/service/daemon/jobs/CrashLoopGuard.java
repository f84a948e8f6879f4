package io.certifront.service.daemon.jobs;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.certifront.service.daemon.store.JobRecord;
import io.certifront.service.daemon.store.JobState;
import java.util.Collection;

/**
 * Keeps a job that brings the process down from doing so for ever. Any job may be running at a few
 * crashes by chance, so a suspect first waits, ever longer, and then runs apart from the other
 * suspects. A checkpoint clears it.
 */
final class CrashLoopGuard {
  private static final int SUSPECT_CRASHES = 3;
  private static final int MAX_CRASHES = 8;

  private final long startedAt = System.nanoTime();

  /** What becomes of a job that was running when the process died. */
  static JobRecord afterCrash(JobRecord running) {
    JobRecord job = running.withCrashes(running.crashes() + 1);
    return job.crashes() < MAX_CRASHES
        ? job.in(JobState.QUEUED, "The daemon died. The job goes on from its last checkpoint.")
        : job.in(
            JobState.FAILED,
            "The daemon died "
                + MAX_CRASHES
                + " times in a row while it ran this job, which may need more memory than there"
                + " is. Refine the job to try again.");
  }

  boolean holds(JobRecord job, Collection<TimeSlice> running) {
    return isSuspect(job)
        && (NANOSECONDS.toSeconds(System.nanoTime() - startedAt)
                < 1L << (job.crashes() - SUSPECT_CRASHES)
            || running.stream().map(TimeSlice::job).anyMatch(CrashLoopGuard::isSuspect));
  }

  private static boolean isSuspect(JobRecord job) {
    return job.crashes() >= SUSPECT_CRASHES;
  }
}

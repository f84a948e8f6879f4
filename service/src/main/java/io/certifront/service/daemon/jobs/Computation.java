package io.certifront.service.daemon.jobs;

import io.certifront.service.daemon.store.JobProgress;

/** What a time slice runs: a solve or a pick. Any thread may call these. */
interface Computation {
  /** The job's progress now, given what was last recorded of it. */
  JobProgress progress(JobProgress saved);

  /** Halts it and its clock, until it is resumed or stopped. */
  void pause();

  void resume();

  /** Whether it would lose work, or not repeat, if it went on from a checkpoint now. */
  boolean needsPause();

  /** Asks it to end soon. */
  void stop(InterruptionReason why);
}

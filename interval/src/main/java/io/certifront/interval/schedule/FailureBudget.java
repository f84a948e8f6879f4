package io.certifront.interval.schedule;

import io.certifront.core.work.WorkCounter;

/** Lets a heuristic run while its calls that found nothing are a small share of all work. */
public final class FailureBudget implements Budget {
  private final WorkCounter counter;
  private final double share;
  private final long advance;
  private long failedWork;

  FailureBudget(WorkCounter counter, double share, long advance) {
    this.counter = counter;
    this.share = share;
    this.advance = advance;
  }

  @Override
  public boolean isDue() {
    return isDueWith(advance);
  }

  /** Whether it would be due if it had been granted this much work at the start. */
  public boolean isDueWith(long otherAdvance) {
    return failedWork <= share * counter.work() + otherAdvance;
  }

  @Override
  public void settle(long work, double nodesSaved) {
    failedWork += nodesSaved > 0 ? 0 : work;
  }
}

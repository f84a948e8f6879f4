package io.certifront.interval.schedule;

import io.certifront.core.work.WorkCounter;

/** Lets a part run while all its calls, whatever they gain, are a small share of all work. */
final class ShareBudget implements Budget {
  private final WorkCounter counter;
  private final double share;
  private final long advance;
  private long spent;

  ShareBudget(WorkCounter counter, double share, long advance) {
    this.counter = counter;
    this.share = share;
    this.advance = advance;
  }

  @Override
  public boolean isDue() {
    return spent <= share * counter.work() + advance;
  }

  @Override
  public void settle(long work, double nodesSaved) {
    spent += work;
  }
}

package io.certifront.interval.schedule;

import io.certifront.core.work.WorkCounter;

/**
 * Lets a costly part run while it earns its time. It is paid the work of the nodes that it saves,
 * and a small share of all work, so that it is tried again now and then.
 */
final class YieldBudget implements Budget {
  /** It can save up the work of this many nodes. */
  private static final double MAX_SAVINGS = 40;

  private final NodeCost nodeCost;
  private final WorkCounter counter;
  private final double share;
  private final boolean forced;
  private double balance;
  private long paidUntil;

  YieldBudget(NodeCost nodeCost, WorkCounter counter, double share, boolean forced) {
    this.nodeCost = nodeCost;
    this.counter = counter;
    this.share = share;
    this.forced = forced;
  }

  @Override
  public boolean isDue() {
    long now = counter.work();
    balance = Math.min(MAX_SAVINGS * nodeCost.mean(), balance + share * (now - paidUntil));
    paidUntil = now;
    return forced || balance >= 0;
  }

  @Override
  public void settle(long work, double nodesSaved) {
    balance += nodesSaved * nodeCost.mean() - work;
    nodeCost.exclude(work);
    paidUntil = counter.work();
  }
}

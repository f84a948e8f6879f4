package io.certifront.interval.search;

import io.certifront.interval.search.SearchOptions.Use;

/**
 * Lets a costly step run while it earns its time. It is paid a small share of all work, so that it
 * is tried again now and then, and the work of the nodes that it saves.
 */
final class Throttle {
  /** It can save up the work of this many nodes. */
  private static final double MOST_SAVINGS = 40;

  private final Pace pace;
  private final boolean always;
  private final double share;
  private double balance;
  private long paidUntil;

  Throttle(Pace pace, Use use, double share) {
    this.pace = pace;
    this.share = share;
    always = use == Use.ON;
  }

  /** Whether the step may run now. If it does, {@link #settle} follows. */
  boolean isDue() {
    long now = pace.meter.work();
    balance = Math.min(MOST_SAVINGS * pace.nodeWork(), balance + share * (now - paidUntil));
    paidUntil = now;
    return always || balance >= 0;
  }

  /** Charges the work since {@link #isDue}, and pays for the nodes that it has saved. */
  void settle(double nodesSaved) {
    long now = pace.meter.work();
    balance += nodesSaved * pace.nodeWork() - (now - paidUntil);
    pace.exclude(now - paidUntil);
    paidUntil = now;
  }
}

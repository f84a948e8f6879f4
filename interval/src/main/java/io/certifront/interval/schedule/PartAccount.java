package io.certifront.interval.schedule;

import io.certifront.core.result.PartStatistics;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.proof.BoundChangeTracker;

/** One part's budget and counters. Each call of the part stands between begin and end. */
public final class PartAccount {
  /** Reading the clock costs too much beside a shorter call, so only some of those are timed. */
  private static final long SHORT_CALL_NANOS = 4000;

  private static final int SAMPLING_PERIOD = 7;

  private final String name;
  private final Budget budget;
  private final WorkCounter counter;
  private final BoundChangeTracker changes;
  private long calls;
  private long nanos;
  private double gain;
  private long workAtStart;
  private long nanosAtStart;
  private int period = 1;
  private int callsUntilTimed = 1;

  PartAccount(String name, Budget budget, WorkCounter counter, BoundChangeTracker changes) {
    this.name = name;
    this.budget = budget;
    this.counter = counter;
    this.changes = changes;
  }

  public boolean isDue() {
    return budget.isDue();
  }

  public void begin() {
    workAtStart = counter.work();
    if (--callsUntilTimed == 0) {
      nanosAtStart = System.nanoTime();
    }
  }

  /** Ends a call that is taken to have saved this many nodes. */
  public void end(double nodesSaved) {
    calls++;
    gain += nodesSaved;
    if (callsUntilTimed == 0) {
      long elapsed = System.nanoTime() - nanosAtStart;
      nanos += elapsed + (period - 1) * Math.min(elapsed, 10 * SHORT_CALL_NANOS);
      period = nanos < SHORT_CALL_NANOS * calls ? SAMPLING_PERIOD : 1;
      callsUntilTimed = period;
    }
    budget.settle(counter.work() - workAtStart, nodesSaved);
    changes.attribute(name);
  }

  PartStatistics statistics() {
    return new PartStatistics(name, calls, nanos * 1e-9, gain);
  }
}

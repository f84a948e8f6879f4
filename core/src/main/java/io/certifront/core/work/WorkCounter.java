package io.certifront.core.work;

import java.util.function.BooleanSupplier;

/** Counts an agent's work, in about a nanosecond's worth each, so that budgets need no clock. */
public final class WorkCounter implements StopSignal {
  private final BooleanSupplier stopped;
  private long work;

  public WorkCounter() {
    this(() -> false);
  }

  public WorkCounter(BooleanSupplier stopped) {
    this.stopped = stopped;
  }

  public void add(long amount) {
    work += amount;
  }

  public long work() {
    return work;
  }

  /** Whether the run must end, so that long work should be cut short. */
  @Override
  public boolean isStopped() {
    return stopped.getAsBoolean();
  }
}

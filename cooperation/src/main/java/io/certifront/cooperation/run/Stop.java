package io.certifront.cooperation.run;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Decides when a run must end early, and remembers the first reason. */
final class Stop {
  /** Above this share of the heap in use, the garbage is collected to see what is left. */
  private static final double SUSPECT_SHARE = 0.8;

  /** The rest of the heap is for making the result, and for the collector to work in. */
  private static final double MOST_LIVE_SHARE = 0.55;

  private static final long MEMORY_CHECK_NANOS = 2_000_000;

  private final long startedAt;
  private final long limitNanos;
  private volatile @Nullable String reason;
  private volatile long memoryCheckedAt;
  private volatile BooleanSupplier overLimit = () -> false;

  Stop(long startedAt, @Nullable Duration timeLimit) {
    this.startedAt = startedAt;
    limitNanos = timeLimit == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(timeLimit);
  }

  /** Sets the test of the run's own limit on memory. */
  void watchMemory(BooleanSupplier isOverLimit) {
    overLimit = isOverLimit;
    checkMemory();
  }

  long elapsedNanos() {
    return System.nanoTime() - startedAt;
  }

  synchronized void request(String why) {
    if (reason == null) {
      reason = why;
    }
  }

  @Nullable String reason() {
    return reason;
  }

  /** Checks the limits. Any thread may ask, and often. */
  boolean isDue() {
    long elapsed = elapsedNanos();
    if (elapsed >= limitNanos) {
      request("The time limit was reached.");
    } else if (elapsed - memoryCheckedAt > MEMORY_CHECK_NANOS) {
      memoryCheckedAt = elapsed;
      checkMemory();
    }
    return reason != null;
  }

  private synchronized void checkMemory() {
    if (overLimit.getAsBoolean()) {
      request("The memory limit for one run was reached.");
    }
    if (reason == null && heapShare() > SUSPECT_SHARE) {
      System.gc();
      if (heapShare() > MOST_LIVE_SHARE) {
        request("The memory limit was reached; a larger Java heap (-Xmx) would let it go on.");
      }
    }
  }

  private static double heapShare() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
  }
}

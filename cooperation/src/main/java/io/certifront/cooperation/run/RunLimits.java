package io.certifront.cooperation.run;

import io.certifront.cooperation.settings.Options;
import io.certifront.core.model.Model;
import io.certifront.core.work.StopSignal;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Decides when a run must end early, and remembers the first reason. */
final class RunLimits implements StopSignal {
  /** Above this share of the heap in use, the garbage is collected to see what is left. */
  private static final double COLLECTING_SHARE = 0.8;

  /** The rest of the heap is for making the result, and for the collector to work in. */
  private static final double MAX_LIVE_SHARE = 0.55;

  private static final long MEMORY_CHECK_NANOS = 2_000_000;

  private static final String OUT_OF_TIME = "The time limit was reached.";

  private final RunClock clock;

  private volatile long limitNanos;

  /** The signal of the work that this run is a part of. */
  private final StopSignal outer;

  private volatile @Nullable String reason;

  /** The first reason other than time. */
  private @Nullable String lastingReason;

  private volatile long stoppedAt;
  private volatile boolean paused;
  private volatile long memoryCheckedAt;
  private volatile BooleanSupplier overLimit = () -> false;

  /** The clock starts with the time that it took to read the problem. */
  RunLimits(Model model, Options options, StopSignal outer) {
    this.outer = outer;
    clock = new RunClock(model.readingNanos());
    limitNanos = nanos(options.timeLimit());
  }

  /** Sets a later time limit. A run that only the earlier one had stopped goes on. */
  synchronized void extendTime(@Nullable Duration timeLimit) {
    limitNanos = nanos(timeLimit);
    reason = lastingReason;
  }

  /** As {@link #isStopped}, for work that has no turns. It first waits for the end of any pause. */
  boolean isStoppedAfterPause() {
    if (isPaused()) {
      awaitResumption();
    }
    return isStopped();
  }

  /** The share that is used of the time that was left at some moment; 1 once the run is stopped. */
  double shareUsedSince(long startNanos) {
    if (isStoppedAfterPause()) {
      return 1;
    }
    return limitNanos == Long.MAX_VALUE
        ? 0
        : (double) (elapsedNanos() - startNanos) / (double) (limitNanos - startNanos);
  }

  /** Sets the test of the run's own limit on memory. */
  void watchMemory(BooleanSupplier isOverLimit) {
    overLimit = isOverLimit;
    checkMemory();
  }

  long elapsedNanos() {
    return clock.elapsedNanos();
  }

  synchronized void stop(String why) {
    if (lastingReason == null && !why.equals(OUT_OF_TIME)) {
      lastingReason = why;
    }
    if (reason == null) {
      stoppedAt = Math.min(elapsedNanos(), limitNanos);
      reason = why;
      notifyAll();
    }
  }

  synchronized void setPaused(boolean value) {
    paused = value;
    notifyAll();
  }

  boolean isPaused() {
    return paused && reason == null;
  }

  /** Waits, with the clock standing still, until the run is resumed or stopped. */
  synchronized void awaitResumption() {
    clock.stop();
    try {
      while (isPaused()) {
        wait();
      }
    } catch (InterruptedException interruption) {
      stop("The run was interrupted.");
    } finally {
      clock.start();
    }
  }

  /** Whether the run was stopped at least this long ago. */
  boolean isStoppedSince(Duration grace) {
    return isStopped() && elapsedNanos() - stoppedAt >= grace.toNanos();
  }

  @Nullable String reason() {
    return reason;
  }

  /** Checks the limits. Any thread may ask, and often. */
  @Override
  public boolean isStopped() {
    long elapsed = elapsedNanos();
    if (elapsed >= limitNanos) {
      stop(OUT_OF_TIME);
    } else if (outer.isStopped()) {
      stop("The work that this run was a part of was stopped.");
    } else if (elapsed - memoryCheckedAt > MEMORY_CHECK_NANOS) {
      memoryCheckedAt = elapsed;
      checkMemory();
    }
    return reason != null;
  }

  private synchronized void checkMemory() {
    if (overLimit.getAsBoolean()) {
      stop("The memory limit for one run was reached.");
    }
    if (reason == null && heapShare() > COLLECTING_SHARE) {
      System.gc();
      if (heapShare() > MAX_LIVE_SHARE) {
        stop("The memory limit was reached; a larger Java heap (-Xmx) would let it go on.");
      }
    }
  }

  private static long nanos(@Nullable Duration limit) {
    return limit == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(limit);
  }

  private static double heapShare() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
  }
}

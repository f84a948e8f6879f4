package io.certifront.cooperation.decide;

import io.certifront.core.work.StopSignal;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A signal that comes after some wall time, or when it is cancelled. */
public final class Deadline implements StopSignal {
  private final long startedAt = System.nanoTime();
  private final long limitNanos;
  private volatile boolean cancelled;

  /** The limit is null for none. */
  public Deadline(@Nullable Duration limit) {
    limitNanos = limit == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(limit);
  }

  public void cancel() {
    cancelled = true;
  }

  @Override
  public boolean isStopped() {
    return cancelled || System.nanoTime() - startedAt >= limitNanos;
  }
}

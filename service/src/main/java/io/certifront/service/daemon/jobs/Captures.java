package io.certifront.service.daemon.jobs;

import io.certifront.cooperation.run.Capture;
import io.certifront.cooperation.run.Run;
import io.certifront.core.api.Result;
import org.jspecify.annotations.Nullable;

/** Takes captures of a run for all who ask. Each pauses it, so frequent readers share one. */
final class Captures {
  private static final long LEAST_AGE_NANOS = 200_000_000;

  /** Readers may keep a run paused for one part of its time in this many. */
  private static final int READERS_SHARE = 10;

  private final Run run;
  private @Nullable Result latest;
  private long staleAt;

  Captures(Run run) {
    this.run = run;
  }

  synchronized Capture fresh() {
    long before = System.nanoTime();
    Capture capture = run.capture();
    long after = System.nanoTime();
    latest = capture.result();
    staleAt = after + Math.max(LEAST_AGE_NANOS, READERS_SHARE * (after - before));
    return capture;
  }

  synchronized Result recent() {
    return latest != null && System.nanoTime() - staleAt < 0 ? latest : fresh().result();
  }
}

package io.certifront.service.daemon.store;

import java.util.Locale;

/** Where a job is in its life. */
public enum JobState {
  QUEUED,
  RUNNING,
  FINISHED,
  CANCELLED,
  FAILED;

  public boolean hasEnded() {
    return this != QUEUED && this != RUNNING;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}

package io.certifront.cooperation.run;

/** A run's wall time, which stands still while the run is paused. */
final class RunClock {
  private volatile State state;

  /** The time is {@code nanos}, plus the system's if the clock is running. */
  private record State(long nanos, boolean running) {}

  RunClock(long elapsedNanos) {
    state = new State(elapsedNanos - System.nanoTime(), true);
  }

  long elapsedNanos() {
    State now = state;
    return now.running ? now.nanos + System.nanoTime() : now.nanos;
  }

  void stop() {
    state = new State(elapsedNanos(), false);
  }

  void start() {
    state = new State(elapsedNanos() - System.nanoTime(), true);
  }
}

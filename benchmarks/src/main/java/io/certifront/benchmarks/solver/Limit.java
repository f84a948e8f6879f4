package io.certifront.benchmarks.solver;

import java.time.Duration;

/**
 * The time for one run.
 *
 * @param seconds what the solver is told
 * @param grace how much longer it may take to start and to stop, before it is killed
 */
public record Limit(int seconds, Duration grace) {
  Duration patience() {
    return grace.plusSeconds(seconds);
  }
}

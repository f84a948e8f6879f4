package io.certifront.interval.extended;

import io.certifront.interval.lp.Row;

/** Receives cuts. */
@FunctionalInterface
public interface CutSink {
  /**
   * Takes a row that holds at every feasible point within the bounds that it was made for.
   *
   * @param global whether it holds within the global bounds too
   */
  void accept(Row row, boolean global);
}

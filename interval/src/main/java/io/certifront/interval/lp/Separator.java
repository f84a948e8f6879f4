package io.certifront.interval.lp;

import java.util.function.Consumer;

/** Gives valid rows that cut off a point of the linear relaxation. */
@FunctionalInterface
public interface Separator {
  /**
   * Passes on rows that the point violates. Each holds at every feasible point within the given
   * column bounds, and perhaps nowhere else. The arrays are not changed.
   */
  void separate(double[] point, double[] lower, double[] upper, Consumer<Row> cuts);
}

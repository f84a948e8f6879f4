package io.certifront.interval.nodelp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.interval.lp.ReducedCosts;
import io.certifront.interval.lp.SafeBound;

/** The reduced costs of the root, which tighten the global bounds again with each better cutoff. */
final class RootReducedCosts {
  private final ColumnBounds bounds;
  private final ReducedCosts costs;
  private double lastCutoff = POSITIVE_INFINITY;

  RootReducedCosts(ColumnBounds bounds) {
    this.bounds = bounds;
    costs = new ReducedCosts(bounds.lower.length);
  }

  /** Takes a safe bound that holds globally, as it has just been computed. */
  void record(SafeBound safe) {
    costs.read(safe);
  }

  void apply(double cutoff) {
    if (cutoff < lastCutoff) {
      lastCutoff = cutoff;
      costs.tighten(cutoff, bounds::tightenGlobally);
    }
  }
}

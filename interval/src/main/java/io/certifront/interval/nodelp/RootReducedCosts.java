package io.certifront.interval.nodelp;

import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.SafeBound;

/** The reduced costs of the root, which tighten the global bounds again with each better cutoff. */
final class RootReducedCosts {
  private final ColumnBounds bounds;

  /**
   * The objective is at least {@link #bound} plus |slope| times a column's distance from its end.
   */
  private final double[] slopes;

  private final double[] ends;
  private double bound = NEGATIVE_INFINITY;
  private double lastCutoff = POSITIVE_INFINITY;

  RootReducedCosts(ColumnBounds bounds) {
    this.bounds = bounds;
    slopes = new double[bounds.lower.length];
    ends = new double[bounds.lower.length];
  }

  /** Takes a finite safe bound that holds globally, as it has just been computed. */
  void record(double safeBound, LpSolver lp, SafeBound safe) {
    bound = safeBound;
    for (int c = 0; c < slopes.length; c++) {
      slopes[c] = Math.max(0, safe.reducedCostLow(c)) + Math.min(0, safe.reducedCostHigh(c));
      ends[c] = slopes[c] > 0 ? lp.lower(c) : lp.upper(c);
    }
  }

  void apply(double cutoff) {
    if (!(cutoff < lastCutoff) || bound == NEGATIVE_INFINITY) {
      return;
    }
    lastCutoff = cutoff;
    double room = Math.max(0, subUp(cutoff, bound));
    for (int c = 0; c < slopes.length; c++) {
      if (slopes[c] > 0) {
        bounds.tightenGlobally(c, NEGATIVE_INFINITY, addUp(ends[c], divUp(room, slopes[c])));
      } else if (slopes[c] < 0) {
        bounds.tightenGlobally(c, subDown(ends[c], divUp(room, -slopes[c])), POSITIVE_INFINITY);
      }
    }
  }
}

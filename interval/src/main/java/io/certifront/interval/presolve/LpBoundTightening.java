package io.certifront.interval.presolve;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.Result;
import io.certifront.core.work.StopSignal;
import io.certifront.interval.nodelp.ColumnBounds;
import io.certifront.interval.nodelp.NodeLp;
import io.certifront.interval.nodelp.Presolver;
import io.certifront.interval.schedule.PartAccount;
import java.util.Arrays;

/**
 * Optimisation-based bound tightening (Gleixner and others 2017): it minimises and maximises the
 * arguments of nonconvex terms over the linear program, below the cutoff.
 */
public final class LpBoundTightening implements Presolver {
  private static final int MAX_ITERATIONS = 500;

  /** The node is solved again if the ranges lose this much, as a sum of shares. */
  private static final double MIN_REDUCTION = 0.3;

  private final NodeLp lp;
  private final ColumnBounds bounds;
  private final int[] columns;
  private final PartAccount account;
  private final StopSignal stop;

  /** Side 2k is the lower bound of {@code columns[k]}, and side 2k + 1 the upper. */
  private final boolean[] attained;

  private int next;

  public LpBoundTightening(NodeLp lp, int[] columns, PartAccount account, StopSignal stop) {
    this.lp = lp;
    this.columns = columns;
    this.account = account;
    this.stop = stop;
    bounds = lp.bounds;
    attained = new boolean[2 * columns.length];
  }

  @Override
  public Result presolve() {
    Arrays.fill(attained, false);
    double reduction = 0;
    for (int k = 0; k < attained.length && account.isDue() && !stop.isStopped(); k++) {
      int side = next;
      next = (next + 1) % attained.length;
      int column = columns[side / 2];
      if (!attained[side] && !bounds.isFixed(column)) {
        account.begin();
        double before = bounds.upper[column] - bounds.lower[column];
        boolean kept = tighten(column, side % 2 == 1);
        double after = bounds.upper[column] - bounds.lower[column];
        double lost = after < before ? 1 - after / before : 0;
        account.end(lost > 0.05 ? lost : 0);
        if (!kept) {
          return Result.EMPTY;
        }
        reduction += lost;
      }
    }
    return reduction > Math.max(MIN_REDUCTION, 0.02 * columns.length)
        ? Result.REDUCED
        : Result.UNCHANGED;
  }

  private boolean tighten(int column, boolean upper) {
    double bound = lp.safeMinimum(column, upper ? -1 : 1, MAX_ITERATIONS);
    if (lp.hasPoint()) {
      // A bound that some point of the program attains cannot be tightened.
      double[] point = lp.point();
      for (int k = 0; k < columns.length; k++) {
        int c = columns[k];
        double near = 1e-4 * Math.min(bounds.upper[c] - bounds.lower[c], 1 + Math.abs(point[c]));
        attained[2 * k] |= point[c] <= bounds.lower[c] + near;
        attained[2 * k + 1] |= point[c] >= bounds.upper[c] - near;
      }
    }
    return bound < POSITIVE_INFINITY
        && (upper
            ? lp.narrow(column, NEGATIVE_INFINITY, -bound)
            : lp.narrow(column, bound, POSITIVE_INFINITY));
  }
}

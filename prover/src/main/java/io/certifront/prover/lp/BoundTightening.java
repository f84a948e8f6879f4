package io.certifront.prover.lp;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.proof.Proof;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.LpStatus;
import io.certifront.prover.lp.estimator.Terms;
import io.certifront.prover.lp.program.LinearProgram;
import io.certifront.prover.search.Propagator;
import java.util.Arrays;
import java.util.BitSet;

/** Narrows columns by minimising and maximising them over the program. */
final class BoundTightening {
  private static final int MAX_PIVOTS = 500;

  /** A range that keeps less than this share of its width has gained. */
  private static final double GAIN_RATIO = 0.9;

  /** An end cannot move far if a solution is within this share of the width from it. */
  private static final double MIN_DISTANCE = 0.01;

  private final LinearProgram lp;
  private final Proof proof;
  private final Terms terms;

  BoundTightening(LinearProgram lp, Terms terms) {
    this.lp = lp;
    this.terms = terms;
    proof = lp.context.proof();
  }

  /**
   * Seeks finite ranges, since multipliers are then far less sensitive to rounding. It first tries
   * all the columns with one finite end at once.
   */
  void boundInfiniteEnds(long maxWork) {
    WorkCounter counter = lp.context.counter();
    long limit = counter.work() + maxWork;
    lp.loadBounds();
    double[] costs = new double[lp.point.length];
    boolean any = false;
    for (int column = 0; column < costs.length; column++) {
      costs[column] =
          (Double.isFinite(lp.upper[column]) ? 1 : 0) - (Double.isFinite(lp.lower[column]) ? 1 : 0);
      any |= costs[column] != 0;
    }
    if (any) {
      lp.narrowAlong(costs, Integer.MAX_VALUE);
      lp.context.propagator().propagate();
    }
    Arrays.fill(costs, 0);
    for (int end = 0; end < 2 * costs.length && counter.work() < limit; end++) {
      Interval range = proof.range(lp.formulation.node(end / 2));
      if (isOver()) {
        return;
      } else if (Double.isInfinite(end % 2 == 0 ? range.lo() : range.hi())) {
        narrowEnd(end / 2, end % 2 == 0, costs);
      }
    }
  }

  /** An empty program that could not be proved empty gives no bounds either. */
  private boolean isOver() {
    return proof.isContradicted()
        || lp.context.counter().isStopped()
        || lp.status() == LpStatus.INFEASIBLE;
  }

  /** The costs are all zero. */
  private void narrowEnd(int column, boolean isLower, double[] costs) {
    costs[column] = isLower ? 1 : -1;
    lp.narrowAlong(costs, MAX_PIVOTS);
    costs[column] = 0;
    lp.context.propagator().propagate();
  }

  /** Narrows the operands of the nonconvex terms. Returns the share of them that gained. */
  double narrowOperands(long maxWork) {
    WorkCounter counter = lp.context.counter();
    long limit = counter.work() + maxWork;
    int[] columns = terms.nonconvexOperands();
    Interval[] before = new Interval[columns.length];
    Arrays.setAll(before, k -> proof.range(lp.formulation.node(columns[k])));
    BitSet reached = new BitSet();
    double[] costs = new double[lp.point.length];
    for (int end = 0; end < 2 * columns.length && counter.work() < limit; end++) {
      if (isOver()) {
        return 0;
      }
      for (int k = end; lp.hasPoint() && k < 2 * columns.length; k++) {
        int column = columns[k / 2];
        double distance = Math.abs(lp.point[column] - (k % 2 == 0 ? lp.lower : lp.upper)[column]);
        double width = lp.upper[column] - lp.lower[column];
        if (distance <= (Double.isFinite(width) ? MIN_DISTANCE * width : 0)) {
          reached.set(k);
        }
      }
      if (!reached.get(end)) {
        narrowEnd(columns[end / 2], end % 2 == 0, costs);
        if (!proof.isContradicted() && lp.hasPoint()) {
          terms.separate();
        }
      }
    }
    int gained = 0;
    for (int k = 0; k < columns.length; k++) {
      Interval now = proof.range(lp.formulation.node(columns[k]));
      gained += Propagator.shrank(before[k], now, GAIN_RATIO) ? 1 : 0;
    }
    return gained / Math.max(1.0, columns.length);
  }
}

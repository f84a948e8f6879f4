package io.certifront.interval.branch;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.interval.contract.Region;
import io.certifront.interval.nodelp.LpSolution;
import io.certifront.interval.nodelp.NodeLp;

/** Where to split a column: between the solution of the linear program and the middle. */
final class SpatialSplits {
  /** How far the split moves from the solution to the middle of a variable's whole range. */
  private static final double MIDPOINT_PULL = 0.75;

  /** Each child keeps at least this share of the range. */
  private static final double MIN_SHARE = 0.2;

  /** A range whose ends are this many times apart is split on a logarithmic scale. */
  private static final double DECADES = 1e4;

  /** A factor of a product that must be zero is split here: above it, the other factor is zero. */
  private static final double NEARLY_ZERO = 1e-100;

  private final NodeLp lp;
  private final ColumnRanges ranges;
  private final LpSolution solution;

  SpatialSplits(NodeLp lp, LpSolution solution) {
    this.lp = lp;
    ranges = new ColumnRanges(lp);
    this.solution = solution;
  }

  boolean canSplit(Region region, int i) {
    double value = value(region, i);
    double lo = ranges.lower(region, i);
    double hi = ranges.upper(region, i);
    return hi - lo > 1e-9 * Math.abs(value)
        && Math.abs(value) < 1e15
        && value < hi
        && (value > lo || (lp.formulation.isInteger(i) && value == lo));
  }

  double value(Region region, int i) {
    double lo = ranges.lower(region, i);
    double hi = ranges.upper(region, i);
    double value = Interval.clamp(solution.point[i], lo, hi);
    if (lo == 0 && value > 1e-9 && lp.formulation.isComplementary(i)) {
      value = NEARLY_ZERO;
    } else if (lo >= 0 && hi > DECADES * Math.max(lo, 1)) {
      value = offEnd(lo, hi, value);
    } else if (hi <= 0 && -lo > DECADES * Math.max(-hi, 1)) {
      value = -offEnd(-hi, -lo, -value);
    } else if (hi - lo == POSITIVE_INFINITY) {
      value = 0;
    } else {
      double pull = MIDPOINT_PULL * Math.min(1, 2 * lp.bounds.relativeWidth(i));
      value += pull * (Interval.middle(lo, hi) - value);
      value = Interval.clamp(value, lo + MIN_SHARE * (hi - lo), hi - MIN_SHARE * (hi - lo));
    }
    return lp.formulation.isInteger(i) ? Math.floor(value) : value;
  }

  /** A split of a range over many decades: near the solution, but well away from both ends. */
  private static double offEnd(double lo, double hi, double value) {
    double base = Math.max(lo, 1);
    double max = hi < POSITIVE_INFINITY ? hi / 5 : 1e3 * base;
    return Interval.clamp(2 * value, 5 * base, max);
  }
}

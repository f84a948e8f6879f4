package io.certifront.interval.branch;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Region;
import io.certifront.interval.extended.BranchingScorer;
import io.certifront.interval.node.BranchingPoint;
import io.certifront.interval.node.BranchingRule;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.WarmStart;
import io.certifront.interval.nodelp.LpSolution;
import io.certifront.interval.nodelp.NodeLp;
import io.certifront.interval.nodelp.PseudoCosts;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Spatial branching: it splits a variable of the nonlinear terms that the solution of the linear
 * program violates most, between that solution and the middle (Bestuzheva and others 2023).
 */
public final class ViolationRule implements BranchingRule {
  /** How far the split moves from the solution to the middle of a variable's whole range. */
  private static final double MIDPOINT_PULL = 0.75;

  /** Each child keeps at least this share of the range. */
  private static final double MIN_SHARE = 0.2;

  /** A range whose ends are this many times apart is split on a logarithmic scale. */
  private static final double DECADES = 1e4;

  private final NodeLp lp;
  private final LpSolution solution;
  private final PseudoCosts costs;
  private final BranchingScorer scorer;
  private final double[] violations;
  private final double[] gains;

  public ViolationRule(NodeLp lp, LpSolution solution, PseudoCosts costs, WorkCounter counter) {
    this.lp = lp;
    this.solution = solution;
    this.costs = costs;
    scorer = new BranchingScorer(lp.formulation, counter);
    violations = new double[lp.formulation.variables()];
    gains = new double[violations.length];
  }

  @Override
  public @Nullable BranchingPoint select(FocusNode node) {
    WarmStart start = node.warmStart();
    if (start == null || !solution.isPresent()) {
      return null;
    }
    Arrays.fill(violations, 0);
    scorer.score(solution.point, lp.bounds.lower, lp.bounds.upper, violations);
    int best = choose(node.region());
    if (best < 0) {
      return null;
    }
    double value = splitValue(node.region(), best);
    start.variable = best;
    // The pseudo-costs of such splits are kept under a whole number.
    start.value = 0;
    return BranchingPoint.ofVariable(best, value, solution.point[best] > value);
  }

  private int choose(Region region) {
    double maxViolation = 0;
    double maxGain = Double.MIN_NORMAL;
    for (int i = 0; i < violations.length; i++) {
      violations[i] = violations[i] > 0 && canSplit(region, i) ? Math.min(violations[i], 1e100) : 0;
      if (violations[i] > 0) {
        gains[i] = costs.gain(i, 0, false);
        maxViolation = Math.max(maxViolation, violations[i]);
        maxGain = Math.max(maxGain, gains[i]);
      }
    }
    int best = -1;
    double bestScore = 0;
    for (int i = 0; i < violations.length; i++) {
      if (violations[i] > 0) {
        double score =
            Math.sqrt(violations[i] / maxViolation)
                * (0.1 + gains[i] / maxGain)
                * Math.sqrt(Math.sqrt(lp.bounds.relativeWidth(i)))
                * (lp.formulation.isInteger(i) ? 2 : 1);
        if (best < 0 || score > bestScore) {
          best = i;
          bestScore = score;
        }
      }
    }
    return best;
  }

  private boolean canSplit(Region region, int i) {
    double value = splitValue(region, i);
    return region.width(i) > 1e-9 * Math.abs(value)
        && Math.abs(value) < 1e15
        && value < region.box[2 * i + 1]
        && (value > region.box[2 * i]
            || (lp.formulation.isInteger(i) && value == region.box[2 * i]));
  }

  private double splitValue(Region region, int i) {
    double lo = region.box[2 * i];
    double hi = region.box[2 * i + 1];
    double value = Interval.clamp(solution.point[i], lo, hi);
    if (lo >= 0 && hi > DECADES * Math.max(lo, 1)) {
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

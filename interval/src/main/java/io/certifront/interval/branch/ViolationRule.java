package io.certifront.interval.branch;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Region;
import io.certifront.interval.extended.BranchingScorer;
import io.certifront.interval.node.BranchingPoint;
import io.certifront.interval.node.BranchingRule;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.WarmStart;
import io.certifront.interval.nodelp.CutSeparation;
import io.certifront.interval.nodelp.LpSolution;
import io.certifront.interval.nodelp.NodeLp;
import io.certifront.interval.nodelp.PseudoCosts;
import io.certifront.interval.schedule.PartAccount;
import org.jspecify.annotations.Nullable;

/**
 * Spatial branching: it splits an argument of the nonlinear terms that the solution of the linear
 * program violates most (Bestuzheva and others 2023). Pseudo-costs weigh the violations, and strong
 * branching decides until they are reliable (Belotti and others 2009).
 */
public final class ViolationRule implements BranchingRule {
  /** A variable's pseudo-cost is reliable after this many children. */
  private static final int RELIABILITY = 12;

  private static final int MAX_CANDIDATES = 4;
  private static final int CUT_ROUNDS = 2;
  private static final int MAX_ITERATIONS = 60;

  /** The pseudo-costs of spatial splits are kept under a whole number. */
  private static final double WHOLE = 0;

  private final NodeLp lp;
  private final ColumnRanges ranges;
  private final LpSolution solution;
  private final PseudoCosts costs;
  private final CutSeparation separation;
  private final PartAccount strongBranching;
  private final WorkCounter counter;
  private final BranchingScorer scorer;
  private final SpatialSplits splits;
  private final double[] scores;

  public ViolationRule(
      NodeLp lp,
      LpSolution solution,
      PseudoCosts costs,
      CutSeparation separation,
      PartAccount strongBranching,
      WorkCounter counter) {
    this.lp = lp;
    ranges = new ColumnRanges(lp);
    this.solution = solution;
    this.costs = costs;
    this.separation = separation;
    this.strongBranching = strongBranching;
    this.counter = counter;
    scorer = new BranchingScorer(lp.formulation, counter);
    splits = new SpatialSplits(lp, solution);
    scores = new double[lp.formulation.columns()];
  }

  @Override
  public @Nullable BranchingPoint select(FocusNode node) {
    WarmStart start = node.warmStart();
    if (start == null || !solution.isPresent()) {
      return null;
    }
    Region region = node.region();
    score(region);
    int best = takeBest();
    if (best < 0) {
      return null;
    }
    // Gains shrink with depth, but the share of the gap that a split closes does not.
    double gap = lp.cutoff() - solution.value();
    start.unit = gap > 0 && gap < POSITIVE_INFINITY ? gap : 1 + Math.abs(solution.value());
    if (lp.hasConstantObjective()
        && costs.count(best, WHOLE) < RELIABILITY
        && strongBranching.isDue()) {
      best = branchStrongly(region, start, best);
    }
    double value = splits.value(region, best);
    start.variable = best;
    start.value = WHOLE;
    return ranges.split(best, value, solution.point[best] > value);
  }

  private void score(Region region) {
    scorer.score(solution.point, lp.bounds.lower, lp.bounds.upper, scores);
    double maxGain = Double.MIN_NORMAL;
    for (int i = 0; i < scores.length; i++) {
      scores[i] = scores[i] > 0 && splits.canSplit(region, i) ? Math.min(scores[i], 1e100) : 0;
      maxGain = scores[i] > 0 ? Math.max(maxGain, costs.gain(i, WHOLE, false)) : maxGain;
    }
    for (int i = 0; i < scores.length; i++) {
      if (scores[i] > 0) {
        scores[i] =
            Math.sqrt(scores[i] * Math.sqrt(lp.bounds.relativeWidth(i)))
                * (0.1 + costs.gain(i, WHOLE, false) / maxGain)
                * (lp.formulation.isInteger(i) ? 2 : 1);
      }
    }
  }

  /** Removes the variable of the highest score from the candidates. Returns -1 if there is none. */
  private int takeBest() {
    int best = 0;
    for (int i = 1; i < scores.length; i++) {
      best = scores[i] > scores[best] ? i : best;
    }
    boolean found = scores[best] > 0;
    scores[best] = 0;
    return found ? best : -1;
  }

  private int branchStrongly(Region region, WarmStart start, int first) {
    int next = takeBest();
    if (next < 0) {
      return first;
    }
    strongBranching.begin();
    int best = first;
    double bestScore = tryChildren(region, start, first);
    for (int tried = 1; tried < MAX_CANDIDATES && next >= 0 && !counter.isStopped(); tried++) {
      double score = tryChildren(region, start, next);
      if (score > bestScore) {
        best = next;
        bestScore = score;
      }
      next = takeBest();
    }
    strongBranching.end(0);
    return best;
  }

  private double tryChildren(Region region, WarmStart start, int variable) {
    double value = splits.value(region, variable);
    double above = lp.formulation.isInteger(variable) ? value + 1 : value;
    double down = share(variable, NEGATIVE_INFINITY, value, start);
    return PseudoCosts.score(down, share(variable, above, POSITIVE_INFINITY, start), 1e-4);
  }

  /** Solves one child tentatively, and returns the share of the gap that it closes. */
  private double share(int variable, double low, double high, WarmStart start) {
    int mark = lp.bounds.mark();
    double share = 1;
    if (lp.narrow(variable, low, high)) {
      lp.allowTentativeCuts();
      for (int round = 0; round < CUT_ROUNDS && (round == 0 || lp.hasPoint()); round++) {
        separation.separateTerms(round == 0 ? solution.point : lp.point().clone());
        lp.solve(MAX_ITERATIONS);
      }
      share =
          lp.isCutOff() ? 1 : Interval.clamp((lp.value() - solution.value()) / start.unit, 0, 1);
      lp.restore(start);
    }
    lp.bounds.undo(mark);
    costs.record(variable, WHOLE, false, share);
    return share;
  }
}

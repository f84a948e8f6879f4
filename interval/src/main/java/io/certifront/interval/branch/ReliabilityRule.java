package io.certifront.interval.branch;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.work.StopSignal;
import io.certifront.interval.contract.Region;
import io.certifront.interval.node.BranchingPoint;
import io.certifront.interval.node.BranchingRule;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.WarmStart;
import io.certifront.interval.nodelp.LpSolution;
import io.certifront.interval.nodelp.NodeLp;
import io.certifront.interval.nodelp.PseudoCosts;
import io.certifront.interval.schedule.PartAccount;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reliability branching (Achterberg, Koch and Martin 2005). It splits the fractional variable or
 * integer sum whose children raise the bound most: by pseudo-costs, or by strong branching until
 * those are reliable.
 */
public final class ReliabilityRule implements BranchingRule {
  /** Pseudo-costs are reliable after this many observations in each direction. */
  private static final int RELIABILITY = 4;

  /** Strong branching ends after this many candidates in a row that are no better. */
  private static final int LOOKAHEAD = 8;

  private static final int MAX_ITERATIONS = 60;

  private final NodeLp lp;
  private final ColumnRanges ranges;
  private final int[] sums;
  private final LpSolution solution;
  private final PseudoCosts costs;
  private final PartAccount strongBranching;
  private final StopSignal stop;
  private final double[] scores;

  public ReliabilityRule(
      NodeLp lp,
      LpSolution solution,
      PseudoCosts costs,
      PartAccount strongBranching,
      StopSignal stop) {
    this.lp = lp;
    ranges = new ColumnRanges(lp);
    this.solution = solution;
    this.costs = costs;
    this.strongBranching = strongBranching;
    this.stop = stop;
    scores = new double[lp.formulation.columns()];
    sums = lp.formulation.integerSums();
  }

  @Override
  public @Nullable BranchingPoint select(FocusNode node) {
    WarmStart start = node.warmStart();
    List<Integer> candidates = candidates(node.region());
    if (start == null || candidates.isEmpty()) {
      return null;
    }
    int best = candidates.size() == 1 ? candidates.get(0) : choose(candidates, start);
    double value = solution.point[best];
    start.variable = best;
    start.value = value;
    // Setting a choice decides more than dropping it, so a plunge ends sooner that way.
    boolean up = value - Math.floor(value) > 0.3;
    return ranges.split(best, Math.floor(value), up);
  }

  /** The fractional columns that can still be split at their value, the best first. */
  private List<Integer> candidates(Region region) {
    List<Integer> candidates = new ArrayList<>();
    for (int k = 0; k < sums.length && solution.fractionalCount() > 0; k++) {
      if (LpSolution.isFractional(solution.point[sums[k]])) {
        consider(region, sums[k], candidates);
      }
    }
    for (int k = 0; k < solution.fractionalCount(); k++) {
      consider(region, solution.fractional(k), candidates);
    }
    candidates.sort((a, b) -> Double.compare(scores[b], scores[a]));
    return candidates;
  }

  private void consider(Region region, int column, List<Integer> candidates) {
    double value = solution.point[column];
    if (ranges.lower(region, column) < value && value < ranges.upper(region, column)) {
      scores[column] = score(costs.gain(column, value, false), costs.gain(column, value, true));
      candidates.add(column);
    }
  }

  private int choose(List<Integer> candidates, WarmStart start) {
    int best = candidates.get(0);
    double bestScore = NEGATIVE_INFINITY;
    int failures = 0;
    for (int i : candidates) {
      double value = solution.point[i];
      double score = scores[i];
      if (costs.count(i, value) < RELIABILITY && strongBranching.isDue() && !stop.isStopped()) {
        strongBranching.begin();
        score = score(gain(i, value, false, start), gain(i, value, true, start));
        strongBranching.end(0);
        failures++;
      }
      if (score > bestScore) {
        best = i;
        bestScore = score;
        failures = 0;
      }
      if (failures >= LOOKAHEAD || bestScore == POSITIVE_INFINITY) {
        break;
      }
    }
    return best;
  }

  /** Solves one child tentatively. The gain is infinite if it seems to be closed. */
  private double gain(int variable, double value, boolean up, WarmStart start) {
    int mark = lp.bounds.mark();
    double gain = POSITIVE_INFINITY;
    if (up
        ? lp.narrow(variable, Math.ceil(value), POSITIVE_INFINITY)
        : lp.narrow(variable, NEGATIVE_INFINITY, Math.floor(value))) {
      lp.solve(MAX_ITERATIONS);
      double rise = Math.min(lp.value(), lp.cutoff()) - solution.value();
      costs.record(variable, value, up, rise);
      gain = lp.isCutOff() ? POSITIVE_INFINITY : rise > 0 ? rise : 0;
      lp.restore(start);
    }
    lp.bounds.undo(mark);
    return gain;
  }

  private double score(double down, double up) {
    double scale = Math.max(1e-6 * Math.abs(solution.value()), 1e-9);
    return PseudoCosts.score(down, up, Double.isFinite(scale) ? scale : 1);
  }
}

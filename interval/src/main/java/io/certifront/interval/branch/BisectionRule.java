package io.certifront.interval.branch;

import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.contract.Region;
import io.certifront.interval.node.BranchingPoint;
import io.certifront.interval.node.BranchingRule;
import io.certifront.interval.node.FocusNode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Halves the variable with the best score, among those that can be split. */
public final class BisectionRule implements BranchingRule {
  private final CompiledProblem problem;
  private final VariableScores scorer;
  private final double minWidth;
  private final boolean alignsCells;
  private final double[] scores;

  /**
   * It finds a split whenever some variable is wider than {@code minWidth} and has a number inside.
   *
   * @param alignsCells whether to leave a whole number of cells of that width on each side
   */
  public BisectionRule(
      CompiledProblem problem, VariableScores scorer, double minWidth, boolean alignsCells) {
    this.problem = problem;
    this.scorer = scorer;
    this.minWidth = minWidth;
    this.alignsCells = alignsCells;
    scores = new double[problem.variables.length];
  }

  @Override
  public @Nullable BranchingPoint select(FocusNode node) {
    Region region = node.region();
    Arrays.fill(scores, 0);
    scorer.score(node, scores);
    int best = -1;
    for (int i = 0; i < scores.length; i++) {
      best = (best < 0 || scores[i] > scores[best]) && canSplit(region, i) ? i : best;
    }
    return best < 0 ? null : BranchingPoint.ofVariable(best, splitValue(region, best));
  }

  private boolean canSplit(Region region, int i) {
    double value = splitValue(region, i);
    return subUp(region.box[2 * i + 1], region.box[2 * i]) > minWidth
        && value < region.box[2 * i + 1]
        && (value > region.box[2 * i]
            || BranchingPoint.isUnitStep(problem.variables[i].integer(), value));
  }

  /** The middle; on an unbounded side, a point that recedes ever faster. */
  private double splitValue(Region region, int i) {
    double lo = region.box[2 * i];
    double hi = region.box[2 * i + 1];
    double value = Interval.middle(lo, hi);
    double cells = alignsCells ? Math.ceil((hi - lo) / minWidth * (1 + 1e-9)) : 0;
    if (cells > 2 && cells < 1e6) {
      value = lo + (hi - lo) * (Math.floor(cells / 2) / cells);
    } else if (hi == POSITIVE_INFINITY && lo >= 0) {
      value = beyond(lo);
    } else if (lo == NEGATIVE_INFINITY && hi <= 0) {
      value = -beyond(-hi);
    }
    return problem.variables[i].integer() ? Math.floor(value) : value;
  }

  private static double beyond(double end) {
    return Math.min(Double.MAX_VALUE, 1 + 4 * end + end * Math.sqrt(Math.sqrt(end)));
  }
}

package io.certifront.interval.branch;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.Region;
import io.certifront.interval.node.FocusNode;
import java.util.Arrays;

/**
 * The sum of relative smears (Trombettoni et al. 2011), which finds the variables that the
 * functions depend on most. The scores add up to one.
 */
public final class SmearScores implements VariableScores {
  private static final double HUGE = 1e100;

  private final CompiledProblem problem;
  private final IntervalJacobian jacobian;
  private final double[] smears;

  public SmearScores(CompiledProblem problem, IntervalJacobian jacobian) {
    this.problem = problem;
    this.jacobian = jacobian;
    smears = new double[problem.variables.length];
  }

  @Override
  public void score(FocusNode node, double[] scores) {
    for (int f = 0; f < problem.functions; f++) {
      int[] variables = problem.gradientVariables[f];
      double total = 0;
      for (int e = 0; e < variables.length && !jacobian.isSatisfied(f); e++) {
        double slope = Interval.magnitude(jacobian.lo(f, e), jacobian.hi(f, e));
        smears[e] = smear(slope, node.region(), variables[e]);
        total += smears[e];
      }
      for (int e = 0; total > 0 && e < variables.length; e++) {
        scores[variables[e]] += smears[e] / total;
      }
    }
    double sum = 0;
    for (double score : scores) {
      sum += score;
    }
    for (int i = 0; sum > 0 && i < scores.length; i++) {
      scores[i] /= sum;
    }
  }

  /** For a paving, where every side of a box must become narrow: widths, weighted by smears. */
  public VariableScores timesWidth() {
    return (node, scores) -> {
      score(node, scores);
      Arrays.setAll(scores, i -> node.region().width(i) * (scores[i] + 0.1));
    };
  }

  static double smear(double slope, Region region, int variable) {
    return (slope < HUGE ? slope : HUGE) * Math.min(region.width(variable), HUGE);
  }
}

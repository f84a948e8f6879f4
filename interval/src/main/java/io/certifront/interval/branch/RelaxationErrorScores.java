package io.certifront.interval.branch;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.Region;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.RelaxedSolution;
import java.util.Arrays;

/** Scores a variable mostly by its share of the error in the cut that failed. */
public final class RelaxationErrorScores implements VariableScores {
  private static final double ERROR_WEIGHT = 1;
  private static final double CURVATURE_WEIGHT = 0.3;
  private static final double SMEAR_WEIGHT = 0.1;
  private static final double WIDTH_WEIGHT = 0.01;

  /**
   * After this many splits without progress, and one more for each variable, every other split goes
   * by width.
   */
  private static final int MAX_STALLS = 6;

  private final CompiledProblem problem;
  private final IntervalJacobian jacobian;
  private final SmearScores smears;
  private final double[] terms;

  public RelaxationErrorScores(CompiledProblem problem, IntervalJacobian jacobian) {
    this.problem = problem;
    this.jacobian = jacobian;
    smears = new SmearScores(problem, jacobian);
    terms = new double[problem.variables.length];
  }

  @Override
  public void score(FocusNode node, double[] scores) {
    Region region = node.region();
    int stalls = node.history().stalls;
    boolean stalled = stalls > MAX_STALLS + scores.length && stalls % 2 == 0;
    smears.score(node, terms);
    addTerms(SMEAR_WEIGHT, scores);
    if (!stalled) {
      addErrors(node, scores);
    }
    // A little for width alone, so that no variable waits for ever; an unbounded one goes first.
    for (int i = 0; i < scores.length; i++) {
      terms[i] = Math.min(region.width(i) / problem.variables[i].scale(region.box[2 * i]), 1);
      scores[i] += region.width(i) == POSITIVE_INFINITY ? 0.5 : 0;
    }
    addTerms(stalled ? ERROR_WEIGHT : WIDTH_WEIGHT, scores);
  }

  private void addErrors(FocusNode node, double[] scores) {
    RelaxedSolution solution = node.solution();
    double[] closer = node.errorShares();
    if (solution != null) {
      writeCurvatures(node.region(), solution.multipliers(), solution.point());
      addTerms(CURVATURE_WEIGHT, scores);
    }
    if (closer != null) {
      System.arraycopy(closer, 0, terms, 0, terms.length);
    } else if (solution != null) {
      solution.errorShares(terms);
    }
    addTerms(ERROR_WEIGHT, scores);
  }

  /**
   * The relaxation is exact in a variable whose derivatives do not vary, unless it is a fractional
   * integer.
   */
  private void writeCurvatures(Region region, double[] multipliers, double[] point) {
    for (int f = 0; f < problem.functions; f++) {
      int[] variables = problem.gradientVariables[f];
      for (int e = 0; multipliers[f] != 0 && e < variables.length; e++) {
        int i = variables[e];
        double fraction =
            problem.variables[i].integer() ? Math.abs(point[i] - Math.rint(point[i])) : 0;
        double slope = Math.min(1e100, Interval.magnitude(jacobian.lo(f, e), jacobian.hi(f, e)));
        double error =
            SmearScores.smear(jacobian.hi(f, e) - jacobian.lo(f, e), region, i)
                + slope * 8 * fraction;
        terms[i] += Math.abs(multipliers[f]) * error;
      }
    }
  }

  /** Shares a weight among the variables in proportion to their terms, and clears those. */
  private void addTerms(double weight, double[] scores) {
    double total = 0;
    for (double term : terms) {
      total += term;
    }
    for (int i = 0; total > 0 && total < POSITIVE_INFINITY && i < terms.length; i++) {
      scores[i] += weight * terms[i] / total;
    }
    Arrays.fill(terms, 0);
  }
}

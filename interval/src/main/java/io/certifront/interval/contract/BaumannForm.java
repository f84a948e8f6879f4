package io.certifront.interval.contract;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/**
 * Bounds each objective by its mean-value form, at the centre that is best for that (Baumann 1988).
 */
public final class BaumannForm implements Contractor {
  private final CompiledProblem problem;
  private final IntervalJacobian jacobian;
  private final WorkCounter counter;
  private final IntervalEvaluator evaluator;
  private final double[] centre;
  private final Interval total = new Interval();
  private final Interval offset = new Interval();

  public BaumannForm(CompiledProblem problem, IntervalJacobian jacobian, WorkCounter counter) {
    this.problem = problem;
    this.jacobian = jacobian;
    this.counter = counter;
    evaluator = IntervalEvaluator.fast(problem.tape);
    centre = new double[2 * problem.variables.length];
  }

  @Override
  public boolean contract(Region region) {
    if (!jacobian.cover(region.box)) {
      return false;
    }
    for (int f = 0; f < problem.objectives; f++) {
      if (jacobian.isContinuous(f) && region.isBounded() && !bound(region, f)) {
        return false;
      }
    }
    return true;
  }

  private boolean bound(Region region, int f) {
    counter.add(12L * problem.supports[f].length);
    System.arraycopy(region.box, 0, centre, 0, centre.length);
    int[] variables = problem.gradientVariables[f];
    for (int e = 0; e < variables.length; e++) {
      int i = variables[e];
      double share =
          jacobian.lo(f, e) >= 0
              ? 0
              : jacobian.hi(f, e) <= 0
                  ? 1
                  : jacobian.lo(f, e) / (jacobian.lo(f, e) - jacobian.hi(f, e));
      double at = region.box[2 * i] + (Double.isNaN(share) ? 0.5 : share) * region.width(i);
      Arrays.fill(centre, 2 * i, 2 * i + 2, Math.min(at, region.box[2 * i + 1]));
    }
    if (!evaluator.evaluate(centre, problem.supports[f])) {
      return true;
    }
    total.set(evaluator.lo(problem.roots[f]), evaluator.hi(problem.roots[f]));
    for (int e = 0; e < variables.length; e++) {
      int i = variables[e];
      WidenedRounding.sub(
          offset, region.box[2 * i], region.box[2 * i + 1], centre[2 * i], centre[2 * i]);
      WidenedRounding.addProduct(total, offset.lo, offset.hi, jacobian.lo(f, e), jacobian.hi(f, e));
    }
    return region.narrowObjective(f, total.lo, POSITIVE_INFINITY);
  }
}

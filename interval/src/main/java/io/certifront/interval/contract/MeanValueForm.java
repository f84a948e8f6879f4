package io.certifront.interval.contract;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.ReverseOperations;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.work.WorkCounter;

/** The mean-value form f(c) + f'(X)(X - c) of each function, which narrows both f and X. */
public final class MeanValueForm implements Contractor {
  private final CompiledProblem problem;
  private final IntervalJacobian jacobian;
  private final WorkCounter counter;
  private final IntervalEvaluator atCentre;
  private final double[] centre;
  private final double[] terms;
  private final Interval total = new Interval();
  private final Interval x = new Interval();

  public MeanValueForm(CompiledProblem problem, IntervalJacobian jacobian, WorkCounter counter) {
    this.problem = problem;
    this.jacobian = jacobian;
    this.counter = counter;
    atCentre = IntervalEvaluator.fast(problem.tape);
    centre = new double[problem.variables.length];
    terms = new double[2 * centre.length];
  }

  @Override
  public boolean contract(Region region) {
    if (!jacobian.cover(region.box)) {
      return false;
    }
    counter.add(10L * problem.tape.valuesEnd);
    region.middle(centre);
    if (!atCentre.evaluatePoint(centre)) {
      return true;
    }
    for (int f = 0; f < problem.functions; f++) {
      if (jacobian.isContinuous(f) && !jacobian.isSatisfied(f) && !contract(region, f)) {
        return false;
      }
    }
    return true;
  }

  private boolean contract(Region region, int f) {
    int[] variables = problem.gradientVariables[f];
    total.set(atCentre.lo(problem.roots[f]), atCentre.hi(problem.roots[f]));
    for (int e = 0; e < variables.length; e++) {
      offset(region, variables[e]);
      WidenedRounding.mul(x, x.lo, x.hi, jacobian.lo(f, e), jacobian.hi(f, e));
      terms[2 * e] = x.lo;
      terms[2 * e + 1] = x.hi;
      WidenedRounding.add(total, total.lo, total.hi, x.lo, x.hi);
    }
    boolean objective = f < problem.objectives;
    if (objective && !region.narrowObjective(f, total.lo, total.hi)) {
      return false;
    }
    // How far one term may rise above its minimum, or fall below its maximum, within the limits.
    double rise = subUp(region.maxValue(problem, f), total.lo);
    double fall = subUp(total.hi, region.minValue(problem, f));
    if (rise < 0 || fall < 0) {
      return false;
    }
    for (int e = 0; e < variables.length; e++) {
      if (terms[2 * e + 1] - terms[2 * e] > Math.min(rise, fall)) {
        int i = variables[e];
        offset(region, i);
        double min = subDown(terms[2 * e + 1], fall);
        ReverseOperations.mul(
            x, jacobian.lo(f, e), jacobian.hi(f, e), min, addUp(terms[2 * e], rise));
        if (x.isEmpty() || !region.narrow(i, addDown(x.lo, centre[i]), addUp(x.hi, centre[i]))) {
          return false;
        }
      }
    }
    return true;
  }

  private void offset(Region region, int i) {
    WidenedRounding.sub(x, region.box[2 * i], region.box[2 * i + 1], centre[i], centre[i]);
  }
}

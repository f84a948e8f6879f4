package io.certifront.interval.contract;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;

import io.certifront.core.algebra.ApproximateInverse;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.ReverseOperations;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/**
 * An interval Newton step (Hansen and Sengupta 1981) on the stationarity of one objective, in the
 * {@link InteriorVariables}. The other variables are its parameters.
 */
public final class IntervalNewton implements Contractor {
  private static final int MAX_VARIABLES = 60;

  private final CompiledProblem problem;
  private final InteriorVariables interior;
  private final WorkCounter counter;
  private final IntervalEvaluator evaluator;
  private final ApproximateInverse inverse = new ApproximateInverse();
  private final double[] centre;
  private final double[] residuals;

  /** The ends of each entry of the Hessian, in a row for each variable. */
  private final double[][] hessian;

  private final Interval sum = new Interval();
  private final Interval entry = new Interval();
  private final Interval offset = new Interval();

  public IntervalNewton(CompiledProblem problem, IntervalJacobian jacobian, WorkCounter counter) {
    this.problem = problem;
    this.counter = counter;
    interior = new InteriorVariables(problem, jacobian);
    evaluator = IntervalEvaluator.fast(problem.tape);
    int n =
        problem.hasHessians && problem.variables.length <= MAX_VARIABLES
            ? problem.variables.length
            : 0;
    centre = new double[n];
    residuals = new double[2 * n];
    hessian = new double[n][2 * n];
  }

  @Override
  public boolean contract(Region region) {
    if (centre.length == 0 || !interior.find(region) || !linearize(region)) {
      return true;
    }
    for (int k = 0; k < interior.count; k++) {
      if (!solveRow(region, k)) {
        return false;
      }
    }
    return true;
  }

  private boolean linearize(Region region) {
    counter.add(
        8L * (problem.tape.gradientsEnd + problem.tape.size())
            + 8L * interior.count * interior.count * centre.length);
    region.middle(centre);
    if (!evaluator.evaluatePoint(centre)) {
      return false;
    }
    evaluator.evaluateGradients();
    for (int k = 0; k < interior.count; k++) {
      System.arraycopy(evaluator.ranges, 2 * interior.slots[k], residuals, 2 * k, 2);
      Arrays.fill(hessian[interior.indices[k]], 0);
    }
    if (!evaluator.evaluate(region.box)) {
      return false;
    }
    evaluator.evaluateGradients();
    evaluator.evaluateHessians();
    int[] entries = problem.hessians[0];
    for (int e = 0; e < entries.length; e += 3) {
      System.arraycopy(
          evaluator.ranges, 2 * entries[e + 2], hessian[entries[e]], 2 * entries[e + 1], 2);
      System.arraycopy(
          evaluator.ranges, 2 * entries[e + 2], hessian[entries[e + 1]], 2 * entries[e], 2);
    }
    double[] middles = inverse.clear(interior.count);
    for (int k = 0; k < interior.count * interior.count; k++) {
      double[] row = hessian[interior.indices[k / interior.count]];
      int j = interior.indices[k % interior.count];
      middles[k] = Interval.middle(row[2 * j], row[2 * j + 1]);
    }
    return inverse.invert();
  }

  private boolean solveRow(Region region, int k) {
    int own = interior.indices[k];
    sum.set(0, 0);
    for (int r = 0; r < interior.count; r++) {
      WidenedRounding.addProduct(
          sum, inverse.get(k, r), inverse.get(k, r), residuals[2 * r], residuals[2 * r + 1]);
    }
    for (int j = 0; j < centre.length; j++) {
      if (j != own) {
        load(region, k, j);
        WidenedRounding.addProduct(sum, entry.lo, entry.hi, offset.lo, offset.hi);
      }
    }
    load(region, k, own);
    ReverseOperations.mul(offset, entry.lo, entry.hi, -sum.hi, -sum.lo);
    return !offset.isEmpty()
        && region.narrow(own, addDown(centre[own], offset.lo), addUp(centre[own], offset.hi));
  }

  /** Loads an entry of the preconditioned Hessian, and its variable's offset from the centre. */
  private void load(Region region, int k, int j) {
    entry.set(0, 0);
    for (int r = 0; r < interior.count; r++) {
      double[] row = hessian[interior.indices[r]];
      WidenedRounding.addProduct(
          entry, inverse.get(k, r), inverse.get(k, r), row[2 * j], row[2 * j + 1]);
    }
    WidenedRounding.sub(offset, region.box[2 * j], region.box[2 * j + 1], centre[j], centre[j]);
  }
}

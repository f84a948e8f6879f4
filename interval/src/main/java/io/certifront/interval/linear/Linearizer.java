package io.certifront.interval.linear;

import io.certifront.core.arithmetic.Rounding;
import io.certifront.core.model.CompiledProblem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds a linear function that lies below a function on a region, and is close to it at an anchor.
 *
 * <p>It sweeps the tape backward and keeps one inequality: the function is at least a constant plus
 * a weighted sum of slots. Each step replaces a slot by a line or plane in earlier ones.
 */
public final class Linearizer {
  private final CompiledProblem problem;
  private final LinearizationPoint point;
  private final EstimatorAccumulator accumulator;
  private final McCormickEstimators mcCormick;
  private final NonlinearHandlers handlers;
  private final double[] shortfalls;
  private final VariableTransform transform;
  private final @Nullable LogTerms logTerms;

  /** Each constraint as a sum, once logarithmic axes have needed it. */
  private final @Nullable Combination[] sums;

  /**
   * @param ranges a range for each slot that holds at every member of the region
   * @param anchor about the value of each slot at the anchor
   */
  public Linearizer(
      CompiledProblem problem, double[] ranges, double[] anchor, VariableTransform transform) {
    this.problem = problem;
    this.transform = transform;
    point = new LinearizationPoint(problem.tape, ranges, anchor);
    accumulator = new EstimatorAccumulator(point);
    mcCormick = new McCormickEstimators(point, accumulator);
    handlers = new NonlinearHandlers(point);
    shortfalls = new double[problem.tape.valuesEnd];
    logTerms = transform.takesLogarithms ? new LogTerms(point, accumulator) : null;
    sums = new Combination[problem.functions];
  }

  /** Whether the last result could be different at another anchor. */
  public boolean wasNonlinear() {
    return mcCormick.nonlinear || logTerms != null;
  }

  /**
   * Returns b and writes a, with {@code sign * function >= a.x + b} at every member, in the
   * transformed coordinates. Of a constraint it may only say that {@code a.x + b} is within the
   * constraint's limit. It is not finite if there is no such bound.
   */
  public double linearize(int function, int sign, double[] coefficients) {
    Arrays.fill(coefficients, 0);
    mcCormick.nonlinear = false;
    int[] support = problem.supports[function];
    if (logTerms != null) {
      logTerms.prepare(support);
    }
    if (!condense(function, sign)) {
      accumulator.addExact(problem.roots[function], sign);
    }
    for (int s = support.length - 1; s >= 0; s--) {
      int slot = support[s];
      shortfalls[slot] = 0;
      if (logTerms != null) {
        if (slot < coefficients.length && transform.logarithmic[slot]) {
          coefficients[slot] = logTerms.takeLogarithm(slot);
        } else {
          logTerms.replace(slot);
        }
        shortfalls[slot] = logTerms.shortfall;
      }
      double weight = accumulator.take(slot);
      if (weight != 0 && slot < coefficients.length) {
        coefficients[slot] = weight;
      } else if (weight != 0) {
        replace(slot, weight);
      }
    }
    return logTerms == null
        ? accumulator.takeConstant()
        : Rounding.addDown(accumulator.takeConstant(), logTerms.takeConstant());
  }

  private void replace(int slot, double weight) {
    if (handlers.replace(slot, weight, accumulator)) {
      mcCormick.nonlinear = true;
    } else {
      mcCormick.replace(slot, weight);
    }
    shortfalls[slot] += weight * point.anchor[slot] - accumulator.estimate;
  }

  private boolean condense(int function, int sign) {
    if (logTerms == null || function < problem.objectives) {
      return false;
    }
    Combination sum = sums[function];
    if (sum == null) {
      sum = new Combination(point, problem.roots[function]);
      sums[function] = sum;
    }
    return logTerms.condense(sum, sign, problem.outerMax(function));
  }

  /**
   * Adds to each slot's error how far its estimate in the last result falls short at the anchor.
   */
  public void addShortfalls(int function, double scale, double[] errors) {
    for (int slot : problem.supports[function]) {
      if (shortfalls[slot] > 0) {
        errors[slot] += scale * Math.min(1e100, shortfalls[slot]);
      }
    }
  }
}

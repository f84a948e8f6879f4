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
  private final LinearizationPoint site;
  private final EstimatorAccumulator ledger;
  private final McCormickEstimators envelopes;
  private final NonlinearHandlers compounds;
  private final double[] shortfalls;
  private final VariableTransform axes;
  private final @Nullable LogTerms logTerms;

  /** Each constraint as a sum, once logarithmic axes have needed it. */
  private final @Nullable Combination[] sums;

  /**
   * @param ranges a range for each slot that holds at every member of the region
   * @param anchor about the value of each slot at the anchor
   */
  public Linearizer(
      CompiledProblem problem, double[] ranges, double[] anchor, VariableTransform axes) {
    this.problem = problem;
    this.axes = axes;
    site = new LinearizationPoint(problem.tape, ranges, anchor);
    ledger = new EstimatorAccumulator(site);
    envelopes = new McCormickEstimators(site, ledger);
    compounds = new NonlinearHandlers(site);
    shortfalls = new double[problem.tape.valuesEnd];
    logTerms = axes.takesLogarithms ? new LogTerms(site, ledger) : null;
    sums = new Combination[problem.functions];
  }

  /** Whether the last result could be different at another anchor. */
  public boolean wasCurved() {
    return envelopes.curved || logTerms != null;
  }

  /**
   * Returns b and writes a, with {@code sign * function >= a.x + b} at every member, in the axes'
   * coordinates. Of a constraint it may only say that {@code a.x + b} is within the constraint's
   * limit. It is not finite if there is no such bound.
   */
  public double linearize(int function, int sign, double[] coefficients) {
    Arrays.fill(coefficients, 0);
    envelopes.curved = false;
    int[] support = problem.supports[function];
    if (logTerms != null) {
      logTerms.prepare(support);
    }
    if (!condense(function, sign)) {
      ledger.pass(problem.roots[function], sign);
    }
    for (int s = support.length - 1; s >= 0; s--) {
      int slot = support[s];
      shortfalls[slot] = 0;
      if (logTerms != null) {
        if (slot < coefficients.length && axes.logarithmic[slot]) {
          coefficients[slot] = logTerms.takeLogarithm(slot);
        } else {
          logTerms.replace(slot);
        }
        shortfalls[slot] = logTerms.shortfall;
      }
      double weight = ledger.take(slot);
      if (weight != 0 && slot < coefficients.length) {
        coefficients[slot] = weight;
      } else if (weight != 0) {
        replace(slot, weight);
      }
    }
    return logTerms == null
        ? ledger.settle()
        : Rounding.addDown(ledger.settle(), logTerms.settle());
  }

  private void replace(int slot, double weight) {
    if (compounds.replace(slot, weight, ledger)) {
      envelopes.curved = true;
    } else {
      envelopes.replace(slot, weight);
    }
    shortfalls[slot] += weight * site.anchor[slot] - ledger.estimate;
  }

  private boolean condense(int function, int sign) {
    if (logTerms == null || function < problem.objectives) {
      return false;
    }
    Combination sum = sums[function];
    if (sum == null) {
      sum = new Combination(site, problem.roots[function]);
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

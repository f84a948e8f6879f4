package io.certifront.core.local;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;

/**
 * Reduces a problem with its integers fixed, in floating point, for a local solve. It turns linear
 * rows in one variable into bounds, fixes the variables that linear rows force, and drops the rows
 * that always hold. It takes away most of what big-M rows leave without an interior.
 */
final class LocalPresolver {
  private static final int MAX_ROUNDS = 30;

  /** A row may miss by this fraction of its terms. */
  private static final double FEASIBILITY = 1e-9;

  /** A variable is fixed once its range is this fraction of its size. */
  private static final double FIXED_WIDTH = 1e-12;

  final double[] lower;
  final double[] upper;

  /** For each function, whether it is a constraint that is still needed. */
  final boolean[] kept;

  /** For each function, whether it is to be exactly zero. */
  final boolean[] equality;

  private final CompiledProblem problem;
  private final PointEvaluator evaluator;
  private final WorkCounter counter;
  private final SlotDegrees degrees;

  /** Tighter bounds that follow from the rows. As bounds of a solve they would be degenerate. */
  final double[] impliedLower;

  final double[] impliedUpper;
  private final double[] point;
  private boolean changed;

  LocalPresolver(CompiledProblem problem, PointEvaluator evaluator, WorkCounter counter) {
    this.problem = problem;
    this.evaluator = evaluator;
    this.counter = counter;
    degrees = new SlotDegrees(problem.tape);
    int n = problem.variables.length;
    lower = new double[n];
    upper = new double[n];
    impliedLower = new double[n];
    impliedUpper = new double[n];
    point = new double[n];
    kept = new boolean[problem.functions];
    equality = new boolean[problem.functions];
  }

  /** Fixes the integers as they are in x. Returns false if the rest seems infeasible in the box. */
  boolean run(double[] x, double[] box) {
    for (int i = 0; i < x.length; i++) {
      Variable variable = problem.variables[i];
      impliedLower[i] = lower[i] = variable.isMovable() ? variable.nearest(box[2 * i]) : x[i];
      impliedUpper[i] = upper[i] = variable.isMovable() ? variable.nearest(box[2 * i + 1]) : x[i];
      if (variable.isMovable() && box[2 * i] == Double.NEGATIVE_INFINITY) {
        impliedLower[i] = lower[i] = variable.innerLo();
      }
      if (variable.isMovable() && box[2 * i + 1] == Double.POSITIVE_INFINITY) {
        impliedUpper[i] = upper[i] = variable.innerHi();
      }
    }
    for (int f = problem.objectives; f < problem.functions; f++) {
      kept[f] = true;
      equality[f] = problem.isExactEquality(f);
    }
    changed = true;
    for (int round = 0; changed && round < MAX_ROUNDS; round++) {
      changed = false;
      linearise(x);
      for (int f = problem.objectives; f < problem.functions; f++) {
        if (kept[f] && degrees.isAffine(problem.roots[f]) && !reduce(f)) {
          return false;
        }
      }
      if (counter.isStopped()) {
        return false;
      }
    }
    return true;
  }

  /** Whether a function is affine in the variables that are not fixed. */
  boolean isAffine(int function) {
    return degrees.isAffine(problem.roots[function]);
  }

  private void linearise(double[] x) {
    counter.add(8L * problem.tape.gradientsEnd);
    for (int i = 0; i < x.length; i++) {
      point[i] = Interval.clamp(x[i], lower[i], upper[i]);
    }
    evaluator.evaluate(point);
    evaluator.evaluateGradients();
    degrees.update(lower, upper, evaluator.values);
  }

  /** Uses one affine row. Returns false if it cannot hold. */
  private boolean reduce(int f) {
    int[] variables = problem.gradientVariables[f];
    double value = evaluator.values[problem.roots[f]];
    double size = 0;
    double highest = value;
    int free = 0;
    for (int e = 0; e < variables.length; e++) {
      int i = variables[e];
      double a = coefficient(f, e);
      double term = Math.abs(evaluator.values[problem.gradientSlots[f][e]] * point[i]);
      size += Double.isFinite(term) ? term : 0;
      highest += a == 0 ? 0 : a * ((a > 0 ? upper[i] : lower[i]) - point[i]);
      free += a != 0 && lower[i] < upper[i] ? 1 : 0;
    }
    if (!Double.isFinite(value) || Double.isNaN(highest)) {
      return true;
    }
    if (!problem.isEquality(f) && highest <= 0) {
      kept[f] = false;
      return true;
    }
    kept[f] = free > 1;
    return propagate(f, 1, value - problem.innerMax(f), size)
        && (!problem.isEquality(f) || propagate(f, -1, problem.innerMin(f) - value, size));
  }

  /** Tightens bounds by {@code excess + sign * gradient . (x - point) <= 0}. */
  private boolean propagate(int f, int sign, double excess, double size) {
    int[] variables = problem.gradientVariables[f];
    counter.add(20L * variables.length);
    double least = excess;
    double magnitude = size + Math.abs(excess);
    int unbounded = 0;
    for (int e = 0; e < variables.length; e++) {
      double term = leastTerm(variables[e], sign * coefficient(f, e));
      if (Double.isFinite(term)) {
        least += term;
        magnitude += Math.abs(term);
      } else {
        unbounded++;
      }
    }
    if (unbounded == 0 && least > FEASIBILITY * (1e-3 + magnitude)) {
      return false;
    }
    for (int e = 0; unbounded <= 1 && e < variables.length; e++) {
      int i = variables[e];
      double a = sign * coefficient(f, e);
      double term = leastTerm(i, a);
      if (a != 0 && lower[i] < upper[i] && (unbounded == 0 || !Double.isFinite(term))) {
        double limit = point[i] - (unbounded == 0 ? least - term : least) / a;
        tighten(i, a > 0, limit, !kept[f], 1e-15 * magnitude / Math.abs(a));
      }
    }
    return true;
  }

  private double leastTerm(int i, double a) {
    return a == 0 ? 0 : a * ((a > 0 ? impliedLower[i] : impliedUpper[i]) - point[i]);
  }

  /**
   * @param replacesRow whether the row is dropped in favour of this bound
   * @param noise the rounding error of the limit
   */
  private void tighten(int i, boolean isUpper, double limit, boolean replacesRow, double noise) {
    double from = impliedLower[i];
    double to = impliedUpper[i];
    double bound = Interval.clamp(limit, from, to);
    if (replacesRow && isUpper) {
      upper[i] = Math.min(upper[i], Math.max(limit, from));
    } else if (replacesRow) {
      lower[i] = Math.max(lower[i], Math.min(limit, to));
    }
    double gain = isUpper ? to - bound : bound - from;
    double width = isUpper ? bound - from : to - bound;
    if (width <= FIXED_WIDTH * Math.abs(bound) + Math.min(noise, 1e-9)) {
      impliedLower[i] = impliedUpper[i] = lower[i] = upper[i] = isUpper ? from : to;
      changed = true;
    } else if (gain > 0) {
      (isUpper ? impliedUpper : impliedLower)[i] = bound;
      changed |= gain > 0.2 * Math.min(width, 1 + Math.abs(bound));
    }
  }

  /** The coefficient of a variable that was free at the start of this round, or else 0. */
  private double coefficient(int f, int entry) {
    return degrees.isConstant(problem.gradientVariables[f][entry])
        ? 0
        : evaluator.values[problem.gradientSlots[f][entry]];
  }
}

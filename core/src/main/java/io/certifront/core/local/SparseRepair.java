package io.certifront.core.local;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Moves a nearly feasible point to where it can be certified, also if it is degenerate. The
 * inequalities and bounds that the others force to their limit are found and held exactly there.
 * All the rest get a margin.
 */
final class SparseRepair {
  private static final int MAX_ROUNDS = 20;

  /** After a step this short, the linear model is good to well within any margin. */
  private static final double SHORT_STEP = 1e-8;

  /** A variable this near a bound, relative to its scale, is taken to be at it. */
  private static final double NEAR_BOUND = 1e-9;

  private final CompiledProblem problem;
  private final WorkCounter counter;
  private final PointEvaluator evaluator;
  private final InteriorProjection projection;
  private final double[] scales;
  private final boolean[] fixed;

  /** For each constraint, whether it is held at zero. */
  private final boolean[] held;

  private SparseRepair(
      CompiledProblem problem, InteriorProjection projection, WorkCounter counter) {
    this.problem = problem;
    this.projection = projection;
    this.counter = counter;
    evaluator = new PointEvaluator(problem.tape);
    scales = new double[problem.variables.length];
    fixed = new boolean[scales.length];
    held = new boolean[problem.functions - problem.objectives];
  }

  /** Null if the constraints are too many and too dense, or the run is stopped. */
  static @Nullable SparseRepair of(CompiledProblem problem, WorkCounter counter) {
    int[][] columns = new int[problem.functions - problem.objectives][];
    for (int r = 0; r < columns.length; r++) {
      int[] variables = problem.gradientVariables[problem.objectives + r];
      int[] movable = new int[variables.length];
      int count = 0;
      for (int i : variables) {
        if (problem.variables[i].isMovable()) {
          movable[count++] = i;
        }
      }
      columns[r] = Arrays.copyOf(movable, count);
    }
    int n = problem.variables.length;
    KktSystem system = KktSystem.of(n, columns, new int[0], counter);
    return system == null
        ? null
        : new SparseRepair(problem, new InteriorProjection(n, columns, system, counter), counter);
  }

  /**
   * Returns whether x now seems feasible, to rounding error.
   *
   * @param margin how far inside to go, relative to a variable's scale or a constraint's terms
   * @param keepsBounds whether the variables that are at a bound stay there
   */
  boolean run(double[] x, double margin, boolean keepsBounds) {
    for (int i = 0; i < x.length; i++) {
      Variable variable = problem.variables[i];
      scales[i] = Math.min(variable.innerHi() - variable.innerLo(), 1 + Math.abs(x[i]));
      fixed[i] = !variable.isMovable();
      if (keepsBounds && !fixed[i] && x[i] - variable.innerLo() <= NEAR_BOUND * scales[i]) {
        fix(x, i, -1);
      } else if (keepsBounds && !fixed[i] && variable.innerHi() - x[i] <= NEAR_BOUND * scales[i]) {
        fix(x, i, 1);
      }
    }
    for (int r = 0; r < held.length; r++) {
      held[r] = problem.isExactEquality(problem.objectives + r);
    }
    double length = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MAX_ROUNDS && linearise(x, margin); round++) {
      if (length < 1e-14 && projection.startsInside(margin)) {
        return true;
      }
      if (!projection.solve(margin)) {

        return false;
      }
      double previous = length;
      length = move(x, margin);
      if (length > SHORT_STEP) {
        if (round > 3 && length > 0.7 * previous) {
          return false;
        }
      } else if (!isConsistent()) {
        return false;
      } else if (!projection.isInside(margin)) {
        holdMissed(x, margin);
        length = Double.POSITIVE_INFINITY;
      } else if (length > previous / 2) {
        // The steps are down to rounding error.
        return true;
      }
    }
    return false;
  }

  /** Returns false if x is undefined, or breaks a constraint that no free variable can mend. */
  private boolean linearise(double[] x, double margin) {
    counter.add(8L * problem.tape.gradientsEnd + 20L * x.length);
    if (!evaluator.evaluate(x)) {
      return false;
    }
    evaluator.evaluateGradients();
    for (int i = 0; i < x.length; i++) {
      projection.below[i] = fixed[i] ? 0 : (x[i] - problem.variables[i].innerLo()) / scales[i];
      projection.above[i] = fixed[i] ? 0 : (problem.variables[i].innerHi() - x[i]) / scales[i];
    }
    for (int r = 0; r < held.length; r++) {
      if (!lineariseRow(r, x, margin)) {
        return false;
      }
    }
    return true;
  }

  private boolean lineariseRow(int r, double[] x, double margin) {
    int f = problem.objectives + r;
    int[] variables = problem.gradientVariables[f];
    double[] row = projection.jacobian[r];
    double value = evaluator.values[problem.roots[f]];
    double norm = 0;
    double size = 0;
    for (int e = 0, at = 0; e < variables.length; e++) {
      int i = variables[e];
      double derivative = evaluator.values[problem.gradientSlots[f][e]];
      derivative = Double.isFinite(derivative) ? derivative : 0;
      size += Math.abs(derivative * x[i]);
      if (problem.variables[i].isMovable()) {
        row[at] = fixed[i] ? 0 : derivative * scales[i];
        norm = Math.max(norm, Math.abs(row[at++]));
      }
    }
    // An equality with a tolerance is an inequality on the side that x is on.
    double sign = problem.isEquality(f) && value < 0 ? -1 : 1;
    double excess = sign * value - problem.innerMax(f);
    boolean constant = norm <= 1e-12 * size;
    size = Math.max(size, norm);
    norm = Math.max(norm, 1e-6 * size);
    for (int e = 0; e < row.length; e++) {
      row[e] = constant ? 0 : sign * row[e] / norm;
    }
    double room = problem.innerMax(f) > 0 ? problem.innerMax(f) / 2 : Double.POSITIVE_INFINITY;
    projection.equality[r] = held[r] || constant;
    projection.values[r] = constant ? 0 : excess / norm;
    projection.margins[r] = constant ? margin : Math.min(margin * size, room) / norm;
    return !constant || excess <= 1e-12 * (1 + size);
  }

  /** Takes the projection's step, and returns its length. */
  private double move(double[] x, double margin) {
    double length = 0;
    for (int i = 0; i < x.length; i++) {
      if (!fixed[i]) {
        double moved = x[i] + projection.step[i] * scales[i];
        // Newton's method only comes near a zero or a whole number. That very value needs no box.
        double whole = Math.rint(moved);
        double noise = Math.min(1e-4 * margin * scales[i], 1e-15) + 2 * Math.ulp(moved);
        x[i] = problem.variables[i].nearest(Math.abs(moved - whole) <= noise ? whole : moved);
        length = Math.max(length, Math.abs(projection.step[i]));
      }
    }
    return length;
  }

  private boolean isConsistent() {
    for (int r = 0; r < held.length; r++) {
      double value = projection.values[r];
      if ((held[r] ? Math.abs(value) : value) > 1e4 * projection.margins[r]) {
        return false;
      }
    }
    return true;
  }

  private void holdMissed(double[] x, double margin) {
    for (int r = 0; r < held.length; r++) {
      held[r] |= projection.misses(r);
    }
    for (int i = 0; i < x.length; i++) {
      int side = projection.missedBound(i, margin);
      if (side != 0) {
        fix(x, i, side);
      }
    }
  }

  private void fix(double[] x, int i, int side) {
    fixed[i] = true;
    x[i] = side < 0 ? problem.variables[i].innerLo() : problem.variables[i].innerHi();
  }
}

package io.certifront.core.local;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.algebra.Cholesky;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/**
 * Moves a point onto the equalities and just inside the inequalities, by dense Gauss-Newton steps.
 */
final class DenseRepair {
  private static final int MAX_STEPS = 12;

  private static final double ROUNDING = 4e-16;

  private final CompiledProblem problem;
  private final PointEvaluator evaluator;
  private final WorkCounter counter;
  private final Cholesky gram = new Cholesky();

  /** The constraints that are being solved, and the side of its range that each is held at. */
  private final int[] rows;

  private final int[] sides;
  private final double[] residuals;

  /** The square of each variable's scale; zero while it may not move. */
  private final double[] weights;

  private final double[] dense;
  private int count;

  DenseRepair(CompiledProblem problem, WorkCounter counter) {
    this.problem = problem;
    this.counter = counter;
    evaluator = new PointEvaluator(problem.tape);
    rows = new int[problem.functions];
    sides = new int[problem.functions];
    residuals = new double[problem.functions];
    weights = new double[problem.variables.length];
    dense = new double[problem.variables.length];
  }

  /**
   * Returns the largest violation that is left, relative to the size of its terms.
   *
   * @param margin how far inside the inequalities to go, relative to the size of their terms
   * @param inset how far inside its bounds each variable stays, relative to its scale; negative to
   *     leave a variable that is at a bound where it is
   */
  double run(double[] x, double margin, double inset) {
    for (int i = 0; i < x.length; i++) {
      Variable variable = problem.variables[i];
      x[i] = place(i, x[i], inset);
      boolean atBound = x[i] == variable.innerLo() || x[i] == variable.innerHi();
      double scale = variable.scale(x[i]);
      weights[i] = !variable.isMovable() || (atBound && inset < 0) ? 0 : scale * scale;
    }
    count = 0;
    Arrays.fill(sides, 0);
    double previous = POSITIVE_INFINITY;
    for (int step = 0, stalls = 0; ; step++) {
      counter.add(4L * problem.tape.gradientsEnd);
      if (!evaluator.evaluate(x)) {
        return POSITIVE_INFINITY;
      }
      evaluator.evaluateGradients();
      double error = measure(x, margin);
      stalls += error > 0.7 * previous ? 1 : 0;
      if (error <= ROUNDING || step == MAX_STEPS || stalls > 2 || !move(x, inset)) {
        return error;
      }
      previous = error;
    }
  }

  /** Takes in the violated constraints, and returns the largest relative violation. */
  private double measure(double[] x, double margin) {
    double error = 0;
    for (int f = problem.objectives; f < problem.functions; f++) {
      double value = evaluator.values[problem.roots[f]];
      double size = termSize(f, x);
      double room = Math.min(margin * size, (problem.innerMax(f) - problem.innerMin(f)) / 2);
      double above = value - (problem.innerMax(f) - room / 2);
      double below = problem.innerMin(f) + room / 2 - value;
      if (above > 0 || below > 0 || problem.isExactEquality(f)) {
        error = Math.max(error, Math.max(above, below) / (size + Double.MIN_NORMAL));
        if (sides[f] == 0) {
          rows[count++] = f;
        }
        sides[f] = above >= below ? 1 : -1;
      }
      residuals[f] =
          (sides[f] > 0 ? problem.innerMax(f) - room : problem.innerMin(f) + room) - value;
    }
    return error;
  }

  /** How much a function moves when every variable moves by its own size. */
  private double termSize(int function, double[] x) {
    double size = 0;
    int[] variables = problem.gradientVariables[function];
    for (int e = 0; e < variables.length; e++) {
      size += Math.abs(derivative(function, e) * x[variables[e]]);
    }
    // The two sides of the comparison set the rounding error where the gradient is small.
    int root = problem.roots[function];
    return root < problem.tape.constantsEnd
        ? size
        : Math.max(size, Math.abs(evaluator.values[problem.tape.lefts[root]]));
  }

  private double derivative(int function, int entry) {
    double derivative = evaluator.values[problem.gradientSlots[function][entry]];
    return Double.isFinite(derivative) ? derivative : 0;
  }

  /** The shortest step that solves the linearised rows. A variable that hits a bound stays. */
  private boolean move(double[] x, double inset) {
    if (!factorGram()) {
      return false;
    }
    for (int r = 0; r < count; r++) {
      residuals[r] = residuals[rows[r]];
    }
    gram.solve(residuals);
    for (int r = 0; r < count; r++) {
      scatter(rows[r], residuals[r]);
    }
    boolean moved = false;
    for (int i = 0; i < x.length; i++) {
      double wanted = x[i] + dense[i];
      dense[i] = 0;
      if (weights[i] > 0 && Double.isFinite(wanted)) {
        double placed = place(i, wanted, inset);
        weights[i] = placed == wanted ? weights[i] : 0;
        moved |= placed != x[i] || placed != wanted;
        x[i] = placed;
      }
    }
    return moved;
  }

  private boolean factorGram() {
    // In increasing order, a row's residual can be moved down to its place without loss.
    Arrays.sort(rows, 0, count);
    counter.add((long) count * count * (count + dense.length));
    double[] matrix = gram.clear(count);
    for (int r = 0; r < count; r++) {
      scatter(rows[r], 1);
      for (int c = 0; c <= r; c++) {
        int[] variables = problem.gradientVariables[rows[c]];
        double product = 0;
        for (int e = 0; e < variables.length; e++) {
          product += derivative(rows[c], e) * dense[variables[e]];
        }
        matrix[r * count + c] = product;
        matrix[c * count + r] = product;
      }
      Arrays.fill(dense, 0);
      double diagonal = matrix[r * count + r];
      matrix[r * count + r] = diagonal > 0 ? diagonal * (1 + 1e-13) : 1;
    }
    return gram.factor();
  }

  private void scatter(int function, double factor) {
    int[] variables = problem.gradientVariables[function];
    for (int e = 0; e < variables.length; e++) {
      dense[variables[e]] += factor * weights[variables[e]] * derivative(function, e);
    }
  }

  private double place(int i, double value, double inset) {
    Variable variable = problem.variables[i];
    double nearest = variable.nearest(value);
    if (inset <= 0 || !variable.isMovable()) {
      return nearest;
    }
    double distance = inset * Math.min(variable.scale(nearest), 1 + Math.abs(nearest));
    return Interval.clamp(nearest, variable.innerLo() + distance, variable.innerHi() - distance);
  }
}

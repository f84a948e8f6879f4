package io.certifront.core.local;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.algebra.Cholesky;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.PointEvaluator;
import java.util.Arrays;

/**
 * One step of the local solver, as a quadratic program. Its unknowns are the scaled moves of the
 * free variables and, last, the change in the largest scaled objective.
 */
final class Subproblem {
  /** Curvature in the last unknown. It damps long steps, and vanishes at a solution. */
  private static final double DAMPING = 0.1;

  private static final double[] RELAXATIONS = {1, 0.3, 0.02};

  /** The step in each variable. */
  final double[] step;

  /** The multiplier of each function; those of the objectives weigh one unit in all. */
  final double[] multipliers;

  /** The change that the step predicts in the largest objective, in units. */
  double change;

  /** The longest move, relative to its variable's scale. */
  double length;

  private final CompiledProblem problem;
  private final double[] values;
  private final QuadraticProgram program;
  private final Cholesky factor = new Cholesky();
  private final Meter meter;
  private final double[] hessian;
  private final double[] scales;
  private final int[] columns;
  private final int[] rowFunctions;
  private final double[] rowScales;
  private final boolean[] held;
  private double objectiveScale;
  private int n;
  private int rows;

  Subproblem(CompiledProblem problem, PointEvaluator evaluator, Meter meter) {
    this.problem = problem;
    this.meter = meter;
    int variables = problem.variables.length;
    values = evaluator.values;
    program = new QuadraticProgram(variables + 1, problem.functions, meter);
    step = new double[variables];
    multipliers = new double[problem.functions];
    hessian = new double[(variables + 1) * (variables + 1)];
    scales = new double[variables];
    columns = new int[variables];
    held = new boolean[variables];
    rowFunctions = new int[problem.functions];
    rowScales = new double[problem.functions];
  }

  /** Forgets what the last steps learnt. */
  void reset(double[] reference, double[] unit) {
    Arrays.fill(multipliers, 0);
    Arrays.fill(held, false);
    for (int f = 0; f < problem.objectives; f++) {
      multipliers[f] = Double.isFinite(reference[f]) ? 1 / (unit[f] * problem.objectives) : 0;
    }
  }

  /**
   * Computes the step from x, where the evaluator holds the values and derivatives.
   *
   * @param level the largest (f - reference) / unit at x
   * @param caution the least curvature in each variable; about 1 gives a short gradient step
   */
  boolean solve(
      double[] x, double[] box, double[] reference, double[] unit, double level, double caution) {
    chooseColumns(x, box);
    if (n == 1 || !writeRows(reference, unit, level)) {
      return false;
    }
    writeHessian();
    if (!convexify(caution)) {
      return false;
    }
    double[] inverseFactor = factor.invertFactor();
    for (int attempt = 0; attempt < RELAXATIONS.length; attempt++) {
      for (int r = 0; attempt > 0 && r < rows; r++) {
        if (rowFunctions[r] >= problem.objectives
            && (program.equations[r] || program.limits[r] < 0)) {
          program.limits[r] *= RELAXATIONS[attempt] / RELAXATIONS[attempt - 1];
        }
      }
      if (program.solve(n, rows, inverseFactor)) {
        return readSolution(x, box);
      }
    }
    return false;
  }

  private void chooseColumns(double[] x, double[] box) {
    for (int i = 0; i < x.length; i++) {
      columns[i] = problem.variables[i].isMovable() && box[2 * i] < box[2 * i + 1] ? 0 : -1;
    }
    // A variable with an infinite slope sits on the edge of a domain, and stays there.
    for (int f = 0; f < problem.functions; f++) {
      for (int e = 0; e < problem.gradientSlots[f].length; e++) {
        if (!Double.isFinite(values[problem.gradientSlots[f][e]])) {
          columns[problem.gradientVariables[f][e]] = -1;
        }
      }
    }
    n = 0;
    for (int i = 0; i < x.length; i++) {
      if (columns[i] == 0) {
        scales[i] = Math.min(box[2 * i + 1] - box[2 * i], problem.variables[i].scale(x[i]));
        program.lower[n] = (box[2 * i] - x[i]) / scales[i];
        program.upper[n] = (box[2 * i + 1] - x[i]) / scales[i];
        columns[i] = n++;
      }
    }
    program.lower[n] = NEGATIVE_INFINITY;
    program.upper[n++] = POSITIVE_INFINITY;
  }

  private boolean writeRows(double[] reference, double[] unit, double level) {
    objectiveScale = 0;
    for (int f = 0; f < problem.objectives; f++) {
      if (Double.isFinite(reference[f])) {
        objectiveScale = Math.max(objectiveScale, steepness(f) / unit[f]);
      }
    }
    objectiveScale = Math.max(objectiveScale, 1e-3);
    rows = 0;
    for (int f = 0; f < problem.functions; f++) {
      double value = values[problem.roots[f]];
      if (f >= problem.objectives) {
        if (steepness(f) > 0) {
          writeRow(f, steepness(f), -value, 0);
        }
      } else if (Double.isFinite(reference[f])) {
        writeRow(f, objectiveScale * unit[f], level * unit[f] - (value - reference[f]), -1);
      }
    }
    return Double.isFinite(objectiveScale);
  }

  private double steepness(int function) {
    double most = 0;
    int[] variables = problem.gradientVariables[function];
    for (int e = 0; e < variables.length; e++) {
      if (columns[variables[e]] >= 0) {
        double slope = values[problem.gradientSlots[function][e]] * scales[variables[e]];
        most = Math.max(most, Math.abs(slope));
      }
    }
    return most;
  }

  private void writeRow(int function, double scale, double slack, double last) {
    double[] row = program.rows[rows];
    Arrays.fill(row, 0, n, 0);
    int[] variables = problem.gradientVariables[function];
    for (int e = 0; e < variables.length; e++) {
      int i = variables[e];
      if (columns[i] >= 0) {
        row[columns[i]] = values[problem.gradientSlots[function][e]] * scales[i] / scale;
      }
    }
    row[n - 1] = last;
    // A relaxed equality is aimed at the side of its band that the objective pulls toward.
    double band = 0.99 * Math.signum(multipliers[function]) * problem.innerMax(function);
    program.limits[rows] = (slack + band) / scale;
    program.equations[rows] = problem.isEquality(function);
    rowScales[rows] = scale;
    rowFunctions[rows++] = function;
  }

  private void writeHessian() {
    Arrays.fill(hessian, 0, n * n, 0);
    for (int f = 0; f < problem.functions; f++) {
      int[] entries = problem.hessians[f];
      for (int e = 0; multipliers[f] != 0 && e < entries.length; e += 3) {
        int i = entries[e];
        int j = entries[e + 1];
        double entry =
            multipliers[f] / objectiveScale * values[entries[e + 2]] * scales[i] * scales[j];
        if (columns[i] >= 0 && columns[j] >= 0 && Double.isFinite(entry)) {
          hessian[columns[i] * n + columns[j]] += entry;
          hessian[columns[j] * n + columns[i]] = hessian[columns[i] * n + columns[j]];
        }
      }
    }
    hessian[n * n - 1] = DAMPING;
  }

  /**
   * Makes the Hessian positive definite: first with curvature across the active constraints, which
   * leaves Newton's step along them as it is, and only then with a multiple of the identity.
   */
  private boolean convexify(double caution) {
    double size = 1e-3;
    for (int at = 0; at < n * n - 1; at++) {
      size = Math.max(size, Math.abs(hessian[at]));
    }
    double shift = 0;
    for (int attempt = 0; attempt < 10; attempt++) {
      meter.add((long) n * n * n / 3 + 100);
      double[] matrix = factor.clear(n);
      System.arraycopy(hessian, 0, matrix, 0, n * n);
      for (int k = 0; k < n - 1; k++) {
        matrix[k * n + k] += caution + shift + 1e-12 * size;
      }
      if (factor.factor()) {
        return true;
      }
      if (attempt == 0) {
        stiffenActive(10 * size);
      } else {
        shift = Math.max(10 * shift, 1e-3 * size);
      }
    }
    return false;
  }

  private void stiffenActive(double stiffness) {
    for (int i = 0; i < columns.length; i++) {
      if (held[i] && columns[i] >= 0) {
        hessian[columns[i] * (n + 1)] += stiffness;
      }
    }
    for (int r = 0; r < rows; r++) {
      double[] row = program.rows[r];
      for (int i = 0; multipliers[rowFunctions[r]] != 0 && i < n; i++) {
        for (int j = 0; row[i] != 0 && j < n; j++) {
          hessian[i * n + j] += stiffness * row[i] * row[j];
        }
      }
    }
  }

  private boolean readSolution(double[] x, double[] box) {
    length = 0;
    for (int i = 0; i < step.length; i++) {
      int k = columns[i];
      step[i] = k < 0 ? 0 : program.solution[k] * scales[i];
      if (k >= 0) {
        boolean atUpper = program.multipliers[rows + 2 * k] > 0;
        held[i] = atUpper || program.multipliers[rows + 2 * k + 1] > 0;
        step[i] = held[i] ? box[2 * i + (atUpper ? 1 : 0)] - x[i] : step[i];
        length = Math.max(length, Math.abs(program.solution[k]));
      }
    }
    Arrays.fill(multipliers, 0);
    for (int r = 0; r < rows; r++) {
      multipliers[rowFunctions[r]] = program.multipliers[r] * objectiveScale / rowScales[r];
    }
    change = program.solution[n - 1] * objectiveScale;
    return Double.isFinite(change + length);
  }
}

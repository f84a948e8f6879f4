package io.certifront.core.local;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.algebra.Cholesky;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/** A step's program in dense matrices, for an active-set method. It costs the cube of its size. */
final class DenseStepProgram extends StepProgram {
  private static final int MAX_VARIABLES = 250;
  private static final int MAX_ENTRIES = 250_000;

  private final ActiveSetQpSolver program;
  private final Cholesky factor = new Cholesky();
  private final WorkCounter counter;
  private final double[] hessian;
  private final int[] columns;
  private final int[] rowFunctions;
  private double[] inverseFactor = {};

  /** The unknowns: the free variables, and then t. */
  private int n;

  private int rows;

  DenseStepProgram(CompiledProblem problem, WorkCounter counter) {
    super(problem);
    this.counter = counter;
    int largest = problem.variables.length + 1;
    program = new ActiveSetQpSolver(largest, problem.functions, counter);
    hessian = new double[largest * largest];
    columns = new int[largest - 1];
    rowFunctions = new int[problem.functions];
  }

  static boolean suits(CompiledProblem problem) {
    return problem.variables.length <= MAX_VARIABLES
        && (long) problem.variables.length * problem.functions <= MAX_ENTRIES;
  }

  /** About the work of one solution. */
  static long cost(CompiledProblem problem) {
    long n = problem.variables.length;
    return n * n * (n + problem.functions);
  }

  @Override
  boolean load(double regularisation) {
    n = 0;
    for (int i = 0; i < columns.length; i++) {
      columns[i] = free[i] ? n : -1;
      if (free[i]) {
        program.lower[n] = lower[i];
        program.upper[n++] = upper[i];
      }
    }
    program.lower[n] = NEGATIVE_INFINITY;
    program.upper[n++] = POSITIVE_INFINITY;
    writeRows();
    writeHessian();
    if (!convexify(regularisation)) {
      return false;
    }
    inverseFactor = factor.invertFactor();
    return true;
  }

  @Override
  boolean solve(double accuracy) {
    for (int r = 0; r < rows; r++) {
      program.limits[r] = limits[rowFunctions[r]];
    }
    if (!program.solve(n, rows, inverseFactor)) {
      return false;
    }
    for (int i = 0; i < columns.length; i++) {
      int k = columns[i];
      if (k >= 0) {
        step[i] = program.solution[k];
        activeBounds[i] =
            program.multipliers[rows + 2 * k] > 0
                ? 1
                : program.multipliers[rows + 2 * k + 1] > 0 ? -1 : 0;
      }
    }
    for (int r = 0; r < rows; r++) {
      multipliers[rowFunctions[r]] = program.multipliers[r];
    }
    change = program.solution[n - 1];
    return true;
  }

  private void writeRows() {
    rows = 0;
    for (int f = 0; f < problem.functions; f++) {
      if (used[f]) {
        double[] row = program.rows[rows];
        Arrays.fill(row, 0, n, 0);
        int[] variables = problem.gradientVariables[f];
        for (int e = 0; e < variables.length; e++) {
          if (free[variables[e]]) {
            row[columns[variables[e]]] = jacobian[f][e];
          }
        }
        row[n - 1] = f < problem.objectives ? -1 : 0;
        program.equations[rows] = problem.isEquality(f);
        rowFunctions[rows++] = f;
      }
    }
  }

  private void writeHessian() {
    Arrays.fill(hessian, 0, n * n, 0);
    for (int f = 0; f < problem.functions; f++) {
      int[] entries = problem.hessians[f];
      for (int e = 0; weighted[f] && e < entries.length; e += 3) {
        int i = columns[entries[e]];
        int j = columns[entries[e + 1]];
        if (i >= 0 && j >= 0) {
          hessian[i * n + j] += hessians[f][e / 3];
          hessian[j * n + i] = hessian[i * n + j];
        }
      }
    }
    hessian[n * n - 1] = damping;
  }

  /**
   * Makes the Hessian positive definite: first with curvature across the active constraints, which
   * leaves Newton's step along them as it is, and only then with a multiple of the identity.
   */
  private boolean convexify(double regularisation) {
    double size = 1e-3;
    for (int at = 0; at < n * n - 1; at++) {
      size = Math.abs(hessian[at]) > size ? Math.abs(hessian[at]) : size;
    }
    double shift = 0;
    for (int attempt = 0; attempt < 10; attempt++) {
      counter.add((long) n * n * n / 3 + 100);
      double[] matrix = factor.clear(n);
      System.arraycopy(hessian, 0, matrix, 0, n * n);
      for (int k = 0; k < n - 1; k++) {
        matrix[k * n + k] += regularisation + shift + 1e-12 * size;
      }
      if (factor.factor()) {
        return true;
      }
      if (attempt == 0) {
        penaliseActive(10 * size);
      } else {
        shift = Math.max(10 * shift, 1e-3 * size);
      }
    }
    return false;
  }

  private void penaliseActive(double weight) {
    for (int i = 0; i < columns.length; i++) {
      if (activeBounds[i] != 0 && columns[i] >= 0) {
        hessian[columns[i] * (n + 1)] += weight;
      }
    }
    for (int r = 0; r < rows; r++) {
      double[] row = program.rows[r];
      for (int i = 0; weighted[rowFunctions[r]] && i < n; i++) {
        for (int j = 0; row[i] != 0 && j < n; j++) {
          hessian[i * n + j] += weight * row[i] * row[j];
        }
      }
    }
  }
}

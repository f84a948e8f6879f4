package io.certifront.core.local;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The quadratic program of one step: it minimises {@code t + damping t^2/2 + d'Hd/2} over the
 * scaled step d in the free variables, with a row for each function in use. An objective's row is
 * {@code jacobian . d - t <= limit}; a constraint's has no t, and may be an equation.
 */
abstract class StepProgram {
  final CompiledProblem problem;

  /**
   * Curvature in t. It damps long steps, and vanishes at a solution. Many variables together move t
   * further, so they get less.
   */
  final double damping;

  // For each variable.
  final boolean[] free;
  final double[] lower;
  final double[] upper;
  final double[] step;

  /** Which bound the last solution was held at: 1 for the upper, -1 for the lower, or 0. */
  final int[] activeBounds;

  // For each function. The entries are in the order of its gradient and Hessian in the problem.
  final boolean[] used;

  /** Whether it had a multiplier at the last step. H is the sum of these functions' Hessians. */
  final boolean[] weighted;

  final double[][] jacobian;
  final double[][] hessians;
  final double[] limits;
  final double[] multipliers;

  /** The solution's t. */
  double change;

  StepProgram(CompiledProblem problem) {
    this.problem = problem;
    int variables = problem.variables.length;
    damping = 0.1 / Math.max(1, variables / 20.0);
    free = new boolean[variables];
    lower = new double[variables];
    upper = new double[variables];
    step = new double[variables];
    activeBounds = new int[variables];
    used = new boolean[problem.functions];
    weighted = new boolean[problem.functions];
    jacobian = new double[problem.functions][];
    hessians = new double[problem.functions][];
    Arrays.setAll(jacobian, f -> new double[problem.gradientVariables[f].length]);
    Arrays.setAll(hessians, f -> new double[problem.hessians[f].length / 3]);
    limits = new double[problem.functions];
    multipliers = new double[problem.functions];
  }

  /** The cheaper kind for a problem; null if it is too large for both. */
  static @Nullable StepProgram of(CompiledProblem problem, WorkCounter counter) {
    if (!problem.hasGradients) {
      return null;
    }
    boolean dense = DenseStepProgram.suits(problem);
    StepProgram sparse =
        SparseStepProgram.within(
            dense ? DenseStepProgram.cost(problem) : Long.MAX_VALUE, problem, counter);
    return sparse == null && dense ? new DenseStepProgram(problem, counter) : sparse;
  }

  /**
   * Takes in all but the limits, and makes H convex enough. Returns false if it cannot.
   *
   * @param regularisation the least curvature in each variable
   */
  abstract boolean load(double regularisation);

  /**
   * Returns false if the rows seem inconsistent.
   *
   * @param accuracy an error in t that does not matter
   */
  abstract boolean solve(double accuracy);
}

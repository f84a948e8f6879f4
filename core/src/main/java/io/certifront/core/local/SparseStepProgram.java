package io.certifront.core.local;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.algebra.SparseLdl;
import io.certifront.core.algebra.SymmetricPattern;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A step's program as one sparse matrix {@code [H A'; A 0]}, for an {@link InteriorPointQpSolver}.
 * Its unknowns are the variables, t, and then the multiplier of each function.
 */
final class SparseStepProgram extends StepProgram {
  private static final int MAX_UNKNOWNS = 12_000;
  private static final long MAX_FACTOR_COST = 20_000_000;

  /** What one solution costs: this many factorisations, and this much for each unknown. */
  private static final int FACTORISATIONS = 15;

  private static final int WORK_PER_UNKNOWN = 1500;

  private final InteriorPointQpSolver method;
  private final SparseLdl system;
  private final int t;
  private final int[][] jacobianEntries;
  private final int[][] hessianEntries;

  private SparseStepProgram(CompiledProblem problem, SparseLdl system, WorkCounter counter) {
    super(problem);
    this.system = system;
    t = problem.variables.length;
    method = new InteriorPointQpSolver(system, t + 1, problem.functions, counter);
    jacobianEntries = new int[problem.functions][];
    hessianEntries = new int[problem.functions][];
    for (int f = 0; f < problem.functions; f++) {
      int row = t + 1 + f;
      int[] triples = problem.hessians[f];
      jacobianEntries[f] =
          Arrays.stream(problem.gradientVariables[f]).map(i -> system.entry(row, i)).toArray();
      hessianEntries[f] =
          IntStream.range(0, triples.length / 3)
              .map(e -> system.entry(triples[3 * e], triples[3 * e + 1]))
              .toArray();
    }
  }

  /** Null if a solution would take more than this much work, or too much in any case. */
  static @Nullable SparseStepProgram within(
      long work, CompiledProblem problem, WorkCounter counter) {
    int t = problem.variables.length;
    long unknowns = t + 1L + problem.functions;
    long factoring =
        Math.min(MAX_FACTOR_COST, (work - WORK_PER_UNKNOWN * unknowns) / FACTORISATIONS);
    if (unknowns > MAX_UNKNOWNS || factoring <= 0) {
      return null;
    }
    SymmetricPattern pattern = new SymmetricPattern((int) unknowns);
    for (int f = 0; f < problem.functions; f++) {
      for (int i : problem.gradientVariables[f]) {
        pattern.add(t + 1 + f, i);
      }
      if (f < problem.objectives) {
        pattern.add(t + 1 + f, t);
      }
      for (int e = 0; e < problem.hessians[f].length; e += 3) {
        pattern.add(problem.hessians[f][e], problem.hessians[f][e + 1]);
      }
    }
    SparseLdl system = SparseLdl.analyse(pattern, factoring, counter);
    return system == null ? null : new SparseStepProgram(problem, system, counter);
  }

  @Override
  boolean load(double regularisation) {
    double[] matrix = method.matrix;
    Arrays.fill(matrix, 0);
    for (int f = 0; f < problem.functions; f++) {
      for (int e = 0; weighted[f] && e < hessians[f].length; e++) {
        matrix[hessianEntries[f][e]] += hessians[f][e];
      }
      for (int e = 0; used[f] && e < jacobian[f].length; e++) {
        matrix[jacobianEntries[f][e]] = jacobian[f][e];
      }
      if (used[f] && f < problem.objectives) {
        matrix[system.entry(t + 1 + f, t)] = -1;
      }
      method.inequality[f] = used[f] && !problem.isEquality(f);
    }
    // A variable that is not free, like a row that is not used, is left with nothing to move it.
    for (int i = 0; i < t; i++) {
      matrix[method.diagonal[i]] += free[i] ? regularisation : 1;
      method.lower[i] = free[i] ? lower[i] : NEGATIVE_INFINITY;
      method.upper[i] = free[i] ? upper[i] : POSITIVE_INFINITY;
    }
    matrix[method.diagonal[t]] = damping;
    return true;
  }

  @Override
  boolean solve(double accuracy) {
    for (int f = 0; f < problem.functions; f++) {
      method.limits[f] = used[f] ? limits[f] : 0;
    }
    if (!method.solve(accuracy)) {
      return false;
    }
    for (int i = 0; i < t; i++) {
      step[i] = method.point[i];
      activeBounds[i] = method.activeBound(i);
    }
    Arrays.setAll(multipliers, method::multiplier);
    change = method.point[t];
    return true;
  }
}

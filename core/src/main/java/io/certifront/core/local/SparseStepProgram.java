package io.certifront.core.local;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.algebra.SparseLdl;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A step's program as one sparse matrix {@code [H A'; A 0]}, for an {@link InteriorPointQpSolver}
 * method. Its unknowns are the variables, t, and then the price of each function.
 */
final class SparseStepProgram extends StepProgram {
  private static final int MOST_UNKNOWNS = 12_000;
  private static final long MOST_FACTORING = 20_000_000;

  /** What one solution costs: this many factorisations, and this much for each unknown. */
  private static final int FACTORINGS = 15;

  private static final int WORK_PER_UNKNOWN = 1500;

  private final InteriorPointQpSolver method;
  private final SparseLdl system;
  private final int t;
  private final int[][] slopeEntries;
  private final int[][] curvatureEntries;

  private SparseStepProgram(CompiledProblem problem, SparseLdl system, WorkCounter meter) {
    super(problem);
    this.system = system;
    t = problem.variables.length;
    method = new InteriorPointQpSolver(system, t + 1, problem.functions, meter);
    slopeEntries = new int[problem.functions][];
    curvatureEntries = new int[problem.functions][];
    for (int f = 0; f < problem.functions; f++) {
      int row = t + 1 + f;
      int[] triples = problem.hessians[f];
      slopeEntries[f] =
          Arrays.stream(problem.gradientVariables[f]).map(i -> system.entry(row, i)).toArray();
      curvatureEntries[f] =
          IntStream.range(0, triples.length / 3)
              .map(e -> system.entry(triples[3 * e], triples[3 * e + 1]))
              .toArray();
    }
  }

  /** Null if a solution would take more than this much work, or too much in any case. */
  static @Nullable SparseStepProgram within(long work, CompiledProblem problem, WorkCounter meter) {
    int t = problem.variables.length;
    long unknowns = t + 1L + problem.functions;
    long factoring = Math.min(MOST_FACTORING, (work - WORK_PER_UNKNOWN * unknowns) / FACTORINGS);
    if (unknowns > MOST_UNKNOWNS || factoring <= 0) {
      return null;
    }
    BitSet[] neighbours = new BitSet[(int) unknowns];
    Arrays.setAll(neighbours, i -> new BitSet());
    for (int f = 0; f < problem.functions; f++) {
      for (int i : problem.gradientVariables[f]) {
        join(neighbours, t + 1 + f, i);
      }
      if (f < problem.objectives) {
        join(neighbours, t + 1 + f, t);
      }
      for (int e = 0; e < problem.hessians[f].length; e += 3) {
        join(neighbours, problem.hessians[f][e], problem.hessians[f][e + 1]);
      }
    }
    SparseLdl system = SparseLdl.plan(neighbours, factoring);
    return system == null ? null : new SparseStepProgram(problem, system, meter);
  }

  private static void join(BitSet[] neighbours, int i, int j) {
    neighbours[i].set(j, i != j);
    neighbours[j].set(i, i != j);
  }

  @Override
  boolean load(double caution) {
    double[] matrix = method.matrix;
    Arrays.fill(matrix, 0);
    for (int f = 0; f < problem.functions; f++) {
      for (int e = 0; weighted[f] && e < curvatures[f].length; e++) {
        matrix[curvatureEntries[f][e]] += curvatures[f][e];
      }
      for (int e = 0; used[f] && e < slopes[f].length; e++) {
        matrix[slopeEntries[f][e]] = slopes[f][e];
      }
      if (used[f] && f < problem.objectives) {
        matrix[system.entry(t + 1 + f, t)] = -1;
      }
      method.signed[f] = used[f] && !problem.isEquality(f);
    }
    // A variable that is not free, like a row that is not used, is left with nothing to move it.
    for (int i = 0; i < t; i++) {
      matrix[method.diagonal[i]] += free[i] ? caution : 1;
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
      moves[i] = method.point[i];
      held[i] = method.heldAt(i);
    }
    Arrays.setAll(prices, method::price);
    change = method.point[t];
    return true;
  }
}

package io.certifront.core.local;

import io.certifront.core.algebra.SparseLdl;
import io.certifront.core.algebra.SymmetricPattern;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The sparse symmetric matrix {@code [H J'; J 0]} plus a diagonal, and solutions with it. */
final class KktSystem {
  /** The most operations that one factorisation may take. */
  private static final long MAX_FACTOR_COST = 200_000_000;

  /** For each unknown, and then for each row. */
  final double[] diagonal;

  private final SparseLdl ldl;
  private final WorkCounter counter;
  private final int[] diagonalEntries;
  private final int[][] jacobianEntries;
  private final int[] hessianEntries;
  private final double[] matrix;
  private final double[] rightSide;
  private final double[] correction;

  private KktSystem(
      SparseLdl ldl, int unknowns, int[][] rows, int[] hessianPairs, WorkCounter counter) {
    this.ldl = ldl;
    this.counter = counter;
    diagonal = new double[unknowns + rows.length];
    rightSide = new double[diagonal.length];
    correction = new double[diagonal.length];
    matrix = new double[ldl.entries()];
    diagonalEntries = new int[diagonal.length];
    for (int i = 0; i < diagonal.length; i++) {
      diagonalEntries[i] = ldl.entry(i, i);
    }
    jacobianEntries = new int[rows.length][];
    for (int r = 0; r < rows.length; r++) {
      jacobianEntries[r] = new int[rows[r].length];
      for (int e = 0; e < rows[r].length; e++) {
        jacobianEntries[r][e] = ldl.entry(unknowns + r, rows[r][e]);
      }
    }
    hessianEntries = new int[hessianPairs.length / 2];
    for (int e = 0; e < hessianEntries.length; e++) {
      hessianEntries[e] = ldl.entry(hessianPairs[2 * e], hessianPairs[2 * e + 1]);
    }
  }

  /**
   * Null if a factorisation would cost too much, or the run is stopped.
   *
   * @param rows the columns of each row of J
   * @param hessianPairs the row and column of each entry in one triangle of H; repeats are added up
   */
  static @Nullable KktSystem of(
      int unknowns, int[][] rows, int[] hessianPairs, WorkCounter counter) {
    SymmetricPattern pattern = new SymmetricPattern(unknowns + rows.length);
    for (int r = 0; r < rows.length; r++) {
      for (int column : rows[r]) {
        pattern.add(unknowns + r, column);
      }
    }
    for (int at = 0; at < hessianPairs.length; at += 2) {
      pattern.add(hessianPairs[at], hessianPairs[at + 1]);
    }
    SparseLdl ldl = SparseLdl.analyse(pattern, MAX_FACTOR_COST, counter);
    return ldl == null ? null : new KktSystem(ldl, unknowns, rows, hessianPairs, counter);
  }

  /** Returns whether the matrix has one positive eigenvalue for each unknown, as at a minimum. */
  boolean factor(double[][] jacobian, double[] hessian) {

    Arrays.fill(matrix, 0);
    for (int i = 0; i < diagonal.length; i++) {
      matrix[diagonalEntries[i]] = diagonal[i];
    }
    for (int r = 0; r < jacobian.length; r++) {
      for (int e = 0; e < jacobian[r].length; e++) {
        matrix[jacobianEntries[r][e]] = jacobian[r][e];
      }
    }
    for (int e = 0; e < hessian.length; e++) {
      matrix[hessianEntries[e]] += hessian[e];
    }
    System.arraycopy(matrix, 0, ldl.matrix(), 0, matrix.length);
    int positive = ldl.factor();
    counter.add(2 * ldl.operations() + 6L * matrix.length);
    return positive == diagonal.length - jacobian.length;
  }

  /** Replaces a right-hand side by the solution, refined once since the pivots may be small. */
  void solve(double[] vector) {
    counter.add(12L * matrix.length + 20L * vector.length);
    System.arraycopy(vector, 0, rightSide, 0, vector.length);
    ldl.solve(vector);
    ldl.multiply(matrix, vector, correction);
    for (int i = 0; i < vector.length; i++) {
      correction[i] = rightSide[i] - correction[i];
    }
    ldl.solve(correction);
    for (int i = 0; i < vector.length; i++) {
      vector[i] += correction[i];
    }
  }
}

package io.certifront.prover.taylor;

import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/**
 * Splits a symmetric matrix into a diagonal and {@code L L'}, with little of the diagonal negative.
 */
final class Convexification {
  /** A definite matrix leaves this share of its diagonal out of the factor, to absorb rounding. */
  private static final double MARGIN = 1e-7;

  private static final double MIN_EXPONENT = -16;
  private static final int BISECTIONS = 6;

  final double[] diagonal;

  /** The unknowns that share an entry with another. The factor is about these. */
  final int[] coupled;

  /** The rows of L. */
  final double[][] factor;

  private final double[][] matrix;
  private final WorkCounter counter;

  /** The allowances say how negative each entry of the diagonal may be at no cost. */
  Convexification(double[][] matrix, double[] allowances, WorkCounter counter) {
    this.matrix = matrix;
    this.counter = counter;
    int n = matrix.length;
    diagonal = new double[n];
    double[] deficits = new double[n];
    int[] found = new int[n];
    int count = 0;
    for (int i = 0; i < n; i++) {
      double others = 0;
      for (int j = 0; j < n; j++) {
        others += i == j ? 0 : Math.abs(matrix[i][j]);
      }
      diagonal[i] = others > 0 ? MARGIN * matrix[i][i] : matrix[i][i];
      deficits[i] = Math.max(MARGIN * others, (1 + MARGIN) * others - Math.max(0, matrix[i][i]));
      found[count] = i;
      count += others > 0 ? 1 : 0;
    }
    coupled = Arrays.copyOf(found, count);
    factor = new double[count][count];
    if (isDefinite() || shift(deficits, allowances, MARGIN)) {
      return;
    }
    // By Gershgorin's theorem the whole deficits suffice.
    double failed = MIN_EXPONENT;
    double passed = 0;
    for (int k = 0; k < BISECTIONS; k++) {
      double exponent = (failed + passed) / 2;
      if (shift(deficits, allowances, Math.pow(2, exponent))) {
        passed = exponent;
      } else {
        failed = exponent;
      }
    }
    if (!shift(deficits, allowances, Math.pow(2, passed))) {
      Arrays.fill(diagonal, Double.NaN);
    }
  }

  boolean isConvex() {
    for (double entry : diagonal) {
      if (!(entry >= 0)) {
        return false;
      }
    }
    return true;
  }

  private boolean shift(double[] deficits, double[] allowances, double share) {
    for (int i : coupled) {
      double free = Math.min(allowances[i] + Math.min(0, matrix[i][i]), 8 * deficits[i]);
      diagonal[i] = Math.min(0, matrix[i][i]) - Math.max(free, share * deficits[i]);
    }
    return isDefinite();
  }

  private boolean isDefinite() {
    int n = coupled.length;
    counter.add(20 + (long) n * n * n / 3);
    for (int r = 0; r < n; r++) {
      for (int c = 0; c <= r; c++) {
        double rest = matrix[coupled[r]][coupled[c]] - (r == c ? diagonal[coupled[r]] : 0);
        for (int k = 0; k < c; k++) {
          rest -= factor[r][k] * factor[c][k];
        }
        if (r == c && !(rest > 0)) {
          return false;
        }
        factor[r][c] = r == c ? Math.sqrt(rest) : rest / factor[c][c];
      }
    }
    return true;
  }
}

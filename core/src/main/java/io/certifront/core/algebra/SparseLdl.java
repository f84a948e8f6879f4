package io.certifront.core.algebra;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rounding;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The factorisation L D L' of a sparse symmetric matrix with a fixed pattern, in the order of
 * minimum degree and without pivoting. That suits a quasi-definite matrix (Vanderbei 1995), which
 * EJML's sparse Cholesky does not take.
 */
public final class SparseLdl {
  /** The unknown at each place of the order, and each unknown's place. */
  private final int[] order;

  private final int[] places;

  /** Column k has its diagonal at {@code starts[k]}, and then its other rows in order. */
  private final int[] starts;

  private final int[] rows;
  private final double[] factor;
  private final double[] work;
  private long operations;

  private SparseLdl(int[] order, int[][] columns) {
    this.order = order;
    places = new int[order.length];
    starts = new int[order.length + 1];
    for (int k = 0; k < order.length; k++) {
      places[order[k]] = k;
      starts[k + 1] = starts[k] + 1 + columns[order[k]].length;
    }
    rows = new int[starts[order.length]];
    for (int k = 0; k < order.length; k++) {
      int at = starts[k];
      rows[at++] = k;
      for (int i : columns[order[k]]) {
        rows[at++] = places[i];
      }
      Arrays.sort(rows, starts[k], at);
    }
    factor = new double[rows.length];
    work = new double[order.length];
  }

  /** Null if a factorisation would take more than this many operations, or once stopped. */
  public static @Nullable SparseLdl analyse(
      SymmetricPattern pattern, long maxCost, WorkCounter counter) {
    MinimumDegree ordering = new MinimumDegree(pattern);
    return ordering.run(maxCost, counter) ? new SparseLdl(ordering.order, ordering.columns) : null;
  }

  /** The operations of the last factorisation. Zeros in the matrix save some. */
  public long operations() {
    return operations;
  }

  /** How many entries a matrix has. */
  public int entries() {
    return rows.length;
  }

  /** Where a matrix keeps an entry of the pattern, or of the diagonal. */
  public int entry(int i, int j) {
    int column = Math.min(places[i], places[j]);
    return Arrays.binarySearch(
        rows, starts[column], starts[column + 1], Math.max(places[i], places[j]));
  }

  /** The matrix to fill in before {@link #factor}, which overwrites it. */
  public double[] matrix() {
    return factor;
  }

  /** Returns how many eigenvalues are positive; -1 if the factorisation broke down. */
  public int factor() {
    int positive = 0;
    operations = rows.length;
    for (int k = 0; k < order.length; k++) {
      double pivot = factor[starts[k]];
      if (pivot == 0 || !Double.isFinite(pivot)) {
        return -1;
      }
      positive += pivot > 0 ? 1 : 0;
      for (int p = starts[k] + 1; p < starts[k + 1]; p++) {
        double ratio = factor[p] / pivot;
        // The rest of this column lies within the pattern of the one that it changes.
        for (int q = p, at = starts[rows[p]]; ratio != 0 && q < starts[k + 1]; q++) {
          at = rows[at] == rows[q] ? at : find(rows[q], at + 1, starts[rows[p] + 1]);
          factor[at++] -= ratio * factor[q];
        }
        operations += ratio == 0 ? 0 : starts[k + 1] - p;
        factor[p] = ratio;
      }
    }
    return positive;
  }

  /**
   * After a factorisation of A: numbers r such that {@code z'(A - LDL')z} is at least minus the sum
   * of {@code r[i] z[i]^2}, in exact arithmetic, by Gershgorin.
   *
   * @param norms positive; an entry's error is shared between its row and column in their ratio
   */
  public double[] residualBounds(double[] matrix, double[] norms) {
    double[] lows = matrix.clone();
    double[] highs = matrix.clone();
    double[] bounds = new double[order.length];
    Interval scaled = new Interval();
    Interval product = new Interval();
    for (int k = 0; k < order.length; k++) {
      double pivot = factor[starts[k]];
      for (int p = starts[k]; p < starts[k + 1]; p++) {
        double first = p == starts[k] ? 1 : factor[p];
        DirectedRounding.mul(scaled, pivot, pivot, first, first);
        for (int q = p, at = starts[rows[p]]; first != 0 && q < starts[k + 1]; q++, at++) {
          at = rows[at] == rows[q] ? at : find(rows[q], at + 1, starts[rows[p] + 1]);
          double second = q == starts[k] ? 1 : factor[q];
          DirectedRounding.mul(product, scaled.lo, scaled.hi, second, second);
          lows[at] = Rounding.subDown(lows[at], product.hi);
          highs[at] = Rounding.subUp(highs[at], product.lo);
        }
      }
      for (int p = starts[k]; p < starts[k + 1]; p++) {
        int i = order[k];
        int j = order[rows[p]];
        double error = Interval.magnitude(lows[p], highs[p]);
        bounds[i] =
            Rounding.addUp(bounds[i], Rounding.divUp(Rounding.mulUp(error, norms[i]), norms[j]));
        if (i != j) {
          bounds[j] =
              Rounding.addUp(bounds[j], Rounding.divUp(Rounding.mulUp(error, norms[j]), norms[i]));
        }
      }
    }
    return bounds;
  }

  /** Where a row is among these entries. It is mostly near, but a dense row may be far off. */
  private int find(int row, int from, int to) {
    for (int at = from; at < from + 8; at++) {
      if (rows[at] == row) {
        return at;
      }
    }
    return Arrays.binarySearch(rows, from + 8, to, row);
  }

  /** Replaces a right-hand side by the solution. */
  public void solve(double[] vector) {
    for (int k = 0; k < order.length; k++) {
      work[k] = vector[order[k]];
    }
    for (int k = 0; k < order.length; k++) {
      for (int p = starts[k] + 1; p < starts[k + 1]; p++) {
        work[rows[p]] -= factor[p] * work[k];
      }
    }
    for (int k = order.length - 1; k >= 0; k--) {
      double sum = work[k] / factor[starts[k]];
      for (int p = starts[k] + 1; p < starts[k + 1]; p++) {
        sum -= factor[p] * work[rows[p]];
      }
      work[k] = sum;
      vector[order[k]] = sum;
    }
  }

  /** Writes the product of a matrix of this pattern with a vector. */
  public void multiply(double[] matrix, double[] vector, double[] product) {
    Arrays.fill(product, 0);
    for (int k = 0; k < order.length; k++) {
      int j = order[k];
      double sum = matrix[starts[k]] * vector[j];
      for (int p = starts[k] + 1; p < starts[k + 1]; p++) {
        sum += matrix[p] * vector[order[rows[p]]];
        product[order[rows[p]]] += matrix[p] * vector[j];
      }
      product[j] += sum;
    }
  }
}

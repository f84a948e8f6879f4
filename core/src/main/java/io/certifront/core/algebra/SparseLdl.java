package io.certifront.core.algebra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;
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
  private final long cost;

  private SparseLdl(int[] order, BitSet[] columns, long cost) {
    this.order = order;
    this.cost = cost;
    places = new int[order.length];
    starts = new int[order.length + 1];
    for (int k = 0; k < order.length; k++) {
      places[order[k]] = k;
      starts[k + 1] = starts[k] + 1 + columns[order[k]].cardinality();
    }
    rows = new int[starts[order.length]];
    for (int k = 0; k < order.length; k++) {
      int at = starts[k];
      rows[at++] = k;
      BitSet column = columns[order[k]];
      for (int i = column.nextSetBit(0); i >= 0; i = column.nextSetBit(i + 1)) {
        rows[at++] = places[i];
      }
      Arrays.sort(rows, starts[k], at);
    }
    factor = new double[rows.length];
    work = new double[order.length];
  }

  /**
   * Plans the factorisation; null if it would take more than this many operations.
   *
   * @param neighbours where each row has entries off the diagonal. It is used up.
   */
  public static @Nullable SparseLdl plan(BitSet[] neighbours, long mostCost) {
    int[] degrees = Arrays.stream(neighbours).mapToInt(BitSet::cardinality).toArray();
    // Each entry is a degree and an unknown. One whose degree has changed since is passed over.
    PriorityQueue<Long> candidates = new PriorityQueue<>();
    for (int i = 0; i < degrees.length; i++) {
      candidates.add((long) degrees[i] << 32 | i);
    }
    int[] order = new int[neighbours.length];
    long cost = 0;
    for (int k = 0; k < order.length; k++) {
      long least = candidates.remove();
      while (degrees[(int) least] != least >> 32) {
        least = candidates.remove();
      }
      int pivot = (int) least;
      cost += (degrees[pivot] + 2L) * (degrees[pivot] + 2L) / 2;
      if (cost > mostCost) {
        return null;
      }
      order[k] = pivot;
      degrees[pivot] = Integer.MAX_VALUE;
      BitSet clique = neighbours[pivot];
      for (int i = clique.nextSetBit(0); i >= 0; i = clique.nextSetBit(i + 1)) {
        neighbours[i].or(clique);
        neighbours[i].clear(i);
        neighbours[i].clear(pivot);
        degrees[i] = neighbours[i].cardinality();
        candidates.add((long) degrees[i] << 32 | i);
      }
    }
    return new SparseLdl(order, neighbours, cost);
  }

  /** About the operations of one factorisation. */
  public long cost() {
    return cost;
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
          while (rows[at] != rows[q]) {
            at++;
          }
          factor[at] -= ratio * factor[q];
        }
        factor[p] = ratio;
      }
    }
    return positive;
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

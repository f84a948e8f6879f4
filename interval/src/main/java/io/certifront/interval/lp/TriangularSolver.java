package io.certifront.interval.lp;

import io.certifront.core.work.WorkCounter;

/**
 * Solves triangular systems in place. While few positions are nonzero, a heap yields them in order,
 * so the cost follows the nonzeros. Otherwise all positions are visited, which is faster per entry.
 */
final class TriangularSolver {
  private static final double MIN_VALUE = 1e-14;

  /** The heap is used while there are this many positions for each nonzero, and so many in all. */
  private static final int MIN_SPARSITY = 40;

  private static final int MIN_SPARSE_SIZE = 600;

  /** Zero wherever {@link #positions} does not list it. */
  double[] values = new double[0];

  int[] positions = new int[0];
  int count;

  private final WorkCounter counter;
  private boolean[] queued = new boolean[0];
  private int[] heap = new int[0];
  private int heapSize;

  TriangularSolver(WorkCounter counter) {
    this.counter = counter;
  }

  void reserve(int capacity) {
    if (capacity > values.length) {
      values = new double[2 * capacity];
      positions = new int[2 * capacity];
      queued = new boolean[2 * capacity];
      heap = new int[2 * capacity];
    }
  }

  /** Solves from the first position up, with the matrix's vectors as equations. */
  void solveAscending(TriangularMatrix matrix) {
    int first = solveSparse(matrix, true);
    double[] x = values;
    double[] diagonal = matrix.inverseDiagonal;
    int[] starts = matrix.transposed.starts;
    int[] indices = matrix.transposed.indices;
    double[] entries = matrix.transposed.values;
    double[] appended = matrix.vectors.values;
    int[] last = matrix.lastEntries;
    int[] previous = matrix.previousEntries;
    int[] owners = matrix.owners;
    int[] found = positions;
    int size = matrix.size();
    int n = count;
    int steps = 0;
    for (int p = first; p < size; p++) {
      double value = x[p];
      if (value > MIN_VALUE || value < -MIN_VALUE) {
        value *= diagonal[p];
        x[p] = value;
        if (value != 0) {
          found[n++] = p;
          int k = starts[p];
          int end = starts[p + 1];
          for (steps += end - k; k < end; k++) {
            x[indices[k]] -= value * entries[k];
          }
          for (k = last[p]; k >= 0; k = previous[k], steps++) {
            x[owners[k]] -= value * appended[k];
          }
        }
      } else {
        x[p] = 0;
      }
    }
    counter.add(size - first + 2L * steps + 8L * (n - count));
    count = n;
  }

  /** Solves from the last position down, with the matrix's vectors as the unknowns' columns. */
  void solveDescending(TriangularMatrix matrix) {
    int first = -solveSparse(matrix, false);
    double[] x = values;
    double[] diagonal = matrix.inverseDiagonal;
    int[] starts = matrix.vectors.starts;
    int[] indices = matrix.vectors.indices;
    double[] entries = matrix.vectors.values;
    int[] found = positions;
    int n = count;
    int steps = 0;
    for (int p = first; p >= 0; p--) {
      double value = x[p];
      x[p] = 0;
      if (value > MIN_VALUE || value < -MIN_VALUE) {
        value *= diagonal[p];
        if (value != 0) {
          x[p] = value;
          found[n++] = p;
          int k = starts[p];
          int end = starts[p + 1];
          for (steps += end - k; k < end; k++) {
            x[indices[k]] -= value * entries[k];
          }
        }
      }
    }
    counter.add(first + 1 + 2L * steps + 8L * (n - count));
    count = n;
  }

  /**
   * Solves for as long as the vector is sparse. Returns the key of the first position that is left,
   * which is the position itself, negated when descending.
   */
  private int solveSparse(TriangularMatrix matrix, boolean ascending) {
    int sign = ascending ? 1 : -1;
    int end = ascending ? matrix.size() : 1;
    int maxCount = matrix.size() < MIN_SPARSE_SIZE ? 0 : matrix.size() / MIN_SPARSITY;
    int pending = count;
    count = 0;
    if (pending > maxCount) {
      for (int k = 0; k < pending; k++) {
        end = Math.min(end, sign * positions[k]);
      }
      return end;
    }
    for (int k = 0; k < pending; k++) {
      enqueue(positions[k], sign);
    }
    while (heapSize > 0 && count + heapSize <= maxCount) {
      int p = sign * dequeue();
      queued[p] = false;
      values[p] = Math.abs(values[p]) > MIN_VALUE ? values[p] * matrix.inverseDiagonal[p] : 0;
      if (values[p] != 0) {
        positions[count++] = p;
        eliminate(matrix, p, sign);
      }
    }
    for (int k = 0; k < heapSize; k++) {
      queued[sign * heap[k]] = false;
    }
    end = heapSize > 0 ? heap[0] : end;
    heapSize = 0;
    return end;
  }

  private void eliminate(TriangularMatrix matrix, int p, int sign) {
    PackedVectors vectors = sign > 0 ? matrix.transposed : matrix.vectors;
    for (int k = vectors.starts[p]; k < vectors.starts[p + 1]; k++) {
      values[vectors.indices[k]] -= values[p] * vectors.values[k];
      enqueue(vectors.indices[k], sign);
    }
    for (int k = sign > 0 ? matrix.lastEntries[p] : -1; k >= 0; k = matrix.previousEntries[k]) {
      values[matrix.owners[k]] -= values[p] * matrix.vectors.values[k];
      enqueue(matrix.owners[k], sign);
    }
  }

  private void enqueue(int position, int sign) {
    counter.add(queued[position] ? 5 : 35);
    if (!queued[position]) {
      queued[position] = true;
      int key = sign * position;
      int place = heapSize++;
      for (; place > 0 && heap[(place - 1) >> 1] > key; place = (place - 1) >> 1) {
        heap[place] = heap[(place - 1) >> 1];
      }
      heap[place] = key;
    }
  }

  private int dequeue() {
    int first = heap[0];
    int key = heap[--heapSize];
    int place = 0;
    for (int child = 1; child < heapSize; child = 2 * place + 1) {
      child += child + 1 < heapSize && heap[child + 1] < heap[child] ? 1 : 0;
      if (heap[child] >= key) {
        break;
      }
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = key;
    return first;
  }
}

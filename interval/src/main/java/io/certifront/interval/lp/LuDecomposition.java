package io.certifront.interval.lp;

import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/**
 * Factorises a basis matrix: first the slacks, then column and row singletons, then the remaining
 * kernel. A pivot's place in that order is its position, and L and U are triangular in positions.
 *
 * <p>Any set of variables may be proposed. Dependent ones get no position, and slacks cover the
 * rows that are left. After a stop signal, slacks replace the rest of the kernel.
 */
final class LuDecomposition {
  static final double MIN_PIVOT = 1e-11;

  private final ScaledMatrix matrix;
  private final WorkCounter counter;
  private final MarkowitzElimination kernel;

  /** The entries off the diagonals. L has a unit diagonal. */
  final Triplets lower = new Triplets();

  final Triplets upper = new Triplets();

  /** The position of each row, and of each variable, or -1. */
  int[] rowPositions = new int[0];

  int[] variablePositions = new int[0];

  /** For each position. These have room for the positions that updates add. */
  int[] rows = new int[0];

  int[] variables = new int[0];
  double[] inverseDiagonal = new double[0];

  /** The proposed columns, and for each column without a pivot its entries in such rows. */
  private final int[] columns;

  private final int[] columnCounts;
  private int[] rowCounts = new int[0];

  /** For each row the exclusive or of its remaining columns, which names the last one. */
  private int[] rowColumnSums = new int[0];

  private int[] stack = new int[0];
  private int[] kernelIndices = new int[0];
  private int columnCount;
  private int pivots;

  LuDecomposition(ScaledMatrix matrix, WorkCounter counter) {
    this.matrix = matrix;
    this.counter = counter;
    kernel = new MarkowitzElimination(counter);
    columns = new int[matrix.columnCount];
    columnCounts = new int[matrix.columnCount];
  }

  /** Factorises the variables whose state is basic. */
  void decompose(byte[] states, int positionCapacity) {
    int n = matrix.columnCount;
    int m = matrix.rowCount();
    reset(n, m, positionCapacity);
    for (int i = 0; i < m; i++) {
      if (states[n + i] == LpBasis.BASIC) {
        pivot(i, n + i, -1);
      }
    }
    columnCount = 0;
    for (int j = 0; j < n; j++) {
      if (states[j] == LpBasis.BASIC) {
        columns[columnCount++] = j;
      }
    }
    count();
    pivotColumnSingletons();
    pivotRowSingletons();
    if (pivots < m) {
      eliminateKernel();
    }
    for (int i = 0; i < m && pivots < m; i++) {
      if (rowPositions[i] < 0) {
        pivot(i, n + i, -1);
      }
    }
    toPositions(lower);
    toPositions(upper);
    counter.add(2L * n + 8L * m + 30L * columnCount + 15L * (lower.size + upper.size));
  }

  private void reset(int n, int m, int positionCapacity) {
    if (positionCapacity > rows.length) {
      int capacity = positionCapacity + m / 2;
      rows = new int[capacity];
      variables = new int[capacity];
      inverseDiagonal = new double[capacity];
      rowPositions = new int[capacity];
      rowCounts = new int[capacity];
      rowColumnSums = new int[capacity];
      kernelIndices = new int[capacity];
      variablePositions = new int[n + capacity];
      stack = new int[n + capacity];
    }
    Arrays.fill(rowPositions, 0, m, -1);
    Arrays.fill(variablePositions, 0, n + m, -1);
    Arrays.fill(rowCounts, 0, m, 0);
    Arrays.fill(rowColumnSums, 0, m, 0);
    Arrays.fill(columnCounts, 0);
    lower.size = 0;
    upper.size = 0;
    pivots = 0;
  }

  private void count() {
    PackedVectors a = matrix.byColumn;
    for (int c = 0; c < columnCount; c++) {
      int j = columns[c];
      for (int k = a.starts[j], end = a.starts[j + 1]; k < end; k++) {
        int i = a.indices[k];
        if (rowPositions[i] < 0) {
          columnCounts[j]++;
          rowCounts[i]++;
          rowColumnSums[i] ^= j;
        } else {
          upper.add(i, j, a.values[k]);
        }
      }
    }
  }

  private void pivotColumnSingletons() {
    PackedVectors a = matrix.byColumn;
    PackedVectors byRow = matrix.byRow;
    int top = 0;
    for (int c = 0; c < columnCount; c++) {
      if (columnCounts[columns[c]] == 1) {
        stack[top++] = columns[c];
      }
    }
    while (top > 0) {
      int j = stack[--top];
      if (columnCounts[j] != 1) {
        continue;
      }
      int entry = a.starts[j];
      while (rowPositions[a.indices[entry]] >= 0) {
        entry++;
      }
      if (Math.abs(a.values[entry]) >= MIN_PIVOT) {
        int i = a.indices[entry];
        pivot(i, j, a.values[entry]);
        columnCounts[j] = 0;
        for (int k = byRow.starts[i], end = byRow.starts[i + 1]; k < end; k++) {
          int other = byRow.indices[k];
          if (columnCounts[other] > 0) {
            upper.add(i, other, byRow.values[k]);
            if (--columnCounts[other] == 1) {
              stack[top++] = other;
            }
          }
        }
      }
    }
  }

  private void pivotRowSingletons() {
    PackedVectors a = matrix.byColumn;
    int top = 0;
    for (int i = 0; i < matrix.rowCount(); i++) {
      if (rowCounts[i] == 1 && rowPositions[i] < 0) {
        stack[top++] = i;
      }
    }
    while (top > 0) {
      int i = stack[--top];
      if (rowCounts[i] != 1) {
        continue;
      }
      int j = rowColumnSums[i];
      double value = a.values[Arrays.binarySearch(a.indices, a.starts[j], a.starts[j + 1], i)];
      if (Math.abs(value) >= MIN_PIVOT) {
        pivot(i, j, value);
        columnCounts[j] = 0;
        for (int k = a.starts[j], end = a.starts[j + 1]; k < end; k++) {
          int other = a.indices[k];
          if (rowPositions[other] < 0) {
            lower.add(other, j, a.values[k] / value);
            rowColumnSums[other] ^= j;
            if (--rowCounts[other] == 1) {
              stack[top++] = other;
            }
          }
        }
      }
    }
  }

  private void eliminateKernel() {
    int[] kernelRows = stack;
    int height = 0;
    for (int i = 0; i < matrix.rowCount(); i++) {
      if (rowPositions[i] < 0) {
        kernelIndices[i] = height;
        kernelRows[height++] = i;
      }
    }
    int width = 0;
    for (int c = 0; c < columnCount; c++) {
      if (columnCounts[columns[c]] > 0) {
        columns[width++] = columns[c];
      }
    }
    kernel.reset(Math.max(height, width));
    PackedVectors a = matrix.byColumn;
    for (int c = 0; c < width; c++) {
      for (int k = a.starts[columns[c]], end = a.starts[columns[c] + 1]; k < end; k++) {
        if (rowPositions[a.indices[k]] < 0) {
          kernel.add(kernelIndices[a.indices[k]], c, a.values[k]);
        }
      }
    }
    kernel.start();
    int firstLower = lower.size;
    int firstUpper = upper.size;
    for (int step = 1; (step % 64 != 0 || !counter.isStopped()) && kernel.findPivot(); step++) {
      double value = kernel.eliminate(lower, upper);
      pivot(kernelRows[kernel.pivotRow], columns[kernel.pivotColumn], value);
    }
    fromKernel(lower, firstLower, kernelRows);
    fromKernel(upper, firstUpper, kernelRows);
  }

  private void fromKernel(Triplets entries, int first, int[] kernelRows) {
    for (int k = first; k < entries.size; k++) {
      entries.rows[k] = kernelRows[entries.rows[k]];
      entries.columns[k] = columns[entries.columns[k]];
    }
  }

  private void pivot(int row, int variable, double value) {
    rowPositions[row] = pivots;
    variablePositions[variable] = pivots;
    rows[pivots] = row;
    variables[pivots] = variable;
    inverseDiagonal[pivots++] = 1 / value;
  }

  /** Renumbers the entries, and drops those of dependent columns. */
  private void toPositions(Triplets entries) {
    int size = 0;
    for (int k = 0; k < entries.size; k++) {
      int position = variablePositions[entries.columns[k]];
      if (position >= 0) {
        entries.rows[size] = rowPositions[entries.rows[k]];
        entries.columns[size] = position;
        entries.values[size++] = entries.values[k];
      }
    }
    entries.size = size;
  }
}

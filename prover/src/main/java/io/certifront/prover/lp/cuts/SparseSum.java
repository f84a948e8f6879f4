package io.certifront.prover.lp.cuts;

import io.certifront.interval.lp.Row;

/** Accumulates a linear form over the columns, with the size of what went into each entry. */
final class SparseSum {
  final int[] columns;
  final double[] values;

  /** The sum of the absolute values of an entry's summands, which bounds its rounding error. */
  final double[] sizes;

  int count;

  SparseSum(int columnCount) {
    columns = new int[columnCount];
    values = new double[columnCount];
    sizes = new double[columnCount];
  }

  void clear() {
    for (int k = 0; k < count; k++) {
      values[columns[k]] = 0;
      sizes[columns[k]] = 0;
    }
    count = 0;
  }

  void add(int column, double value) {
    if (value != 0) {
      if (sizes[column] == 0) {
        columns[count++] = column;
      }
      values[column] += value;
      sizes[column] += Math.abs(value);
    }
  }

  void add(Row row, double factor) {
    for (int k = 0; k < row.size(); k++) {
      add(row.column(k), factor * row.value(k));
    }
  }

  /** Whether the entry is no more than a rounding error. */
  boolean cancels(int column) {
    return Math.abs(values[column]) <= 1e-12 * sizes[column];
  }
}

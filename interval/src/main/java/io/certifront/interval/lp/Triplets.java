package io.certifront.interval.lp;

import java.util.Arrays;

/** The entries of a sparse matrix, in any order. */
final class Triplets {
  int[] rows = new int[64];
  int[] columns = new int[64];
  double[] values = new double[64];
  int size;

  void add(int row, int column, double value) {
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, 2 * size);
      columns = Arrays.copyOf(columns, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    rows[size] = row;
    columns[size] = column;
    values[size++] = value;
  }
}

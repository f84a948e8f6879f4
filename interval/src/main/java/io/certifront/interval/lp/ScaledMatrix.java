package io.certifront.interval.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The rows of a linear program, scaled by powers of two. Row i reads {@code a.x - s = 0}, where the
 * slack s is the variable {@code columnCount + i}, bounded by the row's sides.
 */
final class ScaledMatrix {
  private static final int MAX_COLUMN_EXPONENT = 13;
  private static final int MAX_ROW_EXPONENT = 900;
  private static final int SCALING_PASSES = 3;

  /** A mean is taken as if no coefficient were smaller than this part of the largest. */
  private static final double MIN_COEFFICIENT_RATIO = 1e-6;

  final int columnCount;
  final List<Row> rows = new ArrayList<>();
  final PackedVectors byRow = new PackedVectors();

  /** Up to date only after {@link #transpose}. */
  final PackedVectors byColumn = new PackedVectors();

  /** A column's true value is its scaled value times this. */
  final double[] columnScales;

  /** A row is multiplied by this. */
  double[] rowScales = new double[16];

  private boolean transposed;

  ScaledMatrix(int columnCount) {
    this.columnCount = columnCount;
    columnScales = new double[columnCount];
    Arrays.fill(columnScales, 1);
  }

  int rowCount() {
    return rows.size();
  }

  void add(Row row) {
    if (rows.size() == rowScales.length) {
      rowScales = Arrays.copyOf(rowScales, 2 * rows.size());
    }
    rows.add(row);
    pack(row);
  }

  /** Keeps the rows whose indices are listed, in increasing order. */
  void keep(int[] kept, int count) {
    int entries = 0;
    for (int i = 0; i < count; i++) {
      int from = byRow.starts[kept[i]];
      int length = rows.get(kept[i]).size();
      if (kept[i] != i) {
        System.arraycopy(byRow.indices, from, byRow.indices, entries, length);
        System.arraycopy(byRow.values, from, byRow.values, entries, length);
        rows.set(i, rows.get(kept[i]));
        rowScales[i] = rowScales[kept[i]];
      }
      byRow.starts[i] = entries;
      entries += length;
    }
    byRow.starts[count] = entries;
    byRow.truncate(count);
    rows.subList(count, rows.size()).clear();
    transposed = false;
  }

  /** Brings the columns up to date, and returns the number of entries that this moved. */
  int transpose() {
    if (transposed) {
      return 0;
    }
    byColumn.transpose(columnCount, byRow);
    transposed = true;
    return byRow.entries;
  }

  /**
   * Chooses all scales anew, by geometric means for the columns. Each row's largest entry is near
   * 1.
   */
  void rescale() {
    double[] min = new double[columnCount];
    double[] max = new double[columnCount];
    Arrays.fill(columnScales, 1);
    for (int pass = 0; pass < SCALING_PASSES; pass++) {
      Arrays.fill(min, Double.POSITIVE_INFINITY);
      Arrays.fill(max, 0);
      for (Row row : rows) {
        double scale = meanScaleOf(row);
        for (int k = 0; k < row.size(); k++) {
          double size = Math.abs(row.values[k]) * scale;
          min[row.columns[k]] = Math.min(min[row.columns[k]], size);
          max[row.columns[k]] = Math.max(max[row.columns[k]], size);
        }
      }
      for (int j = 0; j < columnCount; j++) {
        columnScales[j] = inverseMean(min[j], max[j], MAX_COLUMN_EXPONENT);
      }
    }
    byRow.truncate(0);
    for (Row row : rows) {
      pack(row);
    }
  }

  /** Adds a multiple of a variable's column to a vector over the rows. */
  void addColumn(int variable, double factor, SparseVector sum) {
    if (variable >= columnCount) {
      sum.add(variable - columnCount, -factor);
    } else {
      int[] starts = byColumn.starts;
      sum.addMultiple(
          factor, byColumn.indices, byColumn.values, starts[variable], starts[variable + 1]);
    }
  }

  /** Writes a combination of the rows, over all variables. Returns the entries that it read. */
  int combineRows(SparseVector multipliers, SparseVector sum) {
    sum.clear();
    int entries = 0;
    for (int k = 0; k < multipliers.size; k++) {
      int i = multipliers.indices[k];
      double factor = multipliers.values[i];
      sum.addMultiple(factor, byRow.indices, byRow.values, byRow.starts[i], byRow.starts[i + 1]);
      sum.append(columnCount + i, -factor);
      entries += byRow.starts[i + 1] - byRow.starts[i] + 2;
    }
    return entries;
  }

  private void pack(Row row) {
    double max = 0;
    for (int k = 0; k < row.size(); k++) {
      double size = Math.abs(row.values[k]) * columnScales[row.columns[k]];
      max = size > max ? size : max;
    }
    double scale = inverseMean(max, max, MAX_ROW_EXPONENT);
    rowScales[byRow.count] = scale;
    for (int k = 0; k < row.size(); k++) {
      byRow.add(row.columns[k], row.values[k] * scale * columnScales[row.columns[k]]);
    }
    byRow.endVector();
    transposed = false;
  }

  private double meanScaleOf(Row row) {
    double min = Double.POSITIVE_INFINITY;
    double max = 0;
    for (int k = 0; k < row.size(); k++) {
      double size = Math.abs(row.values[k]) * columnScales[row.columns[k]];
      min = size < min ? size : min;
      max = size > max ? size : max;
    }
    return inverseMean(min, max, MAX_ROW_EXPONENT);
  }

  private static double inverseMean(double min, double max, int maxExponent) {
    if (max == 0) {
      return 1;
    }
    int exponent =
        (Math.getExponent(Math.max(min, MIN_COEFFICIENT_RATIO * max)) + Math.getExponent(max) + 1)
            >> 1;
    return Math.scalb(1.0, -Math.max(-maxExponent, Math.min(exponent, maxExponent)));
  }
}

package io.certifront.interval.lp;

import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/**
 * Sparse Gaussian elimination that chooses pivots by Markowitz's count with a stability threshold
 * (Suhl and Suhl 1990). The matrix may be rectangular or singular.
 */
final class MarkowitzElimination {
  private static final double THRESHOLD = 0.1;
  private static final double MIN_ENTRY = 1e-14;
  private static final int MAX_CANDIDATES = 4;

  private final WorkCounter counter;
  private final CountBuckets rowBuckets = new CountBuckets();
  private final CountBuckets columnBuckets = new CountBuckets();
  private int[][] columnRows = new int[0][];
  private double[][] columnValues = new double[0][];
  private int[][] rowColumns = new int[0][];
  private int[] columnSizes = new int[0];
  private int[] rowSizes = new int[0];

  /** The multiplier of each row in the current step, and otherwise zero. */
  private double[] multipliers = new double[0];

  private int[] visits = new int[0];
  private int visit;
  private int limit;
  private long bestCost;

  int pivotRow;
  int pivotColumn;

  MarkowitzElimination(WorkCounter counter) {
    this.counter = counter;
  }

  /** Starts an empty matrix, whose rows and columns are numbered below the limit. */
  void reset(int limit) {
    this.limit = limit;
    int old = rowSizes.length;
    if (limit > old) {
      int capacity = limit + limit / 2;
      columnRows = Arrays.copyOf(columnRows, capacity);
      columnValues = Arrays.copyOf(columnValues, capacity);
      rowColumns = Arrays.copyOf(rowColumns, capacity);
      for (int k = old; k < capacity; k++) {
        columnRows[k] = new int[8];
        columnValues[k] = new double[8];
        rowColumns[k] = new int[8];
      }
      columnSizes = new int[capacity];
      rowSizes = new int[capacity];
      multipliers = new double[capacity];
      visits = new int[capacity];
    }
    Arrays.fill(columnSizes, 0, limit, 0);
    Arrays.fill(rowSizes, 0, limit, 0);
    Arrays.fill(visits, 0, limit, 0);
    visit = 0;
  }

  void add(int row, int column, double value) {
    int size = columnSizes[column]++;
    if (size == columnRows[column].length) {
      columnRows[column] = Arrays.copyOf(columnRows[column], 2 * size);
      columnValues[column] = Arrays.copyOf(columnValues[column], 2 * size);
    }
    columnRows[column][size] = row;
    columnValues[column][size] = value;
    size = rowSizes[row]++;
    if (size == rowColumns[row].length) {
      rowColumns[row] = Arrays.copyOf(rowColumns[row], 2 * size);
    }
    rowColumns[row][size] = column;
  }

  /** Call this after the last entry was added. */
  void start() {
    rowBuckets.reset(limit);
    columnBuckets.reset(limit);
    for (int k = 0; k < limit; k++) {
      rowBuckets.add(k, rowSizes[k]);
      columnBuckets.add(k, columnSizes[k]);
    }
  }

  /** Chooses the next pivot. False if what remains is numerically zero. */
  boolean findPivot() {
    bestCost = Long.MAX_VALUE;
    int seen = 0;
    for (int count = 1; count <= limit; count++) {
      long lowestCost = (long) (count - 1) * (count - 1);
      for (int j = columnBuckets.first(count); j >= 0; j = columnBuckets.next(j)) {
        consider(j, -1);
        if (bestCost <= lowestCost || (++seen >= MAX_CANDIDATES && bestCost < Long.MAX_VALUE)) {
          return true;
        }
      }
      for (int i = rowBuckets.first(count); i >= 0; i = rowBuckets.next(i)) {
        for (int k = 0; k < count; k++) {
          consider(rowColumns[i][k], i);
        }
        if (bestCost <= lowestCost || (++seen >= MAX_CANDIDATES && bestCost < Long.MAX_VALUE)) {
          return true;
        }
      }
    }
    return bestCost < Long.MAX_VALUE;
  }

  /** Considers the entry of the column in that row, or all its entries if the row is -1. */
  private void consider(int column, int onlyRow) {
    int size = columnSizes[column];
    int[] rows = columnRows[column];
    double[] values = columnValues[column];
    double max = 0;
    for (int k = 0; k < size; k++) {
      max = Math.abs(values[k]) > max ? Math.abs(values[k]) : max;
    }
    double min = Math.max(THRESHOLD * max, LuDecomposition.MIN_PIVOT);
    for (int k = 0; k < size; k++) {
      if ((onlyRow < 0 || rows[k] == onlyRow) && Math.abs(values[k]) >= min) {
        long cost = (long) (size - 1) * (rowSizes[rows[k]] - 1);
        if (cost < bestCost) {
          bestCost = cost;
          pivotRow = rows[k];
          pivotColumn = column;
        }
      }
    }
    counter.add(3L * size + 5);
  }

  /** Eliminates with the pivot found, adds a column to L and a row to U, and returns the pivot. */
  double eliminate(Triplets lower, Triplets upper) {
    rowBuckets.remove(pivotRow);
    columnBuckets.remove(pivotColumn);
    double pivot = takeFromColumn(pivotColumn, pivotRow);
    int size = columnSizes[pivotColumn];
    int[] rows = columnRows[pivotColumn];
    for (int k = 0; k < size; k++) {
      multipliers[rows[k]] = columnValues[pivotColumn][k] / pivot;
      lower.add(rows[k], pivotColumn, multipliers[rows[k]]);
      takeFromRow(rows[k], pivotColumn);
    }
    for (int k = 0; k < rowSizes[pivotRow]; k++) {
      int column = rowColumns[pivotRow][k];
      if (column != pivotColumn) {
        double value = takeFromColumn(column, pivotRow);
        if (Math.abs(value) > MIN_ENTRY) {
          upper.add(pivotRow, column, value);
          updateColumn(column, value, rows, size);
        }
        columnBuckets.remove(column);
        columnBuckets.add(column, columnSizes[column]);
      }
    }
    for (int k = 0; k < size; k++) {
      multipliers[rows[k]] = 0;
      rowBuckets.remove(rows[k]);
      rowBuckets.add(rows[k], rowSizes[rows[k]]);
    }
    return pivot;
  }

  private void updateColumn(int column, double factor, int[] changedRows, int changes) {
    int size = columnSizes[column];
    int[] rows = columnRows[column];
    double[] values = columnValues[column];
    visit++;
    for (int k = 0; k < size; k++) {
      values[k] -= factor * multipliers[rows[k]];
      visits[rows[k]] = visit;
    }
    for (int k = 0; k < changes; k++) {
      if (visits[changedRows[k]] != visit) {
        add(changedRows[k], column, -factor * multipliers[changedRows[k]]);
      }
    }
    counter.add(3L * (size + changes) + 20);
  }

  private double takeFromColumn(int column, int row) {
    int[] rows = columnRows[column];
    double[] values = columnValues[column];
    int k = 0;
    while (rows[k] != row) {
      k++;
    }
    double value = values[k];
    int last = --columnSizes[column];
    rows[k] = rows[last];
    values[k] = values[last];
    return value;
  }

  private void takeFromRow(int row, int column) {
    int[] columns = rowColumns[row];
    int k = 0;
    while (columns[k] != column) {
      k++;
    }
    columns[k] = columns[--rowSizes[row]];
  }
}

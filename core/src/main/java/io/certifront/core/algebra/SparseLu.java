package io.certifront.core.algebra;

import io.certifront.core.work.WorkCounter;
import org.jspecify.annotations.Nullable;

/**
 * Gaussian elimination on a sparse matrix of any shape and rank. It chooses a <em>basis</em> of
 * rows and columns that is well conditioned, and factors that as L U. The next pivot row is a
 * shortest one, and its pivot the large enough entry with the shortest column (Markowitz 1957).
 * EJML's sparse LU takes only square matrices of full rank.
 */
public final class SparseLu {
  /** A pivot, weighted, is at least this fraction of the largest in its row. */
  private static final double THRESHOLD = 0.1;

  /** Less will do in a column that no other row has, as no error spreads from it. */
  private static final double SINGLETON_THRESHOLD = 1e-3;

  /** An entry that cancels to this fraction of itself is taken for zero. */
  private static final double CANCELLATION = 1e-10;

  /** An entry below this is never a pivot. */
  private static final double MIN_PIVOT = 1e-13;

  private static final long MAX_WORK = 2_000_000_000;

  /** Each row as the elimination leaves it: a row of U, or what is left of a dependent row. */
  private final SparseVector[] rows;

  /** For each row, the multiples of earlier pivots' rows that were subtracted from it. */
  private final SparseVector[] multiples;

  /** For each column, the rows that have or once had an entry in it. */
  private final SparseVector[] columns;

  private final int[] columnCounts;
  private final int[] pivotRows;
  private final int[] pivotColumns;
  private final double[] pivots;

  /** One more than where the row being updated has each column; 0 if it has none. */
  private final int[] entryOf;

  private int rank;

  private SparseLu(SparseVector[] rows, int columnCount) {
    this.rows = rows;
    multiples = new SparseVector[rows.length];
    columns = new SparseVector[columnCount];
    columnCounts = new int[columnCount];
    entryOf = new int[columnCount];
    pivotRows = new int[rows.length];
    pivotColumns = new int[rows.length];
    pivots = new double[rows.length];
  }

  /**
   * Null if the work is too much, or the run is stopped.
   *
   * @param rows scaled so that an entry that matters is near 1. They are overwritten.
   * @param weights how much each column is preferred for the basis; above zero
   */
  public static @Nullable SparseLu factor(
      SparseVector[] rows, double[] weights, WorkCounter counter) {
    SparseLu lu = new SparseLu(rows, weights.length);
    return lu.eliminate(weights, counter) ? lu : null;
  }

  public int rank() {
    return rank;
  }

  public int pivotRow(int pivot) {
    return pivotRows[pivot];
  }

  public int pivotColumn(int pivot) {
    return pivotColumns[pivot];
  }

  /**
   * A row of U, by column. It has the pivot, later pivots' columns, and those outside the basis.
   */
  public SparseVector upper(int pivot) {
    return rows[pivotRows[pivot]];
  }

  /** A row of L, by earlier pivot, without its diagonal of 1. */
  public SparseVector lower(int pivot) {
    return multiples[pivotRows[pivot]];
  }

  /**
   * Finds the combination of the basic rows that equals a vector in the basic columns.
   *
   * @param vector by column; it is overwritten
   * @param combination gets the multiple of each pivot's row
   * @return the number of operations
   */
  public long solveTransposed(double[] vector, double[] combination) {
    long operations = rank;
    for (int k = 0; k < rank; k++) {
      double value = vector[pivotColumns[k]];
      combination[k] = value == 0 ? 0 : value / pivots[k];
      operations += value == 0 ? 0 : subtract(vector, combination[k], upper(k));
    }
    for (int k = rank - 1; k >= 0; k--) {
      operations += combination[k] == 0 ? 0 : subtract(combination, combination[k], lower(k));
    }
    return operations;
  }

  /** Replaces a right-hand side, by pivot row, with the solution, by pivot column. */
  public void solve(double[] vector) {
    double[] byColumn = new double[columns.length];
    for (int k = 0; k < rank; k++) {
      vector[k] -= dot(lower(k), vector);
    }
    for (int k = rank - 1; k >= 0; k--) {
      vector[k] = (vector[k] - dot(upper(k), byColumn)) / pivots[k];
      byColumn[pivotColumns[k]] = vector[k];
    }
  }

  private static double dot(SparseVector sparse, double[] dense) {
    double sum = 0;
    for (int e = 0; e < sparse.size(); e++) {
      sum += sparse.value(e) * dense[sparse.index(e)];
    }
    return sum;
  }

  private static int subtract(double[] target, double factor, SparseVector vector) {
    for (int e = 0; e < vector.size(); e++) {
      target[vector.index(e)] -= factor * vector.value(e);
    }
    return vector.size();
  }

  private boolean eliminate(double[] weights, WorkCounter counter) {
    long limit = counter.work() + MAX_WORK;
    DegreeBuckets waiting = new DegreeBuckets(rows.length, weights.length);
    for (int r = rows.length - 1; r >= 0; r--) {
      multiples[r] = new SparseVector(0);
      waiting.add(r, rows[r].size());
      for (int e = 0; e < rows[r].size(); e++) {
        register(r, rows[r].index(e));
      }
    }
    boolean[] done = new boolean[rows.length];
    for (int step = 0; step < rows.length; step++) {
      int r = waiting.removeMin();
      done[r] = true;
      SparseVector row = rows[r];
      int entry = choosePivot(row, weights);
      counter.add(50 + 30L * row.size());
      if (entry < 0) {
        continue;
      }
      pivotRows[rank] = r;
      pivotColumns[rank] = row.index(entry);
      pivots[rank] = row.value(entry);
      SparseVector others = columns[row.index(entry)];
      for (int e = 0; e < others.size(); e++) {
        int other = others.index(e);
        if (!done[other]) {
          counter.add(20 + 4L * (row.size() + rows[other].size()));
          subtractPivotRow(other);
          waiting.changeKey(other, rows[other].size());
        }
      }
      rank++;
      if (counter.work() > limit || (rank % 32 == 0 && counter.isStopped())) {
        return false;
      }
    }
    return true;
  }

  /** Takes the row out of the column counts too. Returns -1 if it depends on earlier ones. */
  private int choosePivot(SparseVector row, double[] weights) {
    double largest = 0;
    for (int e = 0; e < row.size(); e++) {
      columnCounts[row.index(e)]--;
      largest = Math.max(largest, weighted(row, e, weights));
    }
    int best = -1;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int e = 0; largest > 0 && e < row.size(); e++) {
      double fraction = weighted(row, e, weights) / largest;
      double cost = columnCounts[row.index(e)] - fraction;
      boolean isAlone = columnCounts[row.index(e)] == 0;
      if (fraction >= (isAlone ? SINGLETON_THRESHOLD : THRESHOLD) && cost < bestCost) {
        best = e;
        bestCost = cost;
      }
    }
    return best;
  }

  private static double weighted(SparseVector row, int entry, double[] weights) {
    double size = Math.abs(row.value(entry));
    return size > MIN_PIVOT ? size * weights[row.index(entry)] : 0;
  }

  private void subtractPivotRow(int r) {
    SparseVector row = rows[r];
    int found = row.find(pivotColumns[rank]);
    if (found < 0) {
      return;
    }
    double factor = row.value(found) / pivots[rank];
    multiples[r].append(rank, factor);
    row.remove(found);
    SparseVector pivotRow = upper(rank);
    if (pivotRow.size() == 1) {
      return;
    }
    for (int e = 0; e < row.size(); e++) {
      entryOf[row.index(e)] = e + 1;
    }
    for (int e = 0; e < pivotRow.size(); e++) {
      int column = pivotRow.index(e);
      double change = factor * pivotRow.value(e);
      if (entryOf[column] > 0) {
        double value = row.value(entryOf[column] - 1) - change;
        row.set(entryOf[column] - 1, Math.abs(value) > CANCELLATION * Math.abs(change) ? value : 0);
      } else if (column != pivotColumns[rank]) {
        row.append(column, -change);
        register(r, column);
      }
    }
    for (int e = row.size() - 1; e >= 0; e--) {
      entryOf[row.index(e)] = 0;
      if (row.value(e) == 0) {
        columnCounts[row.index(e)]--;
        row.remove(e);
      }
    }
  }

  private void register(int r, int column) {
    if (columns[column] == null) {
      columns[column] = new SparseVector(4);
    }
    columns[column].append(r, 0);
    columnCounts[column]++;
  }
}

package io.certifront.interval.lp;

import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/**
 * Solves with the basis matrix and its transpose, and updates its LU factors by the method of
 * Forrest and Tomlin (1972).
 *
 * <p>An update retires the position of the leaving variable and appends a new one. Nothing is
 * overwritten, so updates can be undone. A bit set of the nonzero positions drives each solve,
 * whose cost therefore follows the nonzeros.
 */
final class BasisFactor {
  private static final double MIN_VALUE = 1e-14;
  private static final int MIN_UPDATES = 10;

  private final ScaledMatrix matrix;
  private final WorkCounter counter;
  private final LuDecomposition lu;
  private final PackedVectors lowerColumns = new PackedVectors();
  private final PackedVectors lowerRows = new PackedVectors();
  private final PackedVectors upperColumns = new PackedVectors();
  private final PackedVectors upperRows = new PackedVectors();

  /** For each update, the combination of rows that becomes its new last row. */
  private final PackedVectors etas = new PackedVectors();

  /** The entries that updates added to U, linked by row: {@code rows} holds the next entry. */
  private final Triplets addedEntries = new Triplets();

  private final SparseVector spike = new SparseVector();
  private final SparseVector eta = new SparseVector();
  private int[] firstAddedEntry = new int[0];

  /** For each update, the position that it retired. There the variable is complemented. */
  private int[] retired = new int[0];

  private double[] work = new double[0];
  private long[] nonzero = new long[0];
  private int size;
  private int updates;
  private int maxUpdates;
  private int words;

  /** The work of the last factorisation, and the work that updates have added to solves since. */
  private long factorWork;

  private long updateWork;

  BasisFactor(ScaledMatrix matrix, WorkCounter counter) {
    this.matrix = matrix;
    this.counter = counter;
    lu = new LuDecomposition(matrix, counter);
  }

  /** Factorises the basic variables, or a regular basis near them: see {@link #contains}. */
  void factorize(byte[] states) {
    long before = counter.work();
    size = matrix.rowCount();
    maxUpdates = Math.min(100 + size / 20, 2000);
    lu.decompose(states, size + maxUpdates);
    if (work.length < lu.rows.length) {
      work = new double[lu.rows.length];
      nonzero = new long[work.length / 64 + 1];
      firstAddedEntry = new int[work.length];
      retired = new int[work.length];
      spike.reset(work.length);
      eta.reset(work.length);
    }
    Triplets l = lu.lower;
    Triplets u = lu.upper;
    lowerColumns.group(size, l.size, l.columns, l.rows, l.values);
    lowerRows.group(size, l.size, l.rows, l.columns, l.values);
    upperColumns.group(size, u.size, u.columns, u.rows, u.values);
    upperRows.group(size, u.size, u.rows, u.columns, u.values);
    Arrays.fill(firstAddedEntry, 0, size + maxUpdates, -1);
    addedEntries.size = 0;
    etas.truncate(0);
    updates = 0;
    words = (size + maxUpdates) / 64 + 1;
    counter.add(8L * size + 8L * (l.size + u.size));
    factorWork = counter.work() - before;
    updateWork = 0;
  }

  boolean contains(int variable) {
    return lu.variablePositions[variable] >= 0;
  }

  int updates() {
    return updates;
  }

  /** Whether no more updates fit, or they have cost more than a new factorisation would. */
  boolean isDue() {
    return updates == maxUpdates || (updates >= MIN_UPDATES && updateWork > 2 * factorWork);
  }

  /** Solves {@code B x = rhs}, from a vector over the rows to one over the basic variables. */
  void solve(SparseVector rhs, SparseVector solution) {
    solveLower(rhs);
    solveUpper(solution);
  }

  /** Like {@link #solve}, for the column that the next update brings into the basis. */
  void solveEntering(SparseVector column, SparseVector solution) {
    solveLower(column);
    copyWork(spike);
    solveUpper(solution);
  }

  /** Solves {@code y B = rhs}, from a vector over the basic variables to one over the rows. */
  void solveTransposed(SparseVector rhs, SparseVector solution) {
    load(rhs, lu.variablePositions);
    solveUpperTransposed();
    solveLowerTransposed(solution);
  }

  /** Gives the row of the inverse for the variable that the next update takes out of the basis. */
  void solveLeaving(int variable, SparseVector solution) {
    int position = lu.variablePositions[variable];
    work[position] = 1;
    nonzero[position >> 6] |= 1L << position;
    solveUpperTransposed();
    copyWork(eta);
    solveLowerTransposed(solution);
  }

  /** Exchanges the variables last solved for. The pivot is their entry in the tableau. */
  void update(int leaving, int entering, double pivot) {
    int old = lu.variablePositions[leaving];
    int position = size + updates;
    double diagonal = 1 / lu.inverseDiagonal[old];
    for (int k = 0; k < eta.size; k++) {
      etas.add(eta.indices[k], eta.values[eta.indices[k]] * diagonal);
    }
    etas.endVector();
    for (int k = 0; k < spike.size; k++) {
      int p = spike.indices[k];
      if (p != old) {
        upperColumns.add(p, spike.values[p]);
        addedEntries.add(firstAddedEntry[p], position, spike.values[p]);
        firstAddedEntry[p] = addedEntries.size - 1;
      }
    }
    upperColumns.endVector();
    retired[updates++] = old;
    lu.inverseDiagonal[position] = 1 / (diagonal * pivot);
    lu.variables[old] = ~leaving;
    lu.variables[position] = entering;
    lu.variablePositions[leaving] = -1;
    lu.variablePositions[entering] = position;
    counter.add(4L * eta.size + 8L * spike.size + 30);
  }

  /** Undoes all updates but the first so many. */
  void undoUpdates(int kept) {
    while (updates > kept) {
      int old = retired[--updates];
      int position = size + updates;
      for (int k = upperColumns.starts[position]; k < upperColumns.entries; k++) {
        int p = upperColumns.indices[k];
        firstAddedEntry[p] = addedEntries.rows[firstAddedEntry[p]];
        addedEntries.size--;
      }
      upperColumns.truncate(position);
      etas.truncate(updates);
      lu.variablePositions[lu.variables[position]] = -1;
      lu.variables[old] = ~lu.variables[old];
      lu.variablePositions[lu.variables[old]] = old;
    }
  }

  private void load(SparseVector vector, int[] positions) {
    for (int k = 0; k < vector.size; k++) {
      int p = positions[vector.indices[k]];
      work[p] = vector.values[vector.indices[k]];
      nonzero[p >> 6] |= 1L << p;
    }
  }

  private void copyWork(SparseVector copy) {
    copy.clear();
    for (int w = 0; w < words; w++) {
      for (long rest = nonzero[w]; rest != 0; rest &= rest - 1) {
        int p = 64 * w + Long.numberOfTrailingZeros(rest);
        if (Math.abs(work[p]) > MIN_VALUE) {
          copy.append(p, work[p]);
        }
      }
    }
  }

  private void solveLower(SparseVector rhs) {
    load(rhs, lu.rowPositions);
    long steps = (long) words + rhs.size;
    for (int w = 0; w < words && lowerColumns.entries > 0; w++) {
      for (long rest = nonzero[w]; rest != 0; ) {
        int p = 64 * w + Long.numberOfTrailingZeros(rest);
        if (Math.abs(work[p]) > MIN_VALUE) {
          steps += subtract(lowerColumns, p, work[p]);
        }
        rest = nonzero[w] & (-2L << p);
      }
    }
    for (int u = 0; u < updates; u++) {
      double sum = 0;
      for (int k = etas.starts[u], end = etas.starts[u + 1]; k < end; k++) {
        sum += etas.values[k] * work[etas.indices[k]];
      }
      work[retired[u]] = 0;
      if (sum != 0) {
        work[size + u] = sum;
        nonzero[(size + u) >> 6] |= 1L << (size + u);
      }
    }
    updateWork += etas.entries + 4L * updates;
    counter.add(2 * steps + etas.entries + 4L * updates);
  }

  private void solveUpper(SparseVector solution) {
    solution.clear();
    long steps = words;
    for (int w = words - 1; w >= 0; w--) {
      while (nonzero[w] != 0) {
        int p = 64 * w + 63 - Long.numberOfLeadingZeros(nonzero[w]);
        nonzero[w] &= ~(1L << p);
        double value = work[p];
        work[p] = 0;
        if (Math.abs(value) > MIN_VALUE && lu.variables[p] >= 0) {
          value *= lu.inverseDiagonal[p];
          solution.append(lu.variables[p], value);
          int entries = subtract(upperColumns, p, value);
          steps += entries;
          updateWork += p < size ? 0 : entries;
        }
      }
    }
    counter.add(2 * steps);
  }

  private void solveUpperTransposed() {
    long steps = words;
    for (int w = 0; w < words; w++) {
      for (long rest = nonzero[w]; rest != 0; ) {
        int p = 64 * w + Long.numberOfTrailingZeros(rest);
        double value = work[p];
        if (Math.abs(value) > MIN_VALUE && lu.variables[p] >= 0) {
          value *= lu.inverseDiagonal[p];
          work[p] = value;
          steps += p < size ? subtract(upperRows, p, value) : 0;
          for (int k = firstAddedEntry[p]; k >= 0; k = addedEntries.rows[k]) {
            int q = addedEntries.columns[k];
            work[q] -= value * addedEntries.values[k];
            nonzero[q >> 6] |= 1L << q;
            steps++;
          }
        } else {
          work[p] = 0;
        }
        rest = nonzero[w] & (-2L << p);
      }
    }
    counter.add(2 * steps);
  }

  private void solveLowerTransposed(SparseVector solution) {
    solution.clear();
    long steps = (long) words + updates;
    for (int u = updates - 1; u >= 0; u--) {
      int p = size + u;
      double value = work[p];
      work[p] = 0;
      nonzero[p >> 6] &= ~(1L << p);
      if (Math.abs(value) > MIN_VALUE) {
        steps += subtract(etas, u, -value);
      }
    }
    for (int w = words - 1; w >= 0; w--) {
      while (nonzero[w] != 0) {
        int p = 64 * w + 63 - Long.numberOfLeadingZeros(nonzero[w]);
        nonzero[w] &= ~(1L << p);
        double value = work[p];
        work[p] = 0;
        if (Math.abs(value) > MIN_VALUE) {
          solution.append(lu.rows[p], value);
          steps += subtract(lowerRows, p, value);
        }
      }
    }
    counter.add(2 * steps);
  }

  /** Subtracts a multiple of one of the vectors from the work vector, and returns the steps. */
  private int subtract(PackedVectors vectors, int vector, double factor) {
    int from = vectors.starts[vector];
    int to = vectors.starts[vector + 1];
    int[] indices = vectors.indices;
    double[] values = vectors.values;
    for (int k = from; k < to; k++) {
      int p = indices[k];
      work[p] -= factor * values[k];
      nonzero[p >> 6] |= 1L << p;
    }
    return to - from + 3;
  }
}

package io.certifront.interval.lp;

import io.certifront.core.work.WorkCounter;

/**
 * Solves with the basis matrix and its transpose, and updates its LU factors by the method of
 * Forrest and Tomlin (1972).
 *
 * <p>An update retires the position of the leaving variable and appends a new one, with a row of L
 * and a column of U. Nothing is overwritten, so updates can be undone.
 */
final class BasisFactor {
  private static final int MIN_UPDATES = 8;

  private final ScaledMatrix matrix;
  private final WorkCounter counter;
  private final LuDecomposition lu;
  private final TriangularMatrix lower = new TriangularMatrix();
  private final TriangularMatrix upper = new TriangularMatrix();
  private final TriangularSolver solver;

  /** The halfway results of the last solves for an entering and for a leaving variable. */
  private final PackedVectors spike = new PackedVectors();

  private final PackedVectors eta = new PackedVectors();

  /** For each update, the position that it retired. */
  private int[] retired = new int[0];

  private int size;
  private int updates;
  private int maxUpdates;

  /** The work of the last factorisation, and an estimate of what updates have added to solves. */
  private long factorWork;

  private long updateWork;

  BasisFactor(ScaledMatrix matrix, WorkCounter counter) {
    this.matrix = matrix;
    this.counter = counter;
    lu = new LuDecomposition(matrix, counter);
    solver = new TriangularSolver(counter);
  }

  /** Factorises the basic variables, or a regular basis near them: see {@link #contains}. */
  void factorize(byte[] states) {
    long before = counter.work();
    size = matrix.rowCount();
    maxUpdates = 100 + size / 20;
    int capacity = size + maxUpdates;
    lu.decompose(states, capacity);
    lower.load(size, capacity, lu.lower, lu.lower.rows, lu.lower.columns);
    upper.load(size, capacity, lu.upper, lu.upper.columns, lu.upper.rows);
    System.arraycopy(lu.inverseDiagonal, 0, upper.inverseDiagonal, 0, size);
    solver.reserve(capacity);
    spike.reserve(capacity);
    eta.reserve(capacity);
    if (retired.length < maxUpdates) {
      retired = new int[2 * maxUpdates];
    }
    updates = 0;
    counter.add(15L * size + 15L * (lu.lower.size + lu.upper.size));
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
    return updates == maxUpdates || (updates >= MIN_UPDATES && updateWork > factorWork);
  }

  /** Solves {@code B x = rhs}, from a vector over the rows to one over the basic variables. */
  void solve(SparseVector rhs, SparseVector solution) {
    load(rhs, lu.rowPositions);
    solver.solveAscending(lower);
    solver.solveDescending(upper);
    unload(lu.variables, upper.size(), solution);
  }

  /** Like {@link #solve}, for the column that the next update brings into the basis. */
  void solveEntering(SparseVector column, SparseVector solution) {
    load(column, lu.rowPositions);
    solver.solveAscending(lower);
    copy(spike);
    solver.solveDescending(upper);
    unload(lu.variables, upper.size(), solution);
  }

  /** Solves {@code y B = rhs}, from a vector over the basic variables to one over the rows. */
  void solveTransposed(SparseVector rhs, SparseVector solution) {
    load(rhs, lu.variablePositions);
    solver.solveAscending(upper);
    solver.solveDescending(lower);
    unload(lu.rows, size, solution);
  }

  /** Gives the row of the inverse for the variable that the next update takes out of the basis. */
  void solveLeaving(int variable, SparseVector solution) {
    solver.positions[0] = lu.variablePositions[variable];
    solver.values[solver.positions[0]] = 1;
    solver.count = 1;
    solver.solveAscending(upper);
    copy(eta);
    solver.solveDescending(lower);
    unload(lu.rows, size, solution);
  }

  /** Exchanges the variables last solved for. The pivot is their entry in the tableau. */
  void update(int leaving, int entering, double pivot) {
    int old = lu.variablePositions[leaving];
    int position = size + updates;
    double inverse = upper.inverseDiagonal[old];
    lower.append(eta, -1 / inverse, -1, 1);
    upper.append(spike, 1, old, inverse / pivot);
    upper.inverseDiagonal[old] = 0;
    retired[updates++] = old;
    lu.inverseDiagonal[position] = inverse / pivot;
    lu.variables[position] = entering;
    lu.variablePositions[leaving] = -1;
    lu.variablePositions[entering] = position;
    counter.add(6L * (eta.entries + spike.entries) + 50);
  }

  /** Undoes all updates but the first so many. */
  void undoUpdates(int kept) {
    while (updates > kept) {
      int old = retired[--updates];
      lower.removeLast();
      upper.removeLast();
      upper.inverseDiagonal[old] = lu.inverseDiagonal[old];
      lu.variablePositions[lu.variables[size + updates]] = -1;
      lu.variablePositions[lu.variables[old]] = old;
    }
  }

  private void load(SparseVector vector, int[] positionOf) {
    int[] indices = vector.indices;
    int[] positions = solver.positions;
    double[] source = vector.values;
    double[] target = solver.values;
    for (int k = 0, count = vector.size; k < count; k++) {
      int p = positionOf[indices[k]];
      positions[k] = p;
      target[p] = source[indices[k]];
    }
    solver.count = vector.size;
  }

  /** Copies the solver's entries at the positions that are not retired. */
  private void copy(PackedVectors copy) {
    int[] positions = solver.positions;
    double[] diagonal = upper.inverseDiagonal;
    int entries = 0;
    for (int k = 0, count = solver.count; k < count; k++) {
      int p = positions[k];
      if (diagonal[p] != 0) {
        copy.indices[entries] = p;
        copy.values[entries++] = solver.values[p];
      }
    }
    copy.entries = entries;
  }

  /** Empties the solver into a vector. Only the positions below the limit have an index. */
  private void unload(int[] indexOf, int limit, SparseVector vector) {
    vector.clear();
    int[] positions = solver.positions;
    int[] indices = vector.indices;
    double[] source = solver.values;
    double[] target = vector.values;
    int entries = 0;
    for (int k = 0, count = solver.count; k < count; k++) {
      int p = positions[k];
      if (p < limit) {
        int index = indexOf[p];
        indices[entries++] = index;
        target[index] = source[p];
      }
      source[p] = 0;
    }
    vector.size = entries;
    // A solve meets the appended entries about as often as its result is nonzero.
    long appended = (long) lower.appendedEntries() + upper.appendedEntries();
    updateWork += 4 * (appended + 4L * updates) * solver.count / (size + 1);
    counter.add(6L * solver.count + 30);
  }
}

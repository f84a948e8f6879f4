package io.certifront.interval.lp;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Saves and restores bases, and knows whether the factors and duals belong to the current one. The
 * basis that was saved last keeps its pricing weights, and is restored by undoing updates.
 */
final class BasisStore {
  private final SimplexState state;
  private final ScaledMatrix matrix;
  private boolean factorized;
  private boolean priced;

  /** The last saved basis, while the rows have not changed. */
  private @Nullable LpBasis saved;

  private byte[] savedStates = new byte[0];
  private double[] savedWeights = new double[0];
  private long savedFactorization;
  private int savedUpdates;

  BasisStore(SimplexState state) {
    this.state = state;
    matrix = state.matrix;
  }

  void rowsChanged() {
    saved = null;
    factorized = false;
    priced = false;
  }

  void costsChanged() {
    priced = false;
  }

  void factorize() {
    if (!factorized) {
      state.factorize();
      factorized = true;
      priced = false;
    }
  }

  /** Brings the factors and duals up to date. */
  void prepare() {
    factorize();
    if (!priced) {
      state.computeDuals();
      priced = true;
    }
  }

  LpBasis save() {
    int n = matrix.columnCount;
    int count = state.variableCount();
    int tight = 0;
    for (int v = n; v < count; v++) {
      tight += state.states[v] == LpBasis.BASIC ? 0 : 1;
    }
    Row[] rows = new Row[tight];
    byte[] rowStates = new byte[tight];
    for (int v = n, k = 0; k < tight; v++) {
      if (state.states[v] != LpBasis.BASIC) {
        rows[k] = matrix.rows.get(v - n);
        rowStates[k++] = state.states[v];
      }
    }
    if (savedStates.length < count) {
      savedStates = new byte[state.states.length];
      savedWeights = new double[state.states.length];
    }
    System.arraycopy(state.states, 0, savedStates, 0, count);
    System.arraycopy(state.weights, 0, savedWeights, 0, count);
    markFactors();
    state.counter.add(3L * count);
    saved = new LpBasis(Arrays.copyOf(state.states, n), rows, rowStates);
    return saved;
  }

  void restore(LpBasis basis) {
    priced = false;
    if (basis.equals(saved)) {
      restoreSaved();
      return;
    }
    int n = matrix.columnCount;
    for (int j = 0; j < n; j++) {
      setState(j, basis.columnStates[j]);
    }
    IdentityHashMap<Row, Byte> rowStates = new IdentityHashMap<>(basis.tightRows.length);
    for (int k = 0; k < basis.tightRows.length; k++) {
      rowStates.put(basis.tightRows[k], basis.rowStates[k]);
    }
    for (int i = 0; i < matrix.rowCount(); i++) {
      setState(n + i, rowStates.getOrDefault(matrix.rows.get(i), LpBasis.BASIC));
    }
    state.counter.add(2L * n + 25L * matrix.rowCount());
  }

  private void restoreSaved() {
    System.arraycopy(savedStates, 0, state.states, 0, state.variableCount());
    System.arraycopy(savedWeights, 0, state.weights, 0, state.variableCount());
    state.counter.add(state.variableCount());
    factorized = savedFactorization == state.factorizations;
    if (factorized) {
      state.factor.undoUpdates(savedUpdates);
    } else {
      factorize();
      System.arraycopy(state.states, 0, savedStates, 0, state.variableCount());
      markFactors();
    }
  }

  private void markFactors() {
    savedFactorization = factorized ? state.factorizations : -1;
    savedUpdates = state.factor.updates();
  }

  private void setState(int v, byte value) {
    if ((value == LpBasis.BASIC) != (state.states[v] == LpBasis.BASIC)) {
      factorized = false;
      state.weights[v] = 1;
    }
    state.states[v] = value;
  }
}

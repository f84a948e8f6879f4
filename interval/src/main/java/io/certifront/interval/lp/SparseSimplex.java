package io.certifront.interval.lp;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A revised simplex solver for programs that change a little between solves. This class scales the
 * program and its solution, and {@link TwoPhaseSimplex} makes the pivots.
 */
public final class SparseSimplex implements LpSolver {
  /** A bound or side beyond this is ignored. */
  private static final double MAX_BOUND = 1e20;

  /** A reduced cost up to this size may have its sign from the perturbation. */
  private static final double MAX_PERTURBED_COST = 1e-4;

  private final int columnCount;
  private final ScaledMatrix matrix;
  private final SimplexState state;
  private final TwoPhaseSimplex method;
  private final BasisStore bases;
  private final double[] lower;
  private final double[] upper;
  private final double[] objective;
  private final double[] primal;
  private double[] duals = new double[0];
  private double objectiveValue = NEGATIVE_INFINITY;
  private double costScale = 1;
  private int rowsWhenScaled;
  private boolean objectiveChanged;

  public SparseSimplex(int columnCount, WorkCounter counter) {
    this.columnCount = columnCount;
    matrix = new ScaledMatrix(columnCount);
    state = new SimplexState(matrix, counter);
    method = new TwoPhaseSimplex(state);
    bases = new BasisStore(state);
    lower = new double[columnCount];
    upper = new double[columnCount];
    objective = new double[columnCount];
    primal = new double[columnCount];
    for (int j = 0; j < columnCount; j++) {
      setBounds(j, NEGATIVE_INFINITY, POSITIVE_INFINITY);
      state.states[j] = LpBasis.AT_ZERO;
    }
  }

  @Override
  public int columnCount() {
    return columnCount;
  }

  @Override
  public int rowCount() {
    return matrix.rowCount();
  }

  @Override
  public void setBounds(int column, double low, double high) {
    if (low != lower[column] || high != upper[column]) {
      lower[column] = low;
      upper[column] = high;
      scaleBounds(column, low, high, 1 / matrix.columnScales[column]);
    }
  }

  @Override
  public double lower(int column) {
    return lower[column];
  }

  @Override
  public double upper(int column) {
    return upper[column];
  }

  @Override
  public void setObjective(int column, double coefficient) {
    objectiveChanged |= objective[column] != coefficient;
    objective[column] = coefficient;
  }

  @Override
  public double objective(int column) {
    return objective[column];
  }

  @Override
  public void addRow(Row row) {
    int index = rowCount();
    matrix.add(row);
    state.reserve();
    scaleBounds(columnCount + index, row.lower(), row.upper(), matrix.rowScales[index]);
    state.states[columnCount + index] = LpBasis.BASIC;
    state.weights[columnCount + index] = 1;
    bases.rowsChanged();
  }

  @Override
  public Row row(int index) {
    return matrix.rows.get(index);
  }

  @Override
  public void removeRows(IntPredicate removed) {
    int[] kept = new int[rowCount()];
    int count = 0;
    for (int i = 0; i < kept.length; i++) {
      if (!removed.test(i)) {
        kept[count++] = i;
      }
    }
    if (count == kept.length) {
      return;
    }
    matrix.keep(kept, count);
    for (int i = 0; i < count; i++) {
      int from = columnCount + kept[i];
      int to = columnCount + i;
      state.states[to] = state.states[from];
      state.lower[to] = state.lower[from];
      state.upper[to] = state.upper[from];
      state.weights[to] = state.weights[from];
      if (i < duals.length) {
        duals[i] = kept[i] < duals.length ? duals[kept[i]] : 0;
      }
    }
    Arrays.fill(duals, Math.min(count, duals.length), duals.length, 0);
    state.counter.add(10L * kept.length + matrix.byRow.entries / 2);
    bases.rowsChanged();
  }

  @Override
  public LpStatus solve(int maxIterations, double cutoff) {
    if (rowCount() > 2 * rowsWhenScaled) {
      rescale();
    }
    boolean keepsFeasibility = objectiveChanged && state.iterations > 0;
    if (objectiveChanged) {
      scaleCosts();
    }
    bases.prepare();
    // Far more pivots than any solve needs, so that even one that cycles ends.
    long limit = state.iterations + Math.min(maxIterations, 1000 + 20L * state.variableCount());
    LpStatus status = method.run(limit, cutoff * costScale, keepsFeasibility);
    unscale(status);
    return status;
  }

  private void unscale(LpStatus status) {
    double value = 0;
    for (int j = 0; j < columnCount; j++) {
      primal[j] = state.values[j] * matrix.columnScales[j];
      value += objective[j] * primal[j];
      if (status == LpStatus.OPTIMAL && (primal[j] < lower[j] || primal[j] > upper[j])) {
        // Within the tolerance, but it would make a fixed integer look fractional.
        primal[j] = Interval.clamp(primal[j], lower[j], upper[j]);
      }
    }
    if (duals.length < rowCount()) {
      duals = new double[2 * rowCount()];
    }
    if (status == LpStatus.INFEASIBLE) {
      unscaleRows(state.inverseRow, method.rayDirection(), duals);
    } else {
      unscaleRows(state.duals, 1 / costScale, duals);
    }
    objectiveValue =
        switch (status) {
          case OPTIMAL -> value;
          case INFEASIBLE -> POSITIVE_INFINITY;
          case UNBOUNDED, ABORTED -> NEGATIVE_INFINITY;
          case CUTOFF -> state.dualBound(SimplexState.DUAL_TOLERANCE) / costScale;
          case ITERATION_LIMIT -> state.dualBound(MAX_PERTURBED_COST) / costScale;
        };
    state.counter.add(3L * state.variableCount());
  }

  private void unscaleRows(SparseVector scaled, double factor, double[] multipliers) {
    Arrays.fill(multipliers, 0, rowCount(), 0);
    for (int k = 0; k < scaled.size; k++) {
      int i = scaled.indices[k];
      multipliers[i] = factor * scaled.values[i] * matrix.rowScales[i];
    }
  }

  @Override
  public double objectiveValue() {
    return objectiveValue;
  }

  @Override
  public double[] primal() {
    return primal;
  }

  @Override
  public double[] duals() {
    if (duals.length < rowCount()) {
      duals = Arrays.copyOf(duals, 2 * rowCount());
    }
    return duals;
  }

  @Override
  public boolean isBasic(int column) {
    return state.states[column] == LpBasis.BASIC;
  }

  @Override
  public boolean isTight(int row) {
    return state.states[columnCount + row] != LpBasis.BASIC;
  }

  @Override
  public void tableauMultipliers(int column, double[] multipliers) {
    bases.factorize();
    state.rhs.clear();
    if (isBasic(column)) {
      state.rhs.append(column, 1);
    }
    state.factor.solveTransposed(state.rhs, state.solution);
    unscaleRows(state.solution, matrix.columnScales[column], multipliers);
  }

  @Override
  public void basisMultipliers(double[] coefficients, double[] multipliers) {
    bases.factorize();
    double max = Double.MIN_NORMAL;
    for (int j = 0; j < columnCount; j++) {
      max = Math.max(max, isBasic(j) ? Math.abs(coefficients[j]) * matrix.columnScales[j] : 0);
    }
    state.rhs.clear();
    for (int j = 0; j < columnCount; j++) {
      if (coefficients[j] != 0 && isBasic(j)) {
        state.rhs.add(j, coefficients[j] * matrix.columnScales[j] / max);
      }
    }
    state.factor.solveTransposed(state.rhs, state.solution);
    unscaleRows(state.solution, max, multipliers);
  }

  @Override
  public LpBasis basis() {
    return bases.save();
  }

  @Override
  public void setBasis(LpBasis basis) {
    bases.restore(basis);
  }

  @Override
  public long iterations() {
    return state.iterations;
  }

  private void rescale() {
    matrix.rescale();
    rowsWhenScaled = rowCount();
    for (int j = 0; j < columnCount; j++) {
      scaleBounds(j, lower[j], upper[j], 1 / matrix.columnScales[j]);
    }
    for (int i = 0; i < rowCount(); i++) {
      scaleBounds(columnCount + i, row(i).lower(), row(i).upper(), matrix.rowScales[i]);
    }
    Arrays.fill(state.weights, 1);
    state.counter.add(30L * matrix.byRow.entries);
    bases.rowsChanged();
    scaleCosts();
  }

  private void scaleBounds(int variable, double low, double high, double scale) {
    state.lower[variable] = Math.abs(low * scale) < MAX_BOUND ? low * scale : NEGATIVE_INFINITY;
    state.upper[variable] = Math.abs(high * scale) < MAX_BOUND ? high * scale : POSITIVE_INFINITY;
  }

  private void scaleCosts() {
    double max = 0;
    for (int j = 0; j < columnCount; j++) {
      max = Math.max(max, Math.abs(objective[j]) * matrix.columnScales[j]);
    }
    costScale = max < 1e-200 ? 1 : Math.scalb(1.0, 3 - Math.getExponent(max));
    for (int j = 0; j < columnCount; j++) {
      state.costs[j] = objective[j] * matrix.columnScales[j] * costScale;
    }
    objectiveChanged = false;
    bases.costsChanged();
  }
}

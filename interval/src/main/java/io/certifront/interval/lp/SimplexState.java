package io.certifront.interval.lp;

import static io.certifront.interval.lp.LpBasis.AT_LOWER;
import static io.certifront.interval.lp.LpBasis.AT_UPPER;
import static io.certifront.interval.lp.LpBasis.AT_ZERO;
import static io.certifront.interval.lp.LpBasis.BASIC;

import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.List;

/**
 * A basic solution of the scaled program, and the steps that the primal and the dual simplex method
 * share. Arrays are indexed by variable: first the columns, then the slacks.
 */
final class SimplexState {
  static final double PRIMAL_TOLERANCE = 1e-9;
  static final double DUAL_TOLERANCE = 1e-9;

  /** A variable is moved to a bound beyond this only if it must be, as that costs accuracy. */
  static final double MAX_NEAR_BOUND = 1e7;

  private static final double MIN_WEIGHT = 1e-4;

  final ScaledMatrix matrix;
  final BasisFactor factor;
  final WorkCounter counter;

  byte[] states = new byte[0];
  double[] lower = new double[0];
  double[] upper = new double[0];
  double[] values = new double[0];
  double[] reducedCosts = new double[0];

  /** The true costs, and what the dual method has added to them. */
  double[] costs = new double[0];

  double[] shifts = new double[0];
  boolean shifted;

  /** For basic variables, the squared norm of their row of the inverse, approximately. */
  double[] weights = new double[0];

  /** The row multipliers of the last {@link #computeDuals}. */
  final SparseVector duals = new SparseVector();

  /** The leaving variable's row of the inverse and of the tableau; the entering one's column. */
  final SparseVector inverseRow = new SparseVector();

  final SparseVector pivotRow = new SparseVector();
  final SparseVector pivotColumn = new SparseVector();
  final SparseVector rhs = new SparseVector();
  final SparseVector solution = new SparseVector();

  double objective;
  long iterations;
  long factorizations;

  /** The sum of the step lengths since the values were computed, which bounds their drift. */
  double distance;

  SimplexState(ScaledMatrix matrix, WorkCounter counter) {
    this.matrix = matrix;
    this.counter = counter;
    factor = new BasisFactor(matrix, counter);
    reserve();
  }

  int variableCount() {
    return matrix.columnCount + matrix.rowCount();
  }

  /** Makes room for all the rows of the matrix. */
  void reserve() {
    if (variableCount() > states.length) {
      int capacity = variableCount() + matrix.rowCount() + 16;
      states = Arrays.copyOf(states, capacity);
      lower = Arrays.copyOf(lower, capacity);
      upper = Arrays.copyOf(upper, capacity);
      values = Arrays.copyOf(values, capacity);
      reducedCosts = Arrays.copyOf(reducedCosts, capacity);
      costs = Arrays.copyOf(costs, capacity);
      shifts = Arrays.copyOf(shifts, capacity);
      weights = Arrays.copyOf(weights, capacity);
      for (SparseVector vector : List.of(duals, inverseRow, pivotRow, pivotColumn, rhs, solution)) {
        vector.reset(capacity);
      }
    }
  }

  /** Factorises the basis, and mends it if it is singular or has the wrong size. */
  void factorize() {
    counter.add(4L * matrix.transpose());
    factor.factorize(states);
    factorizations++;
    for (int v = 0, count = variableCount(); v < count; v++) {
      if (factor.contains(v) != (states[v] == BASIC)) {
        weights[v] = 1;
        boolean nearerLower = values[v] - lower[v] <= upper[v] - values[v];
        states[v] = states[v] != BASIC ? BASIC : nearerLower ? AT_LOWER : AT_UPPER;
        if (states[v] != BASIC) {
          place(v);
        }
      }
    }
  }

  /** Whether a nonbasic variable has the value of its state. */
  boolean isPlaced(int v) {
    return states[v] != AT_ZERO && values[v] == (states[v] == AT_LOWER ? lower[v] : upper[v]);
  }

  /** Gives a nonbasic variable the value of its state, or of a better state if that is far out. */
  void place(int v) {
    double value = states[v] == AT_LOWER ? lower[v] : upper[v];
    boolean forced = states[v] == AT_LOWER ? reducedCosts[v] > 0 : reducedCosts[v] < 0;
    if (states[v] == AT_ZERO
        || !(Math.abs(value) <= MAX_NEAR_BOUND || (forced && Double.isFinite(value)))) {
      if (lower[v] < -MAX_NEAR_BOUND && upper[v] > MAX_NEAR_BOUND) {
        states[v] = AT_ZERO;
        value = 0;
      } else {
        states[v] = Math.abs(lower[v]) <= Math.abs(upper[v]) ? AT_LOWER : AT_UPPER;
        value = states[v] == AT_LOWER ? lower[v] : upper[v];
      }
    }
    values[v] = value;
  }

  /** Computes the basic values from the nonbasic ones. */
  void computeValues() {
    rhs.clear();
    int count = variableCount();
    for (int v = 0; v < count; v++) {
      if (states[v] == BASIC) {
        values[v] = 0;
      } else if (values[v] != 0) {
        matrix.addColumn(v, -values[v], rhs);
      }
    }
    factor.solve(rhs, solution);
    for (int k = 0; k < solution.size; k++) {
      values[solution.indices[k]] = solution.values[solution.indices[k]];
    }
    objective = 0;
    for (int j = 0; j < matrix.columnCount; j++) {
      objective += costs[j] * values[j];
    }
    distance = 0;
    counter.add(4L * count + matrix.byRow.entries / 2);
  }

  /** Computes the row multipliers and the reduced costs. */
  void computeDuals() {
    rhs.clear();
    int count = variableCount();
    for (int v = 0; v < count; v++) {
      double cost = costs[v] + shifts[v];
      reducedCosts[v] = states[v] == BASIC ? 0 : cost;
      if (cost != 0 && states[v] == BASIC) {
        rhs.append(v, cost);
      }
    }
    factor.solveTransposed(rhs, duals);
    int entries = matrix.combineRows(duals, solution);
    for (int k = 0; k < solution.size; k++) {
      int v = solution.indices[k];
      reducedCosts[v] -= states[v] == BASIC ? 0 : solution.values[v];
    }
    counter.add(2L * count + 3L * entries);
  }

  void shiftCost(int v, double amount) {
    shifts[v] += amount;
    reducedCosts[v] += amount;
    shifted = true;
  }

  /** Returns to the true costs. The duals must then be computed again. */
  void removeShifts() {
    if (shifted) {
      Arrays.fill(shifts, 0);
      shifted = false;
    }
  }

  /** How fast the objective falls if the variable leaves its place; not positive if it does not. */
  double dualInfeasibility(int v) {
    return switch (states[v]) {
      case AT_LOWER -> lower[v] < upper[v] ? -reducedCosts[v] : 0;
      case AT_UPPER -> lower[v] < upper[v] ? reducedCosts[v] : 0;
      case AT_ZERO -> Math.abs(reducedCosts[v]);
      default -> 0;
    };
  }

  /** The bound on the minimum that the reduced costs give, if tiny ones count as zero. */
  double dualBound(double tiny) {
    double bound = 0;
    for (int v = 0, count = variableCount(); v < count; v++) {
      double cost = reducedCosts[v];
      if (cost != 0) {
        bound += cost * (Math.abs(cost) <= tiny ? values[v] : cost > 0 ? lower[v] : upper[v]);
      }
    }
    return bound;
  }

  void computeInverseRow(int leaving) {
    factor.solveLeaving(leaving, inverseRow);
    weights[leaving] = Math.max(inverseRow.squaredNorm(), MIN_WEIGHT);
  }

  void computePivotRow() {
    counter.add(3L * matrix.combineRows(inverseRow, pivotRow));
  }

  void computePivotColumn(int entering) {
    rhs.clear();
    matrix.addColumn(entering, 1, rhs);
    factor.solveEntering(rhs, pivotColumn);
  }

  /** Whether the pivot is the same in the row and in the column, as it is without rounding. */
  boolean isPivotAccurate(int leaving, int entering) {
    double pivot = pivotColumn.values[leaving];
    double tolerance = factor.updates() == 0 ? 1e-3 : 1e-7;
    return Math.abs(pivot - pivotRow.values[entering]) < tolerance * Math.abs(pivot);
  }

  /** Moves the entering variable, and the basic ones with it. */
  void move(int entering, double step) {
    int[] indices = pivotColumn.indices;
    double[] column = pivotColumn.values;
    double[] x = values;
    for (int k = step == 0 ? -1 : pivotColumn.size - 1; k >= 0; k--) {
      int v = indices[k];
      x[v] -= step * column[v];
    }
    x[entering] += step;
    objective += step * reducedCosts[entering];
    distance += Math.abs(step);
  }

  /** Exchanges two variables in the basis. */
  void pivot(int leaving, int entering, boolean toLower) {
    double pivot = pivotColumn.values[leaving];
    weights[entering] = Math.max(weights[leaving] / (pivot * pivot), MIN_WEIGHT);
    double step = reducedCosts[entering] / pivotRow.values[entering];
    int[] indices = pivotRow.indices;
    double[] row = pivotRow.values;
    for (int k = step == 0 ? -1 : pivotRow.size - 1; k >= 0; k--) {
      int v = indices[k];
      if (states[v] != BASIC) {
        reducedCosts[v] -= step * row[v];
      }
    }
    reducedCosts[entering] = 0;
    reducedCosts[leaving] = -step;
    states[entering] = BASIC;
    states[leaving] = toLower ? AT_LOWER : AT_UPPER;
    values[leaving] = toLower ? lower[leaving] : upper[leaving];
    factor.update(leaving, entering, pivot);
    iterations++;
    counter.add(3L * pivotColumn.size + 3L * pivotRow.size + 300);
  }
}

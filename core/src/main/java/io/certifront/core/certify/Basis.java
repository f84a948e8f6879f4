package io.certifront.core.certify;

import io.certifront.core.algebra.SparseLu;
import io.certifront.core.algebra.SparseVector;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The rows that an existence proof solves at a point, and as many <em>basic</em> variables to solve
 * them for. The other variables keep their values. Nothing about the choice is trusted.
 */
final class Basis {
  final SparseLu lu;

  /** Whether some basic variable is in an inequality that the point meets exactly. */
  final boolean movesActiveInequality;

  private final CompiledProblem problem;
  private final IntervalEvaluator evaluator;
  private final int[] functions;

  /** The factors are those of the Jacobian with its rows and columns multiplied by these. */
  private final double[] rowScales;

  private final double[] columnScales;

  /** For each variable, its pivot, or -1. */
  private final int[] pivotOf;

  private Basis(
      CompiledProblem problem,
      IntervalEvaluator evaluator,
      SparseLu lu,
      int[] functions,
      double[] rowScales,
      double[] columnScales,
      BitSet active) {
    this.problem = problem;
    this.evaluator = evaluator;
    this.lu = lu;
    this.functions = functions;
    this.rowScales = rowScales;
    this.columnScales = columnScales;
    pivotOf = new int[columnScales.length];
    Arrays.fill(pivotOf, -1);
    for (int k = 0; k < lu.rank(); k++) {
      pivotOf[lu.pivotColumn(k)] = k;
    }
    movesActiveInequality = active.stream().anyMatch(i -> pivotOf[i] >= 0);
  }

  /**
   * Null if the work is too much, or the run is stopped.
   *
   * @param evaluator holds the values and gradients at x
   * @param functions the rows to choose from; those that depend on others are left out
   * @param freezesActive whether no variable of an inequality that is met exactly may be basic
   */
  static @Nullable Basis choose(
      CompiledProblem problem,
      IntervalEvaluator evaluator,
      double[] x,
      int[] functions,
      boolean freezesActive,
      WorkCounter counter) {
    double[] columnScales = new double[x.length];
    double[] weights = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      Variable variable = problem.variables[i];
      double room = Math.min(x[i] - variable.innerLo(), variable.innerHi() - x[i]);
      double scale = Math.min(variable.innerHi() - variable.innerLo(), 1 + Math.abs(x[i]));
      if (variable.isMovable() && room > 2 * Math.ulp(x[i])) {
        columnScales[i] = powerOfTwoBelow(scale);
        weights[i] = Math.min(1, room / scale);
      }
    }
    BitSet active = inActiveInequalities(problem, evaluator);
    for (int i = active.nextSetBit(0); i >= 0; i = active.nextSetBit(i + 1)) {
      weights[i] = freezesActive ? 0 : Math.min(weights[i], 1e-3);
      columnScales[i] = freezesActive ? 0 : columnScales[i];
    }
    double[] rowScales = new double[functions.length];
    SparseVector[] rows = new SparseVector[functions.length];
    for (int r = 0; r < rows.length; r++) {
      int[] variables = problem.gradientVariables[functions[r]];
      int[] slots = problem.gradientSlots[functions[r]];
      double norm = 0;
      for (int e = 0; e < slots.length; e++) {
        double entry = Math.abs(derivative(evaluator, slots[e]) * columnScales[variables[e]]);
        norm = entry > norm ? entry : norm;
      }
      rowScales[r] = 1 / powerOfTwoBelow(norm);
      rows[r] = new SparseVector(slots.length);
      for (int e = 0; e < slots.length; e++) {
        double entry = derivative(evaluator, slots[e]) * columnScales[variables[e]] * rowScales[r];
        if (entry != 0) {
          rows[r].append(variables[e], entry);
        }
      }
    }
    SparseLu lu = SparseLu.factor(rows, weights, counter);
    return lu == null
        ? null
        : new Basis(problem, evaluator, lu, functions, rowScales, columnScales, active);
  }

  int size() {
    return lu.rank();
  }

  int function(int pivot) {
    return functions[lu.pivotRow(pivot)];
  }

  int variable(int pivot) {
    return lu.pivotColumn(pivot);
  }

  /** -1 for a variable that is not basic. */
  int pivotOf(int variable) {
    return pivotOf[variable];
  }

  double rowScale(int pivot) {
    return rowScales[lu.pivotRow(pivot)];
  }

  double columnScale(int pivot) {
    return columnScales[variable(pivot)];
  }

  /**
   * Rounds the variables of the rows to multiples of a factor on one grid, on which their sums have
   * no rounding error.
   */
  void roundToCommonGrid(double[] x, int factor) {
    double grid = 0;
    for (int k = 0; k < size(); k++) {
      grid = Math.max(grid, 4 * Math.ulp(x[variable(k)]));
    }
    for (int k = 0; k < size(); k++) {
      for (int i : problem.gradientVariables[function(k)]) {
        if (columnScales[i] > 0 && grid < 1e-12 * (1 + Math.abs(x[i]))) {
          x[i] = factor * grid * Math.rint(x[i] / (factor * grid));
        }
      }
    }
  }

  /** Moves x by Newton's step, from the values that the evaluator holds. */
  void takeNewtonStep(double[] x) {
    double[] step = new double[size()];
    for (int k = 0; k < step.length; k++) {
      step[k] = evaluator.middle(problem.roots[function(k)]) * rowScale(k);
    }
    lu.solve(step);
    for (int k = 0; k < step.length; k++) {
      x[variable(k)] -= step[k] * columnScale(k);
    }
  }

  /** One row of the approximate inverse of the basic Jacobian, by pivot. */
  SparseVector inverseRow(int pivot, WorkCounter counter) {
    double[] vector = new double[columnScales.length];
    vector[variable(pivot)] = columnScale(pivot);
    return combine(vector, 0, counter);
  }

  /** The multiples of the pivots' rows whose gradient is nearly that of a function. */
  SparseVector combinationFor(int function, WorkCounter counter) {
    double[] vector = new double[columnScales.length];
    int[] variables = problem.gradientVariables[function];
    double norm = 0;
    for (int e = 0; e < variables.length; e++) {
      int i = variables[e];
      if (pivotOf[i] >= 0) {
        vector[i] = derivative(evaluator, problem.gradientSlots[function][e]) * columnScales[i];
        norm = Math.max(norm, Math.abs(vector[i]));
      }
    }
    return combine(vector, 1e-12 * norm, counter);
  }

  private SparseVector combine(double[] vector, double negligible, WorkCounter counter) {
    double[] combination = new double[size()];
    counter.add(vector.length + 4 * lu.solveTransposed(vector, combination));
    SparseVector result = new SparseVector(4);
    for (int k = 0; k < combination.length; k++) {
      if (Math.abs(combination[k]) > negligible) {
        result.append(k, combination[k] * rowScale(k));
      }
    }
    return result;
  }

  /** An inequality that is met exactly would fail on a box, so its variables had best not move. */
  private static BitSet inActiveInequalities(CompiledProblem problem, IntervalEvaluator evaluator) {
    BitSet variables = new BitSet();
    for (int f = problem.objectives; f < problem.functions; f++) {
      if (!problem.isEquality(f) && evaluator.hi(problem.roots[f]) >= 0) {
        for (int i : problem.gradientVariables[f]) {
          variables.set(i);
        }
      }
    }
    return variables;
  }

  /** Zero where it is unbounded, or may be zero. */
  private static double derivative(IntervalEvaluator evaluator, int slot) {
    double lo = evaluator.lo(slot);
    double hi = evaluator.hi(slot);
    return Double.isFinite(hi - lo) && (lo > 0 || hi < 0) ? evaluator.middle(slot) : 0;
  }

  private static double powerOfTwoBelow(double value) {
    return Math.scalb(1.0, Math.max(-500, Math.min(500, Math.getExponent(value))));
  }
}

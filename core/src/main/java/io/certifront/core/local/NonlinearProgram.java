package io.certifront.core.local;

import io.certifront.core.dominance.Vectors;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What presolve leaves of a problem, scaled at a starting point: an objective and rows {@code c(z)
 * <= 0} or {@code c(z) = 0} in unknowns z with bounds. With several objectives, the last unknown
 * bounds each {@code (f - reference) / unit} by a row, and is minimised.
 */
final class NonlinearProgram {
  private static final double MAX_SCALE_CHANGE = 1e3;

  /** {@code (function - offset) / divisor}. */
  private record Row(int function, double offset, double divisor, boolean equality) {}

  final int unknowns;
  final int rows;
  final double[] start;
  final double[] lower;
  final double[] upper;
  final boolean[] equality;

  /** The unknowns of each row, and after the rows those of the objective. */
  final int[][] columns;

  /** The value of each row, and then of the objective. */
  final double[] values;

  final double[][] jacobian;
  final double[] gradient;
  final int[] hessianPairs;
  final double[] hessian;

  private final CompiledProblem problem;
  private final PointEvaluator evaluator;
  private final WorkCounter counter;
  private final double[] x;
  private final int[] variables;
  private final int[] columnOf;
  private final double[] scales;
  private final Row[] definitions;
  private final double[] factors;

  /** The slot of each derivative; -1 for that in the bound on the objectives. */
  private final int[][] slots;

  /** The row and the slot of each entry of the Hessian. */
  private final int[] hessianSources;

  private final boolean hasLevel;

  /**
   * @param x the starting point, where the evaluator holds all values and derivatives. Each
   *     evaluation overwrites it.
   */
  NonlinearProgram(
      CompiledProblem problem,
      LocalPresolver presolved,
      double[] x,
      double[] reference,
      double[] unit,
      PointEvaluator evaluator,
      WorkCounter counter) {
    this.problem = problem;
    this.evaluator = evaluator;
    this.counter = counter;
    this.x = x;
    columnOf = new int[x.length];
    int[] free = new int[x.length];
    int count = 0;
    for (int i = 0; i < x.length; i++) {
      free[count] = i;
      columnOf[i] = presolved.lower[i] < presolved.upper[i] ? count++ : -1;
    }
    variables = Arrays.copyOf(free, count);
    List<Row> list = constraintRows(presolved.kept, presolved.equality);
    int constraints = list.size();
    double level = Double.NEGATIVE_INFINITY;
    for (int f = 0; f < problem.objectives; f++) {
      if (Double.isFinite(reference[f])) {
        list.add(new Row(f, reference[f], unit[f], false));
        level = Math.max(level, (evaluator.values[problem.roots[f]] - reference[f]) / unit[f]);
      }
    }
    hasLevel = list.size() > constraints + 1;
    definitions = list.toArray(new Row[0]);
    unknowns = count + (hasLevel ? 1 : 0);
    rows = hasLevel ? definitions.length : constraints;
    start = new double[unknowns];
    lower = Vectors.filled(unknowns, Double.NEGATIVE_INFINITY);
    upper = Vectors.filled(unknowns, Double.POSITIVE_INFINITY);
    scales = new double[unknowns];
    for (int k = 0; k < count; k++) {
      int i = variables[k];
      scales[k] = Math.min(presolved.upper[i] - presolved.lower[i], 1 + Math.abs(x[i]));
      start[k] = x[i] / scales[k];
      lower[k] = presolved.lower[i] / scales[k];
      upper[k] = presolved.upper[i] / scales[k];
    }
    equality = new boolean[rows];
    values = new double[rows + 1];
    factors = new double[rows + 1];
    columns = new int[rows + 1][];
    slots = new int[rows + 1][];
    jacobian = new double[rows][];
    gradient = new double[unknowns];
    for (int r = 0; r < definitions.length; r++) {
      addRow(r);
    }
    if (hasLevel) {
      addLevel(constraints, level);
    }
    hessianSources = hessianSources(presolved);
    hessian = new double[hessianSources.length / 2];
    hessianPairs = new int[hessianSources.length];
    for (int at = 0; at < hessianPairs.length; at += 2) {
      int[] triples = problem.hessians[definitions[hessianSources[at]].function];
      hessianPairs[at] = columnOf[triples[hessianSources[at + 1]]];
      hessianPairs[at + 1] = columnOf[triples[hessianSources[at + 1] + 1]];
      hessianSources[at + 1] = triples[hessianSources[at + 1] + 2];
    }
  }

  /** How many units of the objectives a change of 1 in the scaled objective is. */
  double objectiveUnits() {
    return hasLevel ? scales[unknowns - 1] : 1 / (factors[rows] * definitions[rows].divisor);
  }

  /** Moves x to these unknowns. Returns false if some function is undefined there. */
  boolean evaluate(double[] z) {
    counter.add(4L * problem.tape.valuesEnd + 10L * rows);
    for (int k = 0; k < variables.length; k++) {
      x[variables[k]] = problem.variables[variables[k]].nearest(z[k] * scales[k]);
    }
    boolean defined = evaluator.evaluate(x);
    for (int r = 0; r < definitions.length; r++) {
      Row row = definitions[r];
      values[r] = (evaluator.values[problem.roots[row.function]] - row.offset) * factors[r];
      values[r] -= boundsObjective(r) ? z[unknowns - 1] : 0;
    }
    values[rows] = hasLevel ? z[unknowns - 1] : values[rows];
    return defined;
  }

  /** Computes the gradient and the Jacobian at the last point evaluated. */
  void differentiate() {
    counter.add(8L * (problem.tape.gradientsEnd - problem.tape.valuesEnd) + 10L * rows);
    evaluator.evaluateGradients();
    for (int r = 0; r < rows; r++) {
      for (int e = 0; e < slots[r].length; e++) {
        jacobian[r][e] = slots[r][e] < 0 ? -1 : scaledDerivative(r, e);
      }
    }
    for (int e = 0; e < slots[rows].length; e++) {
      gradient[columns[rows][e]] = hasLevel ? 1 : scaledDerivative(rows, e);
    }
  }

  /** After the derivatives: whether z, or the gradient of a violated row, is far from its scale. */
  boolean isBadlyScaled(double[] z) {
    for (int k = 0; k < unknowns; k++) {
      if (Math.abs(z[k] - start[k]) > MAX_SCALE_CHANGE) {
        return true;
      }
    }
    for (int r = 0; r < rows; r++) {
      double violation = equality[r] ? Math.abs(values[r]) : values[r];
      double norm = 0;
      for (int e = 0; violation > 0 && e < jacobian[r].length; e++) {
        norm = Math.max(norm, Math.abs(jacobian[r][e]));
      }
      if (norm > 0 && norm * MAX_SCALE_CHANGE < 1 && violation > 1e-2 * norm) {
        return true;
      }
    }
    return false;
  }

  /** Computes the Hessian of the Lagrangian, after the derivatives. */
  void computeHessian(double[] multipliers) {
    if (hessian.length > 0) {
      counter.add(4L * (problem.tape.size() - problem.tape.gradientsEnd) + 8L * hessian.length);
      evaluator.evaluateHessians();
    }
    for (int e = 0; e < hessian.length; e++) {
      int r = hessianSources[2 * e];
      double weight = factors[r] * (r == rows ? 1 : multipliers[r]);
      double scale = scales[hessianPairs[2 * e]] * scales[hessianPairs[2 * e + 1]];
      hessian[e] = weight * scale * finiteValue(hessianSources[2 * e + 1]);
    }
  }

  /** Writes each function's multiplier, such that those of the objectives weigh one unit. */
  void unscale(double[] multipliers, double[] byFunction) {
    Arrays.fill(byFunction, 0);
    for (int r = 0; r < definitions.length; r++) {
      double multiplier = r == rows ? 1 : multipliers[r];
      byFunction[definitions[r].function] += multiplier * factors[r] * objectiveUnits();
    }
  }

  private List<Row> constraintRows(boolean[] kept, boolean[] equalities) {
    List<Row> list = new ArrayList<>();
    for (int f = problem.objectives; f < problem.functions; f++) {
      double band = 0.99 * problem.innerMax(f);
      if (kept[f]) {
        list.add(new Row(f, band, 1, equalities[f]));
        if (band > 0) {
          list.add(new Row(f, -band, -1, false));
        }
      }
    }
    return list;
  }

  private void addRow(int r) {
    Row row = definitions[r];
    int[] used = problem.gradientVariables[row.function];
    int[] found = new int[used.length + 1];
    int[] foundSlots = new int[found.length];
    int count = 0;
    double norm = 0;
    for (int e = 0; e < used.length; e++) {
      if (columnOf[used[e]] >= 0) {
        found[count] = columnOf[used[e]];
        foundSlots[count] = problem.gradientSlots[row.function][e];
        norm = Math.max(norm, Math.abs(finiteValue(foundSlots[count]) * scales[found[count]]));
        count++;
      }
    }
    if (boundsObjective(r)) {
      found[count] = unknowns - 1;
      foundSlots[count++] = -1;
    }
    columns[r] = Arrays.copyOf(found, count);
    slots[r] = Arrays.copyOf(foundSlots, count);
    // Near a stationary point the gradient says nothing of a function's scale.
    norm = Math.max(norm, Math.min(1, hessianNorm(row.function)));
    factors[r] = Math.signum(row.divisor) / (norm > 0 ? norm : 1);
    if (r < rows) {
      equality[r] = row.equality;
      jacobian[r] = new double[count];
    }
  }

  private double hessianNorm(int function) {
    int[] triples = problem.hessians[function];
    double norm = 0;
    for (int at = 0; at < triples.length; at += 3) {
      int i = columnOf[triples[at]];
      int j = columnOf[triples[at + 1]];
      if (i >= 0 && j >= 0) {
        norm = Math.max(norm, Math.abs(finiteValue(triples[at + 2])) * scales[i] * scales[j]);
      }
    }
    return norm;
  }

  /** Gives the objectives' rows one scale, which is that of the last unknown. */
  private void addLevel(int firstRow, double level) {
    double scale = 0;
    for (int r = firstRow; r < rows; r++) {
      scale = Math.max(scale, 1 / (factors[r] * definitions[r].divisor));
    }
    for (int r = firstRow; r < rows; r++) {
      factors[r] = 1 / (scale * definitions[r].divisor);
    }
    scales[unknowns - 1] = scale;
    start[unknowns - 1] = level / scale;
    columns[rows] = new int[] {unknowns - 1};
    slots[rows] = new int[] {-1};
  }

  /** Pairs of a row and a place in its function's Hessian, for the entries in the unknowns. */
  private int[] hessianSources(LocalPresolver presolved) {
    int[] sources = new int[16];
    int size = 0;
    for (int r = 0; r < definitions.length; r++) {
      int f = definitions[r].function;
      int[] triples = problem.hessians[f];
      for (int at = 0; !presolved.isAffine(f) && at < triples.length; at += 3) {
        if (columnOf[triples[at]] >= 0 && columnOf[triples[at + 1]] >= 0) {
          sources = size == sources.length ? Arrays.copyOf(sources, 2 * size) : sources;
          sources[size++] = r;
          sources[size++] = at;
        }
      }
    }
    return Arrays.copyOf(sources, size);
  }

  private boolean boundsObjective(int r) {
    return hasLevel && definitions[r].function < problem.objectives;
  }

  private double scaledDerivative(int r, int entry) {
    return finiteValue(slots[r][entry]) * scales[columns[r][entry]] * factors[r];
  }

  private double finiteValue(int slot) {
    double value = evaluator.values[slot];
    return Double.isFinite(value) ? value : 0;
  }
}

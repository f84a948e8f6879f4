package io.certifront.prover.lp.program;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.interval.lp.LpBasis;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.LpStatus;
import io.certifront.interval.lp.Row;
import io.certifront.prover.search.ProverContext;
import java.util.Arrays;

/**
 * The multipliers of the last solve, mended so that no rounding error meets a far bound. A column
 * is safe if its coefficient in their combination surely points away from each such bound.
 */
final class Multipliers {
  /** A bound is far if it is this many times larger than both 1 and the column's value. */
  private static final double FAR_RATIO = 1e6;

  /** A multiplier this much smaller than the largest is taken for a rounding error. */
  private static final double MIN_RELATIVE_MULTIPLIER = 1e-14;

  /** A coefficient may be wrong by this share of its summands. */
  private static final double ERROR = 0x1p-50;

  /** The repairs aim at so many times that error on the safe side. */
  private static final double MARGIN = 64;

  private static final double PERTURBATION = 1e-5;
  private static final int MAX_PIVOTS = 1000;

  final double[] values;

  private final ProverContext context;
  private final LpSolver solver;
  private final Formulation formulation;
  private final boolean isRay;

  /** For a column with one far bound, the sign that is safe. It is 0 for the others. */
  private final int[] signs;

  /** For each column, the coefficient in the combination, and the size of its summands. */
  private final double[] sums;

  private final double[] sizes;
  private boolean hasFarBound;

  Multipliers(ProverContext context, LpSolver solver, Formulation formulation, boolean isRay) {
    this.context = context;
    this.solver = solver;
    this.formulation = formulation;
    this.isRay = isRay;
    values = Arrays.copyOf(solver.duals(), solver.rowCount());
    signs = new int[formulation.columnCount()];
    sums = new double[solver.columnCount()];
    sizes = new double[sums.length];
    for (int column = 0; column < signs.length; column++) {
      double far = FAR_RATIO * Math.max(1, Math.abs(solver.primal()[column]));
      Interval range = range(column);
      signs[column] =
          isTarget(column) ? 0 : (range.lo() < -far ? 1 : 0) - (range.hi() > far ? 1 : 0);
      hasFarBound |= !isTarget(column) && range.magnitude() > far;
    }
    double max = 0;
    for (int i = 0; i < values.length; i++) {
      max = Math.max(max, Math.abs(values[i]) * solver.row(i).norm());
    }
    for (int i = 0; i < values.length; i++) {
      values[i] =
          Math.abs(values[i]) * solver.row(i).norm() > MIN_RELATIVE_MULTIPLIER * max
              ? values[i]
              : 0;
    }
    update();
  }

  /** The first repair is cheap, and serves unless the solution is degenerate. */
  void repair() {
    for (int round = 0; round < 2 && hasUnsafeHalfLine(false); round++) {
      shift(MARGIN * (1 + 63 * round));
    }
    if (!isRay && hasUnsafeHalfLine(true)) {
      mixInInteriorPoint();
    }
  }

  /** Whether the combination is bounded, in spite of rounding. */
  boolean areSafe() {
    for (int column = 0; hasFarBound && column < signs.length; column++) {
      double error = ERROR * sizes[column];
      if (!isTarget(column)
          && error > 0
          && ((sums[column] > -error && range(column).hi() == Double.POSITIVE_INFINITY)
              || (sums[column] < error && range(column).lo() == Double.NEGATIVE_INFINITY))) {
        return false;
      }
    }
    return true;
  }

  /** Whether the combination is meant to bound this column. */
  boolean isTarget(int column) {
    return !isRay && solver.objective(column) != 0;
  }

  private boolean hasUnsafeHalfLine(boolean onlyInfinite) {
    for (int column = 0; hasFarBound && column < signs.length; column++) {
      if (shortfall(column, 1) > 0 && !(onlyInfinite && range(column).isBounded())) {
        return true;
      }
    }
    return false;
  }

  /** How far the coefficient is from so many errors on the safe side. */
  private double shortfall(int column, double errors) {
    return signs[column] == 0 ? 0 : errors * ERROR * sizes[column] - signs[column] * sums[column];
  }

  /** Changes the coefficients of the basic columns by one solve with the basis. */
  private void shift(double errors) {
    double[] changes = new double[sums.length];
    for (int column = 0; column < signs.length; column++) {
      changes[column] = signs[column] * Math.max(0, shortfall(column, errors));
    }
    double[] step = new double[values.length];
    solver.basisMultipliers(changes, step);
    Arrays.setAll(values, i -> values[i] + step[i]);
    update();
  }

  /**
   * Mixes in a little of the multipliers for costs that pull each column toward its far bound. They
   * are strictly safe (Steffy and Wolter 2013).
   */
  private void mixInInteriorPoint() {
    double least = PERTURBATION * Arrays.stream(sizes).max().orElse(0);
    double weight = 0;
    LpBasis basis = solver.basis();
    for (int column = 0; column < signs.length; column++) {
      if (signs[column] != 0) {
        double pull = PERTURBATION * (least + sizes[column]);
        solver.setObjective(column, signs[column] * pull);
        weight = Math.max(weight, 2 * shortfall(column, MARGIN) / pull);
      }
    }
    if (solver.solve(MAX_PIVOTS, Double.POSITIVE_INFINITY) == LpStatus.OPTIMAL) {
      double share = Math.min(1, weight);
      Arrays.setAll(values, i -> values[i] + share * (solver.duals()[i] - values[i]));
    }
    for (int column = 0; column < signs.length; column++) {
      if (signs[column] != 0) {
        solver.setObjective(column, 0);
      }
    }
    solver.setBasis(basis);
    solver.solve(MAX_PIVOTS, Double.POSITIVE_INFINITY);
    update();
  }

  /** Drops the multipliers of missing sides, and adds up the rest. */
  private void update() {
    Arrays.fill(sums, 0);
    Arrays.fill(sizes, 0);
    for (int i = 0; i < values.length; i++) {
      Row row = solver.row(i);
      if (Double.isInfinite(values[i] > 0 ? row.lower() : row.upper())
          || !Double.isFinite(values[i])) {
        values[i] = 0;
      }
      for (int k = 0; hasFarBound && values[i] != 0 && k < row.size(); k++) {
        sums[row.column(k)] += values[i] * row.value(k);
        sizes[row.column(k)] += Math.abs(values[i] * row.value(k));
      }
      context.counter().add(values[i] == 0 ? 10 : 10L + 4L * row.size());
    }
  }

  private Interval range(int column) {
    return context.proof().range(formulation.node(column));
  }
}

package io.certifront.interval.lp;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;
import java.util.Map;

/**
 * Mends multipliers whose rounding errors meet an infinite or far bound. A column with one near
 * bound gets a reduced cost that surely points to it. For the columns with none, the multipliers
 * that make their reduced costs exactly zero are enclosed.
 */
final class DualRepair {
  /** A bound is far if it is this many times larger than both 1 and the column's value. */
  private static final double FAR_RATIO = 1e5;

  /** A multiplier this much smaller than the largest is taken for a rounding error. */
  private static final double MIN_RELATIVE_MULTIPLIER = 1e-13;

  private static final int ROUNDED_BITS = 40;
  private static final double PERTURBATION = 1e-6;
  private static final int MAX_PIVOTS = 200;

  private final LpSolver lp;
  private final WorkCounter counter;
  private final DualEnclosure enclosure;
  private final double[] lower;
  private final double[] upper;

  DualRepair(
      LpSolver lp, DualEnclosure enclosure, double[] lower, double[] upper, WorkCounter counter) {
    this.lp = lp;
    this.enclosure = enclosure;
    this.lower = lower;
    this.upper = upper;
    this.counter = counter;
  }

  /** What the loaded multipliers lose at far bounds. */
  double loss() {
    double loss = 0;
    for (int j = 0; j < lower.length; j++) {
      if (enclosure.highs[j] > 0 && isFar(j, -lower[j])) {
        loss -= enclosure.highs[j] * lower[j];
      }
      if (enclosure.lows[j] < 0 && isFar(j, upper[j])) {
        loss -= enclosure.lows[j] * upper[j];
      }
    }
    return loss;
  }

  /** Moves the reduced costs of the basic columns to so many rounding errors on the safe side. */
  void shift(double[] multipliers, double margin) {
    double[] changes = new double[lower.length];
    for (int j = 0; j < lower.length; j++) {
      if (enclosure.magnitudes[j] > 0 && (isFar(j, -lower[j]) || isFar(j, upper[j]))) {
        changes[j] = enclosure.lows[j] / 2 + enclosure.highs[j] / 2 - sign(j) * margin * error(j);
      }
    }
    double[] step = new double[lp.rowCount()];
    lp.basisMultipliers(changes, step);
    for (int i = 0; i < step.length; i++) {
      multipliers[i] += step[i];
    }
  }

  /**
   * Mixes in a little of a dual solution that is strictly on the safe side (Steffy and Wolter
   * 2013). It comes from a copy of the program whose costs pull each column away from its near
   * bound.
   */
  boolean mixInInteriorPoint(double[] multipliers, boolean withObjective) {
    LpSolver copy = feasibleCopy();
    double scale = withObjective ? 0 : 1;
    for (int j = 0; j < lower.length && withObjective; j++) {
      scale = Math.max(scale, PERTURBATION * Math.abs(lp.objective(j)));
    }
    double weight = 0;
    for (int j = 0; j < lower.length; j++) {
      int sign = enclosure.magnitudes[j] > 0 ? sign(j) : 0;
      double pull = scale + PERTURBATION * enclosure.magnitudes[j];
      copy.setObjective(j, (withObjective ? lp.objective(j) : 0) - sign * pull);
      if (sign != 0) {
        double safeSide = sign > 0 ? enclosure.lows[j] : -enclosure.highs[j];
        weight = Math.max(weight, 2 * (64 * error(j) - safeSide) / pull);
      }
    }
    copy.setBasis(lp.basis());
    if (copy.solve(MAX_PIVOTS, POSITIVE_INFINITY) != LpStatus.OPTIMAL) {
      return false;
    }
    weight = Math.min(weight, 1);
    for (int i = 0; i < lp.rowCount(); i++) {
      multipliers[i] += weight * (copy.duals()[i] - multipliers[i]);
    }
    return true;
  }

  /** The program without its far bounds, with the others widened to admit the last solution. */
  private LpSolver feasibleCopy() {
    LpSolver copy = new SparseSimplex(lower.length, counter);
    double[] point = lp.primal();
    for (int j = 0; j < lower.length; j++) {
      copy.setBounds(
          j,
          isFar(j, -lower[j]) ? NEGATIVE_INFINITY : Math.min(lower[j], point[j]),
          isFar(j, upper[j]) ? POSITIVE_INFINITY : Math.max(upper[j], point[j]));
    }
    for (int i = 0; i < lp.rowCount(); i++) {
      Row row = lp.row(i);
      double activity = row.activity(point);
      double left = Math.min(row.lower(), activity);
      double right = Math.max(row.upper(), activity);
      boolean holds = lp.isTight(i) || (left == row.lower() && right == row.upper());
      copy.addRow(holds ? row : new Row(row.columns, row.lows, row.highs, left, right));
    }
    return copy;
  }

  /** Loads the multipliers, and then makes the reduced costs of the free columns exactly zero. */
  void loadAndCancelFreeColumns(double[] multipliers, boolean withObjective) {
    boolean[] free = new boolean[lower.length];
    boolean any = false;
    for (int j = 0; j < lower.length; j++) {
      free[j] = isFar(j, -lower[j]) && isFar(j, upper[j]) && isBetweenBounds(j);
      any |= free[j];
    }
    if (any) {
      dropTinyMultipliers(multipliers);
    }
    enclosure.load(multipliers, withObjective);
    if (any) {
      cancel(multipliers, free, withObjective);
    }
  }

  /**
   * For an objective that is constant along a ray, where no reduced cost can be on the safe side.
   * Rounds the multipliers to few digits, so that sums of them are exact, loads them, and makes all
   * tiny reduced costs at far bounds exactly zero.
   */
  void roundAndCancel(double[] multipliers, boolean withObjective) {
    double max = Double.MIN_NORMAL;
    for (int i = 0; i < lp.rowCount(); i++) {
      max = Math.max(max, Math.abs(multipliers[i]));
    }
    double step = Math.scalb(1.0, Math.getExponent(max) - ROUNDED_BITS);
    for (int i = 0; i < lp.rowCount(); i++) {
      double steps = Math.rint(multipliers[i] / step);
      multipliers[i] = Math.abs(steps) < 64 ? 0 : steps * step;
    }
    enclosure.load(multipliers, withObjective);
    boolean[] zeroed = new boolean[lower.length];
    for (int j = 0; j < lower.length; j++) {
      double safeSide = sign(j) > 0 ? enclosure.lows[j] : sign(j) < 0 ? -enclosure.highs[j] : 0;
      zeroed[j] = (isFar(j, -lower[j]) || isFar(j, upper[j])) && safeSide < 4096 * step;
    }
    cancel(multipliers, zeroed, withObjective);
  }

  /** Changes the loaded multipliers so that these columns' reduced costs are zero, if it can. */
  private void cancel(double[] multipliers, boolean[] free, boolean withObjective) {
    Map<Integer, Interval> changes = cancellation(multipliers, free).solve();
    if (changes == null) {
      return;
    }
    enclosure.clear(withObjective);
    for (int i = 0; i < lp.rowCount(); i++) {
      Interval change = changes.get(i);
      double y = multipliers[i];
      if (change != null) {
        enclosure.subtract(lp.row(i), addDown(y, change.lo), addUp(y, change.hi));
      } else if (y != 0) {
        enclosure.subtract(lp.row(i), y, y);
      }
    }
    for (int j = 0; j < lower.length; j++) {
      if (free[j]) {
        enclosure.lows[j] = 0;
        enclosure.highs[j] = 0;
      }
    }
  }

  /** One equation for each free column, in the multipliers that may move either way. */
  private SparseIntervalSystem cancellation(double[] multipliers, boolean[] free) {
    SparseIntervalSystem system = new SparseIntervalSystem(counter);
    int[] equations = new int[lower.length];
    for (int j = 0; j < lower.length; j++) {
      equations[j] = free[j] ? system.addEquation(enclosure.lows[j], enclosure.highs[j]) : -1;
    }
    for (int i = 0; i < lp.rowCount(); i++) {
      Row row = lp.row(i);
      if (multipliers[i] != 0 || (lp.isTight(i) && Double.isFinite(row.upper() - row.lower()))) {
        for (int k = 0; k < row.size(); k++) {
          if (free[row.columns[k]]) {
            system.setEntry(equations[row.columns[k]], i, row.lows[k], row.highs[k]);
          }
        }
      }
    }
    return system;
  }

  private void dropTinyMultipliers(double[] multipliers) {
    double max = 0;
    for (int i = 0; i < lp.rowCount(); i++) {
      max = Math.max(max, Math.abs(multipliers[i]) * lp.row(i).norm());
    }
    for (int i = 0; i < lp.rowCount(); i++) {
      if (Math.abs(multipliers[i]) * lp.row(i).norm() < MIN_RELATIVE_MULTIPLIER * max) {
        multipliers[i] = 0;
      }
    }
  }

  /** A nonbasic column with finite bounds may make the system singular, and is harmless. */
  private boolean isBetweenBounds(int j) {
    return lp.isBasic(j) || upper[j] - lower[j] == POSITIVE_INFINITY;
  }

  /** The sign that the reduced cost needs; zero if both bounds are near, or neither. */
  private int sign(int j) {
    return (isFar(j, upper[j]) ? 1 : 0) - (isFar(j, -lower[j]) ? 1 : 0);
  }

  /** Takes an upper bound, or a negated lower bound. */
  private boolean isFar(int j, double bound) {
    return bound > FAR_RATIO && !(bound < FAR_RATIO * Math.abs(lp.primal()[j]));
  }

  private double error(int j) {
    return enclosure.highs[j] - enclosure.lows[j] + 0x1p-52 * enclosure.magnitudes[j];
  }
}

package io.certifront.interval.lp;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/**
 * Turns the multipliers of an LP solver, however wrong, into a rigorous lower bound or a proof of
 * infeasibility (Neumaier and Shcherbina 2004). It changes neither the program nor its solution.
 */
public final class SafeBound {
  /** A smaller relative loss at far bounds is not worth a repair. */
  private static final double MAX_LOSS = 1e-9;

  /** The costly repairs are made only for a larger loss than this. */
  private static final double MAX_REPAIRED_LOSS = 1e-7;

  private static final int MAX_PAUSE = 256;

  private final LpSolver lp;
  private final DualEnclosure enclosure;
  private final DualRepair repair;
  private final double[] lower;
  private final double[] upper;
  private double[] multipliers = new double[0];

  /** The last bound, and the reduced costs that gave it. */
  private double bound = NEGATIVE_INFINITY;

  private final double[] lows;
  private final double[] highs;

  /** After the costly repairs have failed, they are skipped ever more often. */
  private int pause;

  private int skipsLeft;

  public SafeBound(LpSolver lp, WorkCounter counter) {
    this.lp = lp;
    lower = new double[lp.columnCount()];
    upper = new double[lp.columnCount()];
    lows = new double[lp.columnCount()];
    highs = new double[lp.columnCount()];
    enclosure = new DualEnclosure(lp, counter);
    repair = new DualRepair(lp, enclosure, lower, upper, counter);
  }

  /**
   * A lower bound on the objective over the solver's rows and bounds, from its last solve. Infinity
   * proves infeasibility, and minus infinity proves nothing.
   */
  public double lowerBound() {
    for (int j = 0; j < lower.length; j++) {
      lower[j] = lp.lower(j);
      upper[j] = lp.upper(j);
    }
    return prove();
  }

  /** Like {@link #lowerBound()}, with the same multipliers but over other column bounds. */
  public double lowerBound(double[] columnLower, double[] columnUpper) {
    System.arraycopy(columnLower, 0, lower, 0, lower.length);
    System.arraycopy(columnUpper, 0, upper, 0, upper.length);
    return prove();
  }

  /**
   * The low end of the reduced cost d behind the last bound, if that is finite. Each feasible point
   * has some d in these intervals with {@code c.x >= bound + sum(d x - min(d x))}.
   */
  public double reducedCostLow(int column) {
    return lows[column];
  }

  public double reducedCostHigh(int column) {
    return highs[column];
  }

  double lastBound() {
    return bound;
  }

  /** The reduced cost that is nearest to zero, which is the least rate of the objective's rise. */
  public double slope(int column) {
    return lows[column] > 0 ? lows[column] : highs[column] < 0 ? highs[column] : 0;
  }

  /** The bound of the column from which the objective rises at that rate. */
  public double end(int column) {
    return lows[column] > 0 ? lower[column] : upper[column];
  }

  private double prove() {
    if (multipliers.length < lp.rowCount()) {
      multipliers = new double[2 * lp.rowCount()];
    }
    System.arraycopy(lp.duals(), 0, multipliers, 0, lp.rowCount());
    if (lp.objectiveValue() < POSITIVE_INFINITY) {
      evaluate(true);
      return bound;
    }
    // With a zero objective, a positive bound is a contradiction (Farkas).
    evaluate(false);
    bound = bound > 0 ? POSITIVE_INFINITY : NEGATIVE_INFINITY;
    return bound;
  }

  private void evaluate(boolean withObjective) {
    bound = NEGATIVE_INFINITY;
    enclosure.load(multipliers, withObjective);
    if (keep(withObjective, MAX_LOSS) || lp.objectiveValue() == NEGATIVE_INFINITY) {
      return;
    }
    for (double margin = 8; margin < 1000; margin *= 64) {
      repair.shift(multipliers, margin);
      repair.loadAndCancelFreeColumns(multipliers, withObjective);
      if (keep(withObjective, MAX_REPAIRED_LOSS)) {
        return;
      }
    }
    if (skipsLeft > 0) {
      skipsLeft--;
      return;
    }
    repair.roundAndCancel(Arrays.copyOf(lp.duals(), lp.rowCount()), withObjective);
    if (keep(withObjective, MAX_REPAIRED_LOSS)) {
      pause = 0;
      return;
    }
    enclosure.load(multipliers, withObjective);
    for (int round = 0; round < 3; round++) {
      if (!repair.mixInInteriorPoint(multipliers, withObjective)) {
        break;
      }
      repair.loadAndCancelFreeColumns(multipliers, withObjective);
      if (keep(withObjective, MAX_REPAIRED_LOSS)) {
        pause = 0;
        return;
      }
    }
    pause = Math.min(2 * pause + 1, MAX_PAUSE);
    skipsLeft = pause / 8;
  }

  /** Keeps the enclosure if it gives a better bound, and says whether that needs no repair. */
  private boolean keep(boolean withObjective, double maxLoss) {
    double value = enclosure.bound(lower, upper);
    if (value >= bound) {
      bound = value;
      System.arraycopy(enclosure.lows, 0, lows, 0, lows.length);
      System.arraycopy(enclosure.highs, 0, highs, 0, highs.length);
    }
    if (value == NEGATIVE_INFINITY) {
      return false;
    }
    return withObjective
        ? repair.loss() <= maxLoss * (1 + Math.abs(value))
        : value > 0 || value + repair.loss() <= 0;
  }
}

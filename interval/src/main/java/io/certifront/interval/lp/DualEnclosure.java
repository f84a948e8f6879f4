package io.certifront.interval.lp;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.work.WorkCounter;

/**
 * Encloses the reduced costs {@code d = c - yA} of row multipliers y. For any y, {@code c.x = y.Ax
 * + d.x}, so the sides and bounds give a lower bound on the objective.
 */
final class DualEnclosure {
  private final LpSolver lp;
  private final WorkCounter counter;
  final double[] lows;
  final double[] highs;

  /** For each column the sum of the sizes of its terms, which scales its rounding errors. */
  final double[] magnitudes;

  /** A lower bound on {@code y.Ax}. */
  private double sides;

  DualEnclosure(LpSolver lp, WorkCounter counter) {
    this.lp = lp;
    this.counter = counter;
    lows = new double[lp.columnCount()];
    highs = new double[lp.columnCount()];
    magnitudes = new double[lp.columnCount()];
  }

  /** Multipliers that point to an infinite side, or are not finite, are set to zero first. */
  void load(double[] multipliers, boolean withObjective) {
    clear(withObjective);
    for (int i = 0; i < lp.rowCount(); i++) {
      double y = multipliers[i];
      if (y != 0) {
        Row row = lp.row(i);
        if (Double.isFinite(y) && Double.isFinite(y > 0 ? row.lower() : row.upper())) {
          subtract(row, y);
        } else {
          multipliers[i] = 0;
        }
      }
    }
  }

  /** Starts from zero multipliers. */
  void clear(boolean withObjective) {
    for (int j = 0; j < lows.length; j++) {
      lows[j] = withObjective ? lp.objective(j) : 0;
      highs[j] = lows[j];
      magnitudes[j] = Math.abs(lows[j]);
    }
    sides = 0;
    counter.add(2L * lows.length + lp.rowCount());
  }

  private void subtract(Row row, double y) {
    sides = addDown(sides, mulDown(y, y > 0 ? row.lower() : row.upper()));
    double[] smallest = y > 0 ? row.lows : row.highs;
    double[] largest = y > 0 ? row.highs : row.lows;
    for (int k = 0; k < row.size(); k++) {
      int j = row.columns[k];
      lows[j] = subDown(lows[j], mulUp(y, largest[k]));
      highs[j] = subUp(highs[j], mulDown(y, smallest[k]));
      magnitudes[j] += Math.abs(y * largest[k]);
    }
    counter.add(15L * row.size() + 10);
  }

  /** Takes in a row whose multiplier is somewhere in [low, high], and was zero so far. */
  void subtract(Row row, double low, double high) {
    sides = addDown(sides, minProduct(low, high, row.lower(), row.upper()));
    for (int k = 0; k < row.size(); k++) {
      int j = row.columns[k];
      lows[j] = addDown(lows[j], minProduct(-high, -low, row.lows[k], row.highs[k]));
      highs[j] = subUp(highs[j], minProduct(low, high, row.lows[k], row.highs[k]));
      magnitudes[j] += Math.abs(high * row.values[k]);
    }
    counter.add(35L * row.size() + 20);
  }

  /** The lower bound on the objective within these column bounds. */
  double bound(double[] lower, double[] upper) {
    double sum = sides;
    for (int j = 0; j < lows.length; j++) {
      if (lows[j] != 0 || highs[j] != 0) {
        sum = addDown(sum, term(j, lower[j], upper[j]));
      }
    }
    counter.add(8L * lows.length);
    return sum < POSITIVE_INFINITY ? sum : NEGATIVE_INFINITY;
  }

  /** A lower bound on the column's reduced cost times its value. */
  double term(int column, double lower, double upper) {
    return minProduct(lows[column], highs[column], lower, upper);
  }

  private static double minProduct(double al, double ah, double bl, double bh) {
    if (al >= 0) {
      return mulDown(bl >= 0 ? al : ah, bl);
    }
    if (ah <= 0) {
      return mulDown(bh >= 0 ? al : ah, bh);
    }
    return Math.min(mulDown(al, bh), mulDown(ah, bl));
  }
}

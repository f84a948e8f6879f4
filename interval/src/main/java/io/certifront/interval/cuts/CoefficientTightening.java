package io.certifront.interval.cuts;

import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.interval.lp.Row;

/**
 * Shrinks the coefficient of an integer column in an inequality that is redundant once that column
 * leaves its bound, such as a big M (Savelsbergh 1994).
 */
public final class CoefficientTightening {
  /** A smaller relative change is not worth a new row. */
  private static final double MIN_GAIN = 1e-6;

  private CoefficientTightening() {}

  /**
   * A row that is as strong within the bounds: the same one if it has two sides or cannot gain, and
   * a free one if the bounds imply it.
   */
  public static Row tighten(Row row, boolean[] integer, double[] lower, double[] upper) {
    if (Double.isFinite(row.lower()) == Double.isFinite(row.upper())) {
      return row;
    }
    int sign = Double.isFinite(row.upper()) ? 1 : -1;
    double right = sign > 0 ? row.upper() : -row.lower();
    Interval term = new Interval();
    double maxActivity = 0;
    for (int k = 0; k < row.size(); k++) {
      signedTerm(term, row, k, sign, lower[row.column(k)], upper[row.column(k)]);
      maxActivity = addUp(maxActivity, term.hi);
    }
    if (maxActivity <= right) {
      return Row.FREE;
    }
    if (!Double.isFinite(maxActivity)) {
      return row;
    }
    double[] tightened = new double[row.size()];
    boolean changed = false;
    for (int k = 0; k < row.size(); k++) {
      int j = row.column(k);
      double size = Interval.mignitude(row.low(k), row.high(k));
      double direction = sign * Math.signum(row.value(k));
      double end = direction > 0 ? upper[j] : lower[j];
      if (integer[j] && maxActivity - right < size * (1 - MIN_GAIN) && end == Math.rint(end)) {
        // The other terms are at most rest, and at most room when the column is at its end.
        signedTerm(term, row, k, sign, lower[j], upper[j]);
        double rest = subUp(maxActivity, term.hi);
        signedTerm(term, row, k, sign, end, end);
        double room = subUp(right, term.lo);
        double excess = subUp(rest, room);
        if (excess > MIN_GAIN * size && excess < size) {
          tightened[k] = direction * excess;
          right = addUp(room, mulUp(tightened[k], end));
          maxActivity = addUp(rest, mulUp(tightened[k], end));
          changed = true;
        }
      }
    }
    return changed ? rebuild(row, tightened, sign, right) : row;
  }

  private static void signedTerm(Interval out, Row row, int k, int sign, double low, double high) {
    DirectedRounding.mul(out, row.low(k), row.high(k), low, high);
    if (sign < 0) {
      out.negate();
    }
  }

  private static Row rebuild(Row row, double[] tightened, int sign, double right) {
    double[] lows = new double[row.size()];
    double[] highs = new double[row.size()];
    for (int k = 0; k < row.size(); k++) {
      lows[k] = tightened[k] == 0 ? row.low(k) : sign * tightened[k];
      highs[k] = tightened[k] == 0 ? row.high(k) : lows[k];
    }
    return sign > 0
        ? row.with(lows, highs, Double.NEGATIVE_INFINITY, right)
        : row.with(lows, highs, -right, Double.POSITIVE_INFINITY);
  }
}

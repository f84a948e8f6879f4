package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.Row;

/** Bounds each column of a row by the least activity of the others. */
final class RowPropagator {
  private final BoundPropagator bounds;
  private final WorkCounter work;
  private double[] minima = new double[16];

  RowPropagator(BoundPropagator bounds, WorkCounter work) {
    this.bounds = bounds;
    this.work = work;
  }

  /** Returns false if no point within the bounds satisfies the row. */
  boolean propagate(Row row) {
    // Most visits find nothing, which plain floating point can tell at a fraction of the cost.
    double[] lower = bounds.lower;
    double[] upper = bounds.upper;
    double min = 0;
    double max = 0;
    double maxSpan = 0;
    int size = row.size();
    for (int k = 0; k < size; k++) {
      int column = row.column(k);
      double a = row.value(k);
      double least = a * (a > 0 ? lower[column] : upper[column]);
      double most = a * (a > 0 ? upper[column] : lower[column]);
      min += least;
      max += most;
      if (most - least > maxSpan) {
        maxSpan = most - least;
      }
    }
    work.add(10 + Occurrences.ENTRY_COST * size);
    maxSpan *= 1 - 1e-9;
    return (isSlack(row.upper(), min, maxSpan) || propagateSide(row, 1, row.upper()))
        && (isSlack(-row.lower(), -max, maxSpan) || propagateSide(row, -1, -row.lower()));
  }

  private static boolean isSlack(double side, double activity, double maxSpan) {
    return side == POSITIVE_INFINITY
        || (side - activity >= maxSpan && activity > NEGATIVE_INFINITY);
  }

  /** Propagates {@code sign * a.x <= side}. */
  private boolean propagateSide(Row row, int sign, double side) {
    int size = row.size();
    if (minima.length < size) {
      minima = new double[2 * size];
    }
    work.add(4 * Occurrences.ENTRY_COST * size);
    double activity = 0;
    int unbounded = -1;
    for (int k = 0; k < size; k++) {
      minima[k] = minimum(row, k, sign);
      if (minima[k] > NEGATIVE_INFINITY) {
        activity = addDown(activity, minima[k]);
      } else if (unbounded >= 0) {
        return true;
      } else {
        unbounded = k;
      }
    }
    if (unbounded >= 0) {
      return limit(row, unbounded, sign, subUp(side, activity));
    }
    if (activity > side) {
      return false;
    }
    double slack = side - activity;
    for (int k = 0; k < size; k++) {
      int column = row.column(k);
      if (Math.abs(row.value(k)) * (bounds.upper[column] - bounds.lower[column]) > slack
          && !limit(row, k, sign, subUp(side, subDown(activity, minima[k])))) {
        return false;
      }
    }
    return true;
  }

  /** At most entry k times the sign. */
  private double minimum(Row row, int k, int sign) {
    double low = sign > 0 ? row.low(k) : -row.high(k);
    double high = sign > 0 ? row.high(k) : -row.low(k);
    double lo = bounds.lower[row.column(k)];
    double hi = bounds.upper[row.column(k)];
    if (low >= 0) {
      return mulDown(lo >= 0 ? low : high, lo);
    }
    return high <= 0
        ? mulDown(hi >= 0 ? low : high, hi)
        : Math.min(mulDown(low, hi), mulDown(high, lo));
  }

  /** Narrows the column of entry k so that the entry times the sign is at most a value. */
  private boolean limit(Row row, int k, int sign, double most) {
    double low = row.low(k);
    double high = row.high(k);
    if (low <= 0 && high >= 0) {
      return true;
    }
    double bound =
        divUp(most, most >= 0 ? Interval.mignitude(low, high) : Interval.magnitude(low, high));
    return sign * low > 0
        ? bounds.suggest(row.column(k), NEGATIVE_INFINITY, bound)
        : bounds.suggest(row.column(k), -bound, POSITIVE_INFINITY);
  }
}

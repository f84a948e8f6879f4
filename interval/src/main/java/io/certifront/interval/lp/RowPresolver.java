package io.certifront.interval.lp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.ReverseOperations;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes a set of rows smaller, and keeps each point within the bounds that satisfies them (Andersen
 * and Andersen 1995). It takes fixed columns out, turns a row of one column into a bound, drops the
 * rows that the bounds imply, and merges parallel rows.
 */
public final class RowPresolver {
  /** A row that the bounds miss by this share of its terms cuts off nothing that a solver sees. */
  private static final double ROUNDING_SLACK = 1e-13;

  private final double[] lower;
  private final double[] upper;
  private final int keptFrom;
  private final WorkCounter counter;
  private final RowBuilder builder = new RowBuilder();
  private final Interval range = new Interval();

  /**
   * It narrows the two arrays of bounds.
   *
   * @param keptFrom the columns from this one on stay in their rows, and those rows stay
   */
  public RowPresolver(double[] lower, double[] upper, int keptFrom, WorkCounter counter) {
    this.lower = lower;
    this.upper = upper;
    this.keptFrom = keptFrom;
    this.counter = counter;
  }

  /** A row that needs no change stays the same object. */
  public List<Row> reduce(List<Row> rows) {
    List<Row> reduced = new ArrayList<>();
    Map<Long, Integer> byDirection = new HashMap<>();
    for (Row given : rows) {
      counter.add(100 + 20L * given.size());
      counter.throwIfStopped();
      Row row = withoutFixedColumns(given);
      if (isRedundant(row) || (row.size() == 1 && row.column(0) < keptFrom && toBound(row))) {
        continue;
      }
      Integer earlier =
          row.size() < 2 ? null : byDirection.putIfAbsent(direction(row), reduced.size());
      Row merged = earlier == null ? null : merge(reduced.get(earlier), row);
      if (earlier != null && merged != null) {
        reduced.set(earlier, merged);
      } else {
        reduced.add(row);
      }
    }
    return reduced;
  }

  /** Whether the bounds seem to imply a row. To drop a row is safe even where they do not. */
  public boolean isRedundant(Row row) {
    double min = 0;
    double max = 0;
    double minSize = 0;
    double maxSize = 0;
    for (int k = 0; k < row.size(); k++) {
      int c = row.column(k);
      if (c >= keptFrom) {
        return false;
      }
      double a = row.value(k);
      double least = a * (a > 0 ? lower[c] : upper[c]);
      double most = a * (a > 0 ? upper[c] : lower[c]);
      min += least;
      max += most;
      minSize += Math.abs(least);
      maxSize += Math.abs(most);
    }
    return isImplied(max, maxSize, row.upper()) && isImplied(-min, minSize, -row.lower());
  }

  private static boolean isImplied(double activity, double size, double side) {
    return side == POSITIVE_INFINITY || activity - ROUNDING_SLACK * Math.min(size, 1e3) <= side;
  }

  private Row withoutFixedColumns(Row row) {
    boolean changed = false;
    for (int k = 0; k < row.size() && !changed; k++) {
      changed = isFixed(row.column(k));
    }
    if (!changed) {
      return row;
    }
    for (int k = 0; k < row.size(); k++) {
      int c = row.column(k);
      if (isFixed(c)) {
        DirectedRounding.mul(range, row.low(k), row.high(k), lower[c], upper[c]);
        builder.addConstant(range.lo, range.hi);
      } else {
        builder.add(c, row.low(k), row.high(k));
      }
    }
    return builder.build(row.lower(), row.upper());
  }

  private boolean isFixed(int column) {
    return lower[column] == upper[column] && column < keptFrom;
  }

  /** Returns false, and changes nothing, if no value is left. The solver then finds that out. */
  private boolean toBound(Row row) {
    int c = row.column(0);
    range.set(lower[c], upper[c]);
    ReverseOperations.mul(range, row.low(0), row.high(0), row.lower(), row.upper());
    if (range.isEmpty()) {
      return false;
    }
    lower[c] = range.lo;
    upper[c] = range.hi;
    return true;
  }

  /** A hash that is the same for rows that are multiples of each other, but for rare rounding. */
  private static long direction(Row row) {
    long hash = 0;
    for (int k = 0; k < row.size(); k++) {
      int ratio = Float.floatToIntBits((float) (row.value(k) / row.value(0)));
      hash = (hash + ((long) row.column(k) << 32) + ratio) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 31;
    }
    return hash;
  }

  /**
   * One row for two that are parallel but for rounding; else null. Its coefficients hold those of
   * both. One choice of them meets the lower side and one the upper, so one between them meets
   * both.
   */
  private @Nullable Row merge(Row first, Row second) {
    double factor = first.value(0) / second.value(0);
    if (!Arrays.equals(first.columns, second.columns) || !Double.isFinite(factor + 1 / factor)) {
      return null;
    }
    double[] lows = new double[first.size()];
    double[] highs = new double[lows.length];
    for (int k = 0; k < lows.length; k++) {
      DirectedRounding.mul(range, second.low(k), second.high(k), factor, factor);
      lows[k] = Math.min(range.lo, first.low(k));
      highs[k] = Math.max(range.hi, first.high(k));
      if (!(highs[k] - lows[k] <= 8 * Math.ulp(first.value(k)))) {
        return null;
      }
    }
    DirectedRounding.mul(range, second.lower(), second.upper(), factor, factor);
    range.intersect(first.lower(), first.upper());
    return range.isEmpty() ? null : first.with(lows, highs, range.lo, range.hi);
  }
}

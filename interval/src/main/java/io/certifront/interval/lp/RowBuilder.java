package io.certifront.interval.lp;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import java.util.Arrays;

/**
 * Accumulates {@code a.x + constant} with outward rounding, and turns it into a {@link Row}. Exact
 * sums stay exact. Building empties the builder, which can then be used again.
 */
public final class RowBuilder {
  /** A coefficient this much smaller than the row's largest only harms the LP solver. */
  private static final double MIN_RELATIVE_COEFFICIENT = 1e-9;

  private final Interval product = new Interval();
  private double[] lows = new double[16];
  private double[] highs = new double[16];
  private boolean[] listed = new boolean[16];
  private int[] columns = new int[16];
  private int size;
  private double constantLow;
  private double constantHigh;

  public RowBuilder add(int column, double coefficient) {
    return add(column, coefficient, coefficient);
  }

  /** Adds a term whose coefficient lies in [low, high]. */
  public RowBuilder add(int column, double low, double high) {
    if (column >= listed.length) {
      grow(Math.max(column + 1, 2 * listed.length));
    }
    if (!(low <= high)) {
      low = NEGATIVE_INFINITY;
      high = POSITIVE_INFINITY;
    }
    if (listed[column]) {
      lows[column] = addDown(lows[column], low);
      highs[column] = addUp(highs[column], high);
    } else {
      listed[column] = true;
      columns[size++] = column;
      lows[column] = low;
      highs[column] = high;
    }
    return this;
  }

  public RowBuilder addConstant(double value) {
    return addConstant(value, value);
  }

  /** Adds a constant that lies in [low, high]. */
  public RowBuilder addConstant(double low, double high) {
    boolean valid = low <= high && low < POSITIVE_INFINITY && high > NEGATIVE_INFINITY;
    constantLow = valid ? addDown(constantLow, low) : NEGATIVE_INFINITY;
    constantHigh = valid ? addUp(constantHigh, high) : POSITIVE_INFINITY;
    return this;
  }

  /** Forgets all terms and the constant. */
  public RowBuilder clear() {
    for (int k = 0; k < size; k++) {
      listed[columns[k]] = false;
    }
    size = 0;
    constantLow = 0;
    constantHigh = 0;
    return this;
  }

  public Row atMost(double upper) {
    return build(NEGATIVE_INFINITY, upper);
  }

  public Row atLeast(double lower) {
    return build(lower, POSITIVE_INFINITY);
  }

  /**
   * The row {@code lower <= a.x + constant <= upper}. It is {@linkplain Row#isFree free} if a
   * coefficient overflowed or was not a number.
   */
  public Row build(double lower, double upper) {
    Arrays.sort(columns, 0, size);
    int count = 0;
    boolean exact = true;
    boolean finite = true;
    for (int k = 0; k < size; k++) {
      int column = columns[k];
      count += isZero(column) ? 0 : 1;
      exact &= lows[column] == highs[column];
      finite &= Double.isFinite(lows[column]) && Double.isFinite(highs[column]);
    }
    int[] rowColumns = new int[count];
    double[] rowLows = new double[count];
    double[] rowHighs = exact ? rowLows : new double[count];
    for (int k = 0, entry = 0; k < size; k++) {
      int column = columns[k];
      if (!isZero(column)) {
        rowColumns[entry] = column;
        rowLows[entry] = lows[column];
        rowHighs[entry++] = highs[column];
      }
    }
    double left = subDown(lower, constantHigh);
    double right = subUp(upper, constantLow);
    clear();
    return finite ? new Row(rowColumns, rowLows, rowHighs, left, right) : Row.FREE;
  }

  /**
   * Like {@link #build}, but first moves the terms of fixed columns, and those with relatively tiny
   * coefficients, to the sides. A term stays if moving it would make a finite side infinite. The
   * row is then valid only within the given column bounds.
   */
  public Row buildWithin(double lower, double upper, double[] columnLower, double[] columnUpper) {
    double largest = 0;
    for (int k = 0; k < size; k++) {
      int column = columns[k];
      if (columnLower[column] < columnUpper[column]) {
        largest = Math.max(largest, Interval.magnitude(lows[column], highs[column]));
      }
    }
    for (int k = 0; k < size && largest < POSITIVE_INFINITY; k++) {
      int column = columns[k];
      if (columnLower[column] == columnUpper[column]
          || Interval.magnitude(lows[column], highs[column]) < MIN_RELATIVE_COEFFICIENT * largest) {
        DirectedRounding.mul(
            product, lows[column], highs[column], columnLower[column], columnUpper[column]);
        if ((lower == NEGATIVE_INFINITY || product.hi < POSITIVE_INFINITY)
            && (upper == POSITIVE_INFINITY || product.lo > NEGATIVE_INFINITY)) {
          addConstant(product.lo, product.hi);
          lows[column] = 0;
          highs[column] = 0;
        }
      }
    }
    return build(lower, upper);
  }

  private boolean isZero(int column) {
    return lows[column] == 0 && highs[column] == 0;
  }

  private void grow(int capacity) {
    lows = Arrays.copyOf(lows, capacity);
    highs = Arrays.copyOf(highs, capacity);
    listed = Arrays.copyOf(listed, capacity);
    columns = Arrays.copyOf(columns, capacity);
  }
}

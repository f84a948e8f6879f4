package io.certifront.interval.cuts;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rounding;
import io.certifront.interval.lp.Row;

/** A sparse linear form whose coefficients are enclosed with outward rounding. */
final class IntervalSum {
  private final Interval product = new Interval();
  private final boolean[] listed;
  final double[] lows;
  final double[] highs;
  final int[] columns;
  int size;

  IntervalSum(int columnCount) {
    listed = new boolean[columnCount];
    lows = new double[columnCount];
    highs = new double[columnCount];
    columns = new int[columnCount];
  }

  void clear() {
    for (int k = 0; k < size; k++) {
      listed[columns[k]] = false;
      cancel(columns[k]);
    }
    size = 0;
  }

  void add(int column, double low, double high) {
    if (!listed[column]) {
      listed[column] = true;
      columns[size++] = column;
    }
    lows[column] = addDown(lows[column], low);
    highs[column] = addUp(highs[column], high);
  }

  /** Adds the row's form times a factor that lies in [low, high]. */
  void add(Row row, double low, double high) {
    for (int k = 0; k < row.size(); k++) {
      if (low != high) {
        DirectedRounding.mul(product, low, high, row.low(k), row.high(k));
        add(row.column(k), product.lo, product.hi);
      } else if (low > 0) {
        add(row.column(k), Rounding.mulDown(low, row.low(k)), Rounding.mulUp(low, row.high(k)));
      } else {
        add(row.column(k), Rounding.mulDown(low, row.high(k)), Rounding.mulUp(low, row.low(k)));
      }
    }
  }

  void cancel(int column) {
    lows[column] = 0;
    highs[column] = 0;
  }

  boolean isZero(int column) {
    return lows[column] == 0 && highs[column] == 0;
  }

  double magnitude(int column) {
    return Interval.magnitude(lows[column], highs[column]);
  }
}

package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.addDown;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import java.util.Arrays;

/**
 * An affine function of columns that lies below a handler's function times a sign. Like a {@link
 * Row}, it does so at each point for some coefficients within its intervals.
 */
final class Estimator {
  int size;
  int[] columns = new int[4];
  double[] lows = new double[4];
  double[] highs = new double[4];
  double constant;

  /** Whether it holds within the global bounds. */
  boolean global;

  private final Estimators owner;
  private final Interval product = new Interval();

  Estimator(Estimators owner) {
    this.owner = owner;
  }

  void reset(double newConstant) {
    size = 0;
    constant = newConstant;
    global = true;
  }

  Estimator add(Argument argument, double slope) {
    return add(argument, slope, slope);
  }

  /** Adds the argument times a slope that lies in [low, high]. */
  Estimator add(Argument argument, double low, double high) {
    if (argument.plain) {
      return add(argument.column, low, high);
    }
    Interval offset = argument.offset.enclosure();
    DirectedRounding.mul(product, low, high, offset.lo, offset.hi);
    addConstant(product.lo);
    Interval scale = argument.scale.enclosure();
    DirectedRounding.mul(product, low, high, scale.lo, scale.hi);
    return add(argument.column, product.lo, product.hi);
  }

  Estimator add(int column, double low, double high) {
    if (size == columns.length) {
      columns = Arrays.copyOf(columns, 2 * size);
      lows = Arrays.copyOf(lows, 2 * size);
      highs = Arrays.copyOf(highs, 2 * size);
    }
    columns[size] = column;
    lows[size] = low;
    highs[size++] = high;
    return this;
  }

  /** Adds a constant that is at least this value. */
  Estimator addConstant(double value) {
    constant = addDown(constant, value);
    return this;
  }

  /** Notes that the estimator holds only where the argument lies in [lo, hi]. */
  Estimator assume(Argument argument, double lo, double hi) {
    if (global) {
      argument.range(product, owner.globalLower, owner.globalUpper);
      global = product.lo >= lo && product.hi <= hi;
    }
    return this;
  }

  /** Notes that the estimator holds only on one side of a bound of the argument. */
  Estimator assumeBound(Argument argument, double bound, boolean isUpper) {
    return isUpper
        ? assume(argument, Double.NEGATIVE_INFINITY, bound)
        : assume(argument, bound, Double.POSITIVE_INFINITY);
  }

  /** The midpoint of the coefficient of entry k. */
  double slope(int k) {
    return 0.5 * lows[k] + 0.5 * highs[k];
  }

  double value(double[] point) {
    double value = constant;
    for (int k = 0; k < size; k++) {
      value += slope(k) * point[columns[k]];
    }
    return value;
  }

  /** Whether all its numbers are proper, and at most these sizes. */
  boolean isWithin(double maxSlope, double maxConstant) {
    boolean within = Math.abs(constant) <= maxConstant;
    for (int k = 0; k < size; k++) {
      within &= -maxSlope <= lows[k] && lows[k] <= highs[k] && highs[k] <= maxSlope;
    }
    return within;
  }
}

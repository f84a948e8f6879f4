package io.certifront.core.arithmetic;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

/**
 * A mutable closed interval of reals: the register that operations write to, so that evaluation
 * allocates nothing. An infinite end means unbounded; infinity itself is never a member.
 */
public final class Interval {
  public double lo;
  public double hi;

  public Interval() {}

  public Interval(double lo, double hi) {
    set(lo, hi);
  }

  public void set(double low, double high) {
    lo = low;
    hi = high;
  }

  public void setEmpty() {
    set(POSITIVE_INFINITY, NEGATIVE_INFINITY);
  }

  public void setEntire() {
    set(NEGATIVE_INFINITY, POSITIVE_INFINITY);
  }

  public boolean isEmpty() {
    return lo > hi;
  }

  public boolean contains(double value) {
    return lo <= value && value <= hi;
  }

  public void negate() {
    set(-hi, -lo);
  }

  public void intersect(double low, double high) {
    if (low > lo) {
      lo = low;
    }
    if (high < hi) {
      hi = high;
    }
    if (lo > hi) {
      setEmpty();
    }
  }

  /** Grows to hold the part of [low, high] that lies within [min, max]. */
  public void include(double low, double high, double min, double max) {
    double from = Math.max(low, min);
    double to = Math.min(high, max);
    if (from <= to) {
      set(Math.min(lo, from), Math.max(hi, to));
    }
  }

  public double middle() {
    return middle(lo, hi);
  }

  /** A finite member: the midpoint, or the one nearest zero where the interval is unbounded. */
  public static double middle(double low, double high) {
    double middle = 0.5 * low + 0.5 * high;
    return clamp(Double.isFinite(middle) ? middle : 0, low, high);
  }

  public static double magnitude(double low, double high) {
    return -low > high ? -low : high;
  }

  /** The least absolute value of a member. */
  public static double mignitude(double low, double high) {
    return low > 0 ? low : high < 0 ? -high : 0;
  }

  /** The nearest member of [low, high]; the low end for a NaN. */
  public static double clamp(double value, double low, double high) {
    return value > high ? high : value >= low ? value : low;
  }

  @Override
  public String toString() {
    return isEmpty() ? "[empty]" : "[" + lo + ", " + hi + "]";
  }
}

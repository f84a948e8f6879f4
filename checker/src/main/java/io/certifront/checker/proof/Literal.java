package io.certifront.checker.proof;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Rounding;

/** {@code node <= value} if it is an upper bound, and {@code node >= value} otherwise. */
public record Literal(int node, boolean upper, double value) {
  public static Literal atMost(int node, double value) {
    return new Literal(node, true, value);
  }

  public static Literal atLeast(int node, double value) {
    return new Literal(node, false, value);
  }

  public boolean holdsOn(Interval range) {
    return upper ? range.hi() <= value : range.lo() >= value;
  }

  /** The values for which it holds. */
  Interval values() {
    return upper
        ? new Interval(Double.NEGATIVE_INFINITY, value)
        : new Interval(value, Double.POSITIVE_INFINITY);
  }

  /** Holds wherever this does not. A whole node moves on to the next whole number. */
  Literal opposite(boolean whole) {
    double next =
        upper ? Rounding.addDown(Math.floor(value), 1) : Rounding.subUp(Math.ceil(value), 1);
    return new Literal(node, !upper, whole && Double.isFinite(value) ? next : value);
  }
}

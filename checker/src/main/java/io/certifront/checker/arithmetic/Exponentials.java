package io.certifront.checker.arithmetic;

import static io.certifront.checker.arithmetic.Interval.EMPTY;
import static io.certifront.checker.arithmetic.Interval.NONNEGATIVE;
import static io.certifront.checker.arithmetic.Interval.ONE;
import static io.certifront.checker.arithmetic.Interval.UNIT;

/**
 * The exponential function and its relatives. A function of a double gives its limit at infinity.
 */
final class Exponentials {
  /** The first 32 bits of log 2, so that its multiples by exponents are exact, and the rest. */
  static final double LN2_HEAD = 0x1.62e42feep-1;

  static final Interval LN2_TAIL = new Interval(0x1.a39ef35793c76p-33, 0x1.a39ef35793c77p-33);

  /** (exp t - 1 - t) / t^2. */
  private static final Series EXP = new Series(0.5, k -> Series.factorial(k + 2));

  /** (atanh x - x) / x^3 at t = x^2. */
  private static final Series ATANH = new Series(0.03, k -> 2 * k + 3);

  static final Interval LN2 = logAt(2);
  static final Interval LN10 = logAt(10);
  static final Interval INVERSE_E = expAt(-1);
  static final Interval TWO_OVER_ROOT_PI = Interval.of(2).divide(Trigonometry.PI.sqrt());

  private Exponentials() {}

  static Interval exp(Interval x) {
    return x.map(Exponentials::expAt);
  }

  static Interval log(Interval x) {
    return x.hi() > 0 ? x.intersect(NONNEGATIVE).map(Exponentials::logAt) : EMPTY;
  }

  /** The logarithm to a base, which is exact at its whole powers. */
  static Interval log(Interval x, int base, Interval logOfBase) {
    return x.hi() <= 0
        ? EMPTY
        : x.intersect(NONNEGATIVE)
            .map(
                t -> {
                  Interval value = logAt(t).divide(logOfBase);
                  Interval whole = value.wholeMembers();
                  return whole.isPoint()
                          && Powers.whole(Interval.of(base), (long) whole.lo())
                              .equals(Interval.of(t))
                      ? whole
                      : value;
                });
  }

  /** exp x = 2^k exp(x - k log 2). The result is beyond the doubles if x is beyond 750 in size. */
  private static Interval expAt(double x) {
    double clamped = Math.max(-750, Math.min(750, x));
    int k = (int) Math.rint(clamped / LN2_HEAD);
    Interval rest =
        Interval.of(clamped).subtract(Interval.of(k * LN2_HEAD)).subtract(LN2_TAIL.multiply(k));
    return ONE.add(expMinusOne(rest))
        .multiply(Math.scalb(1.0, k / 2))
        .multiply(Math.scalb(1.0, k - k / 2));
  }

  private static Interval expMinusOne(Interval x) {
    return x.magnitude() > 0.5 ? exp(x).subtract(ONE) : x.add(x.square().multiply(EXP.at(x)));
  }

  /** log(2^k m) = k log 2 + 2 atanh((m - 1) / (m + 1)), with m near 1. */
  private static Interval logAt(double x) {
    if (x == 0 || x == Double.POSITIVE_INFINITY) {
      return (x == 0 ? new Interval(Double.NEGATIVE_INFINITY, -745) : new Interval(710, x));
    }
    int k = x < 1 ? Math.getExponent(x * 0x1p54) - 54 : Math.getExponent(x);
    k += Math.scalb(x, -k) > 1.414 ? 1 : 0;
    Interval m = Interval.of(Math.scalb(x, -k));
    Interval ratio = m.subtract(ONE).divide(m.add(ONE));
    return ATANH
        .odd(ratio, ratio.square())
        .multiply(2)
        .add(LN2_TAIL.multiply(k))
        .add(Interval.of(k * LN2_HEAD));
  }

  static Interval sinhAt(double x) {
    if (Math.abs(x) > 40) {
      return coshAt(x).add(new Interval(-1, 0)).multiply(Math.signum(x));
    }
    return expMinusOne(Interval.of(x)).subtract(expMinusOne(Interval.of(-x))).multiply(0.5);
  }

  /** The halves are taken before they can overflow. */
  static Interval coshAt(double x) {
    Interval root = exp(Interval.of(Math.abs(x)).multiply(0.5));
    return root.multiply(root.multiply(0.5))
        .add(Interval.of(0.5).divide(root.square()))
        .intersect(ONE.add(NONNEGATIVE));
  }

  static Interval tanhAt(double x) {
    Interval e = expMinusOne(Interval.of(Math.abs(x)).multiply(-2));
    return e.divide(e.add(Interval.of(2))).multiply(-Math.signum(x)).intersect(UNIT);
  }

  /** The function falls until 1/e, and rises from there on. */
  static Interval xLogX(Interval x) {
    Interval ends = x.hi() > 0 ? x.intersect(NONNEGATIVE).map(t -> logAt(t).multiply(t)) : EMPTY;
    return x.intersect(INVERSE_E).isEmpty() ? ends : ends.hull(INVERSE_E.negate());
  }

  /**
   * By the series 7.1.6 and the continued fraction 7.1.14 of Abramowitz and Stegun (1964). Each is
   * evaluated from the inside, starting with an interval that holds all that is left out.
   */
  static Interval erfAt(double x) {
    Interval size = Interval.of(Math.min(Math.abs(x), 30));
    Interval slope = TWO_OVER_ROOT_PI.multiply(exp(size.square().negate()));
    boolean small = size.lo() < 2;
    Interval inner = small ? new Interval(1, 2) : size.add(NONNEGATIVE);
    for (int k = small ? 32 : 56; k > 0; k--) {
      inner =
          small
              ? ONE.add(inner.multiply(size.square()).divide(Interval.of(k + 0.5)))
              : size.add(Interval.of(0.5 * k).divide(inner));
    }
    Interval value =
        small
            ? slope.multiply(inner).multiply(size)
            : ONE.subtract(slope.divide(inner.multiply(2)));
    return value.intersect(UNIT).multiply(Math.signum(x));
  }
}

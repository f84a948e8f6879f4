package io.certifront.core.arithmetic;

import static io.certifront.core.arithmetic.Rounding.sqrtDown;
import static io.certifront.core.arithmetic.Rounding.sqrtUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

/**
 * Reverse operations (IEEE 1788). Each narrows {@code x} to the hull of its members at which the
 * function is defined and can take a value in [cl, ch].
 */
public final class ReverseOperations {
  private ReverseOperations() {}

  /** Keeps the x with b x = c for some b in [bl, bh]. */
  public static void mul(Interval x, double bl, double bh, double cl, double ch) {
    double lo = x.lo;
    double hi = x.hi;
    boolean zeroProduct = cl <= 0 && ch >= 0;
    if (bl > bh || cl > ch) {
      x.setEmpty();
    } else if (bl < 0 && bh > 0) {
      if (!zeroProduct) {
        mul(x, bl, 0, cl, ch);
        double negativeLo = x.lo;
        double negativeHi = x.hi;
        x.set(lo, hi);
        mul(x, 0, bh, cl, ch);
        x.include(negativeLo, negativeHi, lo, hi);
      }
    } else if (bl > 0 || bh < 0 || !zeroProduct) {
      DirectedRounding.div(x, cl, ch, bl, bh);
      x.intersect(lo, hi);
      if (!zeroProduct && x.lo == 0 && x.hi == 0) {
        x.setEmpty();
      }
    }
  }

  public static void abs(Interval x, double cl, double ch) {
    double lo = x.lo;
    double hi = x.hi;
    double low = Math.max(cl, 0);
    x.setEmpty();
    x.include(low, ch, lo, hi);
    x.include(-ch, -low, lo, hi);
  }

  public static void square(Interval x, double cl, double ch) {
    if (ch < 0) {
      x.setEmpty();
    } else {
      abs(x, cl > 0 ? sqrtDown(cl) : 0, sqrtUp(ch));
    }
  }

  /** Keeps the y with atan2(y, x) = c for some x in [xl, xh], by y cos c = x sin c. */
  public static void ordinate(Interval y, double xl, double xh, double cl, double ch) {
    coordinate(y, true, xl, xh, cl, ch);
  }

  /** Keeps the x with atan2(y, x) = c for some y in [yl, yh]. */
  public static void abscissa(Interval x, double yl, double yh, double cl, double ch) {
    coordinate(x, false, yl, yh, cl, ch);
  }

  public static void integerPower(Interval x, double cl, double ch, int n) {
    double lo = x.lo;
    double hi = x.hi;
    if (n == 0) {
      if (!(cl <= 1 && ch >= 1)) {
        x.setEmpty();
      }
      return;
    }
    Powers.root(x, cl, ch, n);
    x.intersect(lo, hi);
    dropPole(x, n);
    double positiveLo = x.lo;
    double positiveHi = x.hi;
    Powers.root(x, n % 2 == 0 ? cl : -ch, n % 2 == 0 ? ch : -cl, n);
    x.negate();
    x.intersect(lo, hi);
    dropPole(x, n);
    x.include(positiveLo, positiveHi, lo, hi);
  }

  public static void cosh(Interval x, double cl, double ch) {
    double lo = x.lo;
    double hi = x.hi;
    Exponentials.acosh(x, cl, ch);
    double low = x.lo;
    double high = x.hi;
    x.set(lo, hi);
    abs(x, low, high);
  }

  /** Keeps the bases x with x^y = c for some y in [yl, yh]. */
  public static void base(Interval x, double yl, double yh, double cl, double ch) {
    double lo = x.lo;
    double hi = x.hi;
    Exponentials.log(x, cl, ch);
    double logLo = x.lo;
    double logHi = x.hi;
    Exponentials.log(x, lo, hi);
    mul(x, yl, yh, logLo, logHi);
    Exponentials.exp(x, x.lo, x.hi);
    x.intersect(lo, hi);
    if (cl <= 0 && ch >= 0 && yh > 0) {
      x.include(0, 0, lo, hi);
    }
  }

  /** Keeps the exponents y with x^y = c for some x in [xl, xh]. */
  public static void exponent(Interval y, double xl, double xh, double cl, double ch) {
    double lo = y.lo;
    double hi = y.hi;
    Exponentials.log(y, cl, ch);
    double productLo = y.lo;
    double productHi = y.hi;
    Exponentials.log(y, xl, xh);
    double factorLo = y.lo;
    double factorHi = y.hi;
    y.set(lo, hi);
    mul(y, factorLo, factorHi, productLo, productHi);
    if (xl <= 0 && xh >= 0 && cl <= 0 && ch >= 0 && hi > 0) {
      y.include(0, POSITIVE_INFINITY, lo, hi);
    }
  }

  /** Keeps the x with min(x, b) = c for some b of at least {@code bl}. */
  public static void min(Interval x, double bl, double cl, double ch) {
    x.intersect(cl, bl > ch ? ch : POSITIVE_INFINITY);
  }

  /** Keeps the x with max(x, b) = c for some b of at most {@code bh}. */
  public static void max(Interval x, double bh, double cl, double ch) {
    x.intersect(bh < cl ? cl : NEGATIVE_INFINITY, ch);
  }

  /** The coordinate has the sign of its own circular function, sin for y and cos for x. */
  private static void coordinate(
      Interval x, boolean ordinate, double otherLo, double otherHi, double cl, double ch) {
    double lo = x.lo;
    double hi = x.hi;
    Trigonometry.wave(x, cl, ch, ordinate);
    double factorLo = x.lo;
    double factorHi = x.hi;
    Trigonometry.wave(x, cl, ch, !ordinate);
    double low = x.lo >= 0 ? 0 : NEGATIVE_INFINITY;
    double high = x.hi <= 0 ? 0 : POSITIVE_INFINITY;
    DirectedRounding.mul(x, x.lo, x.hi, otherLo, otherHi);
    double productLo = x.lo;
    double productHi = x.hi;
    x.set(lo, hi);
    x.intersect(low, high);
    mul(x, factorLo, factorHi, productLo, productHi);
  }

  private static void dropPole(Interval x, int n) {
    if (n < 0 && x.lo == 0 && x.hi == 0) {
      x.setEmpty();
    }
  }
}

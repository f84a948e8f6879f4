package io.certifront.core.arithmetic;

import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.sqrtDown;
import static io.certifront.core.arithmetic.Rounding.sqrtUp;
import static java.lang.Double.POSITIVE_INFINITY;

/** Powers and roots. {@link Math#pow} can be hundreds of ulps off, so it only ever guesses. */
public final class Powers {
  /** No higher power of a double other than 1 is itself a double. */
  private static final int MAX_EXACT_EXPONENT = 1074;

  private Powers() {}

  /** The range of x^n. Zero to a negative power is undefined, and to the power zero it is one. */
  public static void integer(Interval out, double lo, double hi, int n) {
    if (lo > hi || (n < 0 && lo == 0 && hi == 0)) {
      out.setEmpty();
    } else if (n == 0) {
      out.set(1, 1);
    } else if (n % 2 == 0) {
      ofMagnitudes(out, Interval.mignitude(lo, hi), Interval.magnitude(lo, hi), n);
    } else if (lo >= 0) {
      ofMagnitudes(out, lo, hi, n);
    } else if (hi <= 0) {
      ofMagnitudes(out, -hi, -lo, n);
      out.negate();
    } else if (n > 0) {
      out.set(-powerUp(-lo, n), powerUp(hi, n));
    } else {
      out.setEntire();
    }
  }

  /** The range of x^y where x is above 0, or x is 0 and y is above 0. */
  public static void real(Interval out, double xl, double xh, double yl, double yh) {
    if (xl <= 0 && xh == 0 && yh > 0) {
      out.set(0, 0);
      return;
    }
    if (xl > 0 && yl == yh && Math.abs(yl) <= MAX_EXACT_EXPONENT && yl == Math.rint(yl)) {
      integer(out, xl, xh, (int) yl);
      return;
    }
    Exponentials.log(out, xl, xh);
    DirectedRounding.mul(out, out.lo, out.hi, yl, yh);
    Exponentials.exp(out, out.lo, out.hi);
  }

  /** The x of at least 0 with x^n in [lo, hi], for n other than 0. */
  public static void root(Interval out, double lo, double hi, int n) {
    if (lo > hi || hi < 0) {
      out.setEmpty();
      return;
    }
    int degree = Math.abs(n);
    out.set(rootBound(Math.max(lo, 0), degree, false), rootBound(hi, degree, true));
    if (n < 0) {
      DirectedRounding.div(out, 1, 1, out.lo, out.hi);
    }
  }

  private static void ofMagnitudes(Interval out, double lo, double hi, int n) {
    if (n > 0) {
      out.set(powerDown(lo, n), powerUp(hi, n));
      return;
    }
    // Inverting last is the more accurate order, unless the power leaves the range of doubles.
    double highPower = powerUp(hi, -n);
    double lowPower = powerDown(lo, -n);
    out.set(
        isModerate(highPower) ? divDown(1, highPower) : powerDown(divDown(1, hi), -n),
        lo == 0
            ? POSITIVE_INFINITY
            : isModerate(lowPower) ? divUp(1, lowPower) : powerUp(divUp(1, lo), -n));
  }

  private static boolean isModerate(double power) {
    return power > Rounding.TINY && power < Double.MAX_VALUE;
  }

  private static double powerDown(double x, int n) {
    double result = x;
    for (int bit = Integer.highestOneBit(n) >> 1; bit > 0; bit >>= 1) {
      result = mulDown(result, result);
      if ((n & bit) != 0) {
        result = mulDown(result, x);
      }
    }
    return result;
  }

  private static double powerUp(double x, int n) {
    double result = x;
    for (int bit = Integer.highestOneBit(n) >> 1; bit > 0; bit >>= 1) {
      result = mulUp(result, result);
      if ((n & bit) != 0) {
        result = mulUp(result, x);
      }
    }
    return result;
  }

  private static double rootBound(double y, int n, boolean upper) {
    if (n == 1 || y == 0 || y == POSITIVE_INFINITY) {
      return y;
    }
    if (n == 2) {
      return upper ? sqrtUp(y) : sqrtDown(y);
    }
    // Scaling by 2^(n shift) is exact, and keeps the check clear of overflow and underflow.
    int shift = Math.getExponent(y) / n;
    double scaled = Math.scalb(y, -shift * n);
    double root = Math.pow(scaled, 1.0 / n);
    for (double step = Math.ulp(root); root > 0; step *= 2) {
      if (upper ? powerDown(root, n) >= scaled : powerUp(root, n) <= scaled) {
        return Math.scalb(root, shift);
      }
      root += upper ? step : -step;
    }
    return 0;
  }
}

package io.certifront.core.arithmetic;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;

/**
 * The error function, from the series {@code erf x = erf' x * sum of x (2x^2)^n / (2n + 1)!!}
 * (Abramowitz and Stegun 7.1.6). Its terms are positive, so nothing cancels.
 */
public final class ErrorFunction {
  /** These enclose 2 / sqrt(pi). */
  private static final double SLOPE_LO = divDown(2, Rounding.sqrtUp(Trigonometry.PI_HI));

  private static final double SLOPE_HI = divUp(2, Rounding.sqrtDown(Trigonometry.PI_LO));

  /** From here on 1 - erf x is below 2.2e-17, so erf x lies between 1 and the double before it. */
  private static final double SATURATION = 6;

  private ErrorFunction() {}

  /** An approximate value. */
  public static double value(double x) {
    if (Math.abs(x) >= SATURATION) {
      return Math.signum(x);
    }
    double sum = x;
    double term = x;
    for (int odd = 3; Math.abs(term) > 0x1p-55 * Math.abs(sum); odd += 2) {
      term *= 2 * x * x / odd;
      sum += term;
    }
    return approximateSlope(x) * sum;
  }

  public static void range(Interval out, double lo, double hi) {
    if (lo > hi) {
      out.setEmpty();
    } else {
      double low = valueDown(out, lo);
      out.set(low, -valueDown(out, -hi));
    }
  }

  public static void derivative(Interval out, double lo, double hi) {
    DirectedRounding.sqr(out, lo, hi);
    Exponentials.exp(out, -out.hi, -out.lo);
    DirectedRounding.mul(out, out.lo, out.hi, SLOPE_LO, SLOPE_HI);
  }

  /** Encloses the x with erf x in [lo, hi]. */
  public static void inverse(Interval out, double lo, double hi) {
    if (lo > hi || lo >= 1 || hi <= -1) {
      out.setEmpty();
    } else {
      double low = inverseDown(out, lo);
      out.set(low, -inverseDown(out, -hi));
    }
  }

  /** Newton's method only guesses. The guess moves down until its value is proved low enough. */
  private static double inverseDown(Interval scratch, double y) {
    double x = Math.copySign(Math.sqrt(-Math.log1p(-y * y) * Math.PI / 4), y);
    for (int i = 0; i < 8 && Math.abs(x) < SATURATION; i++) {
      x -= (value(x) - y) / approximateSlope(x);
    }
    x = Math.min(x, SATURATION);
    for (double step = Math.ulp(x); x > -SATURATION; step *= 4) {
      if (-valueDown(scratch, -x) <= y) {
        return x;
      }
      x -= step;
    }
    return Double.NEGATIVE_INFINITY;
  }

  private static double valueDown(Interval scratch, double x) {
    double size = Math.abs(x);
    if (size >= SATURATION) {
      return x > 0 ? Math.nextDown(1.0) : -1;
    }
    derivative(scratch, size, size);
    return x >= 0
        ? mulDown(scratch.lo, seriesDown(size))
        : -Math.min(1, mulUp(scratch.hi, seriesUp(size)));
  }

  private static double seriesDown(double x) {
    double factor = 2 * mulDown(x, x);
    double sum = x;
    double term = x;
    for (int odd = 3; term > 0x1p-54 * sum; odd += 2) {
      term = divDown(mulDown(term, factor), odd);
      sum = addDown(sum, term);
    }
    return sum;
  }

  /** Once each term is at most half the one before, the rest add up to at most the last. */
  private static double seriesUp(double x) {
    double factor = 2 * mulUp(x, x);
    double sum = x;
    double term = x;
    for (int odd = 3; 2 * factor > odd || term > 0x1p-54 * sum + Double.MIN_NORMAL; odd += 2) {
      term = divUp(mulUp(term, factor), odd);
      sum = addUp(sum, term);
    }
    return addUp(sum, term);
  }

  private static double approximateSlope(double x) {
    return 2 / Math.sqrt(Math.PI) * Math.exp(-x * x);
  }
}

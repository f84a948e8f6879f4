package io.certifront.core.arithmetic;

import static io.certifront.core.arithmetic.Rounding.above;
import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.below;
import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.sqrtDown;
import static io.certifront.core.arithmetic.Rounding.sqrtUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.NEGATIVE_INFINITY;

/**
 * Exponentials, logarithms and hyperbolic functions, from the accuracy that {@link Math} documents:
 * 1 ulp for exp, log, log10 and log1p, and 2.5 for sinh, cosh and tanh.
 */
public final class Exponentials {
  public static final double LN10_LO = Math.nextDown(2.302585092994046);
  public static final double LN10_HI = Math.nextUp(2.302585092994046);

  public static final double LN2_LO = Math.nextDown(0.6931471805599453);
  public static final double LN2_HI = Math.nextUp(0.6931471805599453);

  private static final double INVERSE_E_LO = expDown(-1);
  private static final double INVERSE_E_HI = expUp(-1);

  /** Past this a square may overflow, and asinh t and acosh t are within 1e-300 of log 2t. */
  private static final double HUGE = 1e150;

  private Exponentials() {}

  public static void exp(Interval out, double lo, double hi) {
    if (lo > hi) {
      out.setEmpty();
    } else {
      out.set(expDown(lo), expUp(hi));
    }
  }

  public static void log(Interval out, double lo, double hi) {
    if (lo > hi || hi <= 0) {
      out.setEmpty();
    } else {
      out.set(lo > 0 ? logDown(lo) : NEGATIVE_INFINITY, logUp(hi));
    }
  }

  public static void log10(Interval out, double lo, double hi) {
    if (lo > hi || hi <= 0) {
      out.setEmpty();
    } else {
      out.set(
          lo <= 0
              ? NEGATIVE_INFINITY
              : isPowerOfTen(lo) ? Math.log10(lo) : below(Math.log10(lo), 1),
          isPowerOfTen(hi) ? Math.log10(hi) : above(Math.log10(hi), 1));
    }
  }

  public static void log2(Interval out, double lo, double hi) {
    log(out, lo, hi);
    DirectedRounding.div(out, out.lo, out.hi, LN2_LO, LN2_HI);
    if (!out.isEmpty()) {
      // The binary exponents bound it too, exactly so at a power of two.
      out.intersect(
          lo >= Double.MIN_NORMAL ? Math.getExponent(lo) : NEGATIVE_INFINITY,
          Double.isFinite(hi) ? Math.getExponent(Math.nextDown(hi)) + 1 : hi);
    }
  }

  /** The range of t log t, which falls to -1/e at t = 1/e and rises from there. */
  public static void entropy(Interval out, double lo, double hi) {
    if (lo > hi || hi <= 0) {
      out.setEmpty();
      return;
    }
    double minimum =
        hi < INVERSE_E_LO
            ? mulDown(hi, logDown(hi))
            : lo > INVERSE_E_HI ? mulDown(lo, logDown(lo)) : -INVERSE_E_HI;
    out.set(minimum, Math.max(lo > 0 ? mulUp(lo, logUp(lo)) : 0, mulUp(hi, logUp(hi))));
  }

  public static void sinh(Interval out, double lo, double hi) {
    if (lo > hi) {
      out.setEmpty();
    } else {
      out.set(lo == 0 ? 0 : below(Math.sinh(lo), 2.5), hi == 0 ? 0 : above(Math.sinh(hi), 2.5));
    }
  }

  public static void cosh(Interval out, double lo, double hi) {
    DirectedRounding.abs(out, lo, hi);
    if (!out.isEmpty()) {
      out.set(
          Math.max(1, below(Math.cosh(out.lo), 2.5)),
          out.hi == 0 ? 1 : above(Math.cosh(out.hi), 2.5));
    }
  }

  public static void tanh(Interval out, double lo, double hi) {
    if (lo > hi) {
      out.setEmpty();
    } else {
      out.set(lo == 0 ? 0 : below(Math.tanh(lo), 2.5), hi == 0 ? 0 : above(Math.tanh(hi), 2.5));
      out.intersect(-1, 1);
    }
  }

  public static void asinh(Interval out, double lo, double hi) {
    if (lo > hi) {
      out.setEmpty();
    } else {
      out.set(asinhDown(lo), -asinhDown(-hi));
    }
  }

  /** acosh y = log1p(t + sqrt(t) sqrt(t + 2)) with t = y - 1, which rises in every part. */
  public static void acosh(Interval out, double lo, double hi) {
    if (lo > hi || hi < 1) {
      out.setEmpty();
      return;
    }
    double s = subDown(Math.max(lo, 1), 1);
    double t = subUp(hi, 1);
    out.set(
        lo > HUGE
            ? belowLogOfTwice(lo)
            : log1pDown(addDown(s, mulDown(sqrtDown(s), sqrtDown(addDown(s, 2))))),
        hi > HUGE ? aboveLogOfTwice(hi) : log1pUp(addUp(t, mulUp(sqrtUp(t), sqrtUp(addUp(t, 2))))));
  }

  public static void atanh(Interval out, double lo, double hi) {
    if (lo > hi || hi <= -1 || lo >= 1) {
      out.setEmpty();
    } else {
      out.set(atanhDown(lo), -atanhDown(-hi));
    }
  }

  /** asinh y = log1p(y + y^2 / (1 + sqrt(1 + y^2))) for y above 0, free of cancellation. */
  private static double asinhDown(double y) {
    double t = Math.abs(y);
    if (t > HUGE) {
      return y > 0 ? belowLogOfTwice(t) : -aboveLogOfTwice(t);
    }
    if (y >= 0) {
      double divisor = addUp(1, sqrtUp(addUp(1, mulUp(t, t))));
      return log1pDown(addDown(t, divDown(mulDown(t, t), divisor)));
    }
    double divisor = addDown(1, sqrtDown(addDown(1, mulDown(t, t))));
    return -log1pUp(addUp(t, divUp(mulUp(t, t), divisor)));
  }

  private static double belowLogOfTwice(double t) {
    return Math.nextDown(addDown(logDown(t), logDown(2)));
  }

  private static double aboveLogOfTwice(double t) {
    return Math.nextUp(addUp(logUp(t), logUp(2)));
  }

  /** atanh y = log1p(2y / (1 - y)) / 2 for y above 0. */
  private static double atanhDown(double y) {
    if (y <= -1) {
      return NEGATIVE_INFINITY;
    }
    return y >= 0
        ? mulDown(0.5, log1pDown(divDown(2 * y, subUp(1, y))))
        : -mulUp(0.5, log1pUp(divUp(-2 * y, addDown(1, y))));
  }

  /** Math.log10 promises to be exact there. 1e22 is the last that is a double. */
  private static boolean isPowerOfTen(double x) {
    double power = 1;
    while (power < x && power < 1e22) {
      power *= 10;
    }
    return power == x;
  }

  private static double expDown(double x) {
    return x == 0 ? 1 : Math.max(0, below(Math.exp(x), 1));
  }

  private static double expUp(double x) {
    return x == 0 ? 1 : above(Math.exp(x), 1);
  }

  private static double logDown(double x) {
    return x == 1 ? 0 : below(Math.log(x), 1);
  }

  private static double logUp(double x) {
    return x == 1 ? 0 : above(Math.log(x), 1);
  }

  private static double log1pDown(double x) {
    return x == 0 ? 0 : below(Math.log1p(x), 1);
  }

  private static double log1pUp(double x) {
    return x == 0 ? 0 : above(Math.log1p(x), 1);
  }
}

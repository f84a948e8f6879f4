package io.certifront.core.arithmetic;

import static java.lang.Double.NEGATIVE_INFINITY;

/**
 * Directed rounding, which Java lacks, by error-free transforms: an exact result stays exact.
 * Infinities stand for unbounded ends, so zero times infinity is zero.
 */
public final class Rounding {
  /** Below this the error term of a product may itself underflow, and its sign is not known. */
  static final double TINY = 0x1p-960;

  private Rounding() {}

  public static double addDown(double a, double b) {
    double sum = a + b;
    if (!Double.isFinite(sum)) {
      return Double.isNaN(sum) ? NEGATIVE_INFINITY : overflowDown(sum, a, b);
    }
    double error = Math.abs(a) >= Math.abs(b) ? b - (sum - a) : a - (sum - b);
    return error < 0 ? Math.nextDown(sum) : sum;
  }

  public static double addUp(double a, double b) {
    return -addDown(-a, -b);
  }

  public static double subDown(double a, double b) {
    return addDown(a, -b);
  }

  public static double subUp(double a, double b) {
    return -addDown(-a, b);
  }

  public static double mulDown(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    double product = a * b;
    if (Double.isInfinite(product)) {
      return overflowDown(product, a, b);
    }
    if (Math.abs(product) < TINY) {
      return underflowDown(product, a, b);
    }
    return Math.fma(a, b, -product) < 0 ? Math.nextDown(product) : product;
  }

  public static double mulUp(double a, double b) {
    return -mulDown(-a, b);
  }

  /** The divisor is not zero, and at most one operand is infinite. */
  public static double divDown(double a, double b) {
    if (a == 0 || Double.isInfinite(b)) {
      return 0;
    }
    double quotient = a / b;
    if (Double.isInfinite(quotient)) {
      return overflowDown(quotient, a, b);
    }
    if (Math.abs(quotient) < TINY || Math.abs(a) < TINY) {
      return underflowDown(quotient, a, b);
    }
    double remainder = Math.fma(-quotient, b, a);
    return (b > 0 ? remainder < 0 : remainder > 0) ? Math.nextDown(quotient) : quotient;
  }

  public static double divUp(double a, double b) {
    return -divDown(-a, b);
  }

  public static double sqrtDown(double x) {
    double root = Math.sqrt(x);
    return x > 0 && (x < TINY || Math.fma(root, root, -x) > 0) ? Math.nextDown(root) : root;
  }

  public static double sqrtUp(double x) {
    double root = Math.sqrt(x);
    return x > 0 && (x < TINY || Math.fma(root, root, -x) < 0) ? Math.nextUp(root) : root;
  }

  /** At most the true value of a library function that promises this many ulps. */
  static double below(double computed, double ulps) {
    double finite = Math.min(computed, Double.MAX_VALUE);
    // An ulp is at most 2^-52 of the value; the extra half covers the rounding of this line.
    return finite - (Math.abs(finite) * ((ulps + 0.51) * 0x1p-52) + 4 * Double.MIN_VALUE);
  }

  static double above(double computed, double ulps) {
    return -below(-computed, ulps);
  }

  private static double overflowDown(double result, double a, double b) {
    return result > 0 && Double.isFinite(a) && Double.isFinite(b) ? Double.MAX_VALUE : result;
  }

  private static double underflowDown(double result, double a, double b) {
    return result == 0 && (a > 0) == (b > 0) ? 0 : Math.nextDown(result);
  }
}

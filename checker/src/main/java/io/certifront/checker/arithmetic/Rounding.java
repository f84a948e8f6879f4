package io.certifront.checker.arithmetic;

/**
 * The nearest double below or above an exact result. Each operation rounds to nearest, finds the
 * sign of its error, and steps to the neighbour if need be. Zero times infinity is zero.
 */
public final class Rounding {
  private Rounding() {}

  public static double addDown(double a, double b) {
    double sum = a + b;
    double error = Math.abs(a) >= Math.abs(b) ? b - (sum - a) : a - (sum - b); // Dekker (1971)
    return down(sum, error + 0.0);
  }

  public static double addUp(double a, double b) {
    return 0 - addDown(-a, -b);
  }

  public static double subDown(double a, double b) {
    return addDown(a, -b);
  }

  public static double subUp(double a, double b) {
    return addUp(a, -b);
  }

  public static double mulDown(double a, double b) {
    return a == 0 || b == 0 ? 0 : down(a * b, Math.fma(a, b, -(a * b)));
  }

  public static double mulUp(double a, double b) {
    return 0 - mulDown(-a, b);
  }

  /** A divisor of zero counts as a tiny positive one. */
  public static double divDown(double a, double b) {
    double dividend = b < 0 ? -a : a;
    double quotient = dividend / Math.abs(b);
    return a == 0 ? 0 : down(quotient, Math.fma(-quotient, Math.abs(b), dividend));
  }

  public static double divUp(double a, double b) {
    return 0 - divDown(-a, b);
  }

  static Interval sqrt(double x) {
    double root = Math.sqrt(x);
    return new Interval(
        down(root, Math.fma(-root, root, x)), -down(-root, Math.fma(root, root, -x)));
  }

  /**
   * The error has the sign of the exact result less the rounded one. If it underflows, that sign
   * survives in -0.0. It is infinite after an overflow, and NaN for an infinite operand.
   */
  private static double down(double rounded, double error) {
    if (Double.isNaN(rounded)) {
      return Double.NEGATIVE_INFINITY;
    }
    return Double.compare(error, 0.0) < 0 ? Math.nextDown(rounded) : rounded;
  }
}

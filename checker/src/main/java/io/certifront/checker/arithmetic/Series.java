package io.certifront.checker.arithmetic;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A power series whose k-th coefficient is 1 over a whole number that is a double, and whose terms
 * shrink at least fourfold each within the radius.
 *
 * <p>With u = 2^-53, step k of Horner's rule errs by at most u|c_k| in the coefficient and 1.34
 * u|c_k| in the rounding. Weighted by t^k, these add up to less than 3.2 u|c_0|. The terms left out
 * add less than 0.4 u|c_0|, and the slope is less than 2|c_1|.
 */
final class Series {
  private final double radius;
  private final double[] coefficients;

  Series(double radius, IntToDoubleFunction denominator) {
    this.radius = radius;
    int terms = 0;
    for (double power = 1;
        Math.abs(denominator.applyAsDouble(terms) / denominator.applyAsDouble(0)) < power * 0x1p55;
        power *= radius) {
      terms++;
    }
    coefficients =
        IntStream.range(0, terms).mapToDouble(k -> 1 / denominator.applyAsDouble(k)).toArray();
  }

  /** Exact up to 22. */
  static double factorial(int n) {
    return n < 2 ? 1 : n * factorial(n - 1);
  }

  /** The sum over a narrow interval. */
  Interval at(Interval t) {
    if (t.magnitude() > radius) {
      return Interval.ENTIRE;
    }
    double sum = 0;
    for (int k = coefficients.length - 1; k >= 0; k--) {
      sum = Math.fma(sum, t.lo(), coefficients[k]);
    }
    double error = 0x1p-51 * coefficients[0] + 2 * coefficients[1] * (t.hi() - t.lo());
    return new Interval(Math.nextDown(sum - error), Math.nextUp(sum + error));
  }

  /** x + x t S(t), the form of the odd functions, where t is x^2 or its negative. */
  Interval odd(Interval x, Interval t) {
    return x.add(x.multiply(t.multiply(at(t))));
  }
}

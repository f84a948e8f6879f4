package io.certifront.interval.taylor;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import java.util.Arrays;

/**
 * A polynomial in variables that range over [-1, 1], and a bound on how far a function is from it
 * (Makino and Berz 2003). The bound also takes every rounding error. If it is not finite, the model
 * says nothing. No result may be one of its own operands.
 */
final class TaylorModel {
  /** Covers the relative error of a sum of up to a few thousand products. */
  static final double ROUNDING = 1e-12;

  private static final double UNDERFLOW = 1e-300;

  /** Only those up to the {@link #degree} mean anything. */
  final double[] coefficients;

  int degree;
  double remainder;

  private final Monomials monomials;

  /** For each degree, the sum of the sizes of the coefficients from that degree on. */
  private final double[] tails;

  TaylorModel(Monomials monomials) {
    this.monomials = monomials;
    coefficients = new double[monomials.degrees.length];
    tails = new double[monomials.order + 2];
  }

  int size() {
    return monomials.counts[degree];
  }

  /** About the sum of the sizes of the coefficients, from a degree on. */
  double norm(int fromDegree) {
    return tails[fromDegree];
  }

  void setRange(double lo, double hi) {
    degree = 0;
    coefficients[0] = 0;
    measure(0);
    addRange(lo, hi);
  }

  void setVariable(int variable, double centre, double radius) {
    clear(1);
    coefficients[0] = centre;
    coefficients[1 + variable] = radius;
    measure(0);
  }

  /** Adds a constant from a range. */
  void addRange(double lo, double hi) {
    double middle = Interval.middle(lo, hi);
    double before = coefficients[0];
    coefficients[0] += middle;
    tails[0] = tails[1] + Math.abs(coefficients[0]);
    widen(Math.max(hi - middle, middle - lo) + 0x1p-52 * (Math.abs(before) + Math.abs(middle)));
  }

  void widen(double error) {
    remainder = (remainder + error) * (1 + ROUNDING) + UNDERFLOW;
  }

  /** A model less its constant coefficient. */
  void setCentred(TaylorModel a) {
    degree = a.degree;
    System.arraycopy(a.coefficients, 0, coefficients, 0, size());
    coefficients[0] = 0;
    measure(a.remainder);
  }

  /** The sum of two models, with factors of 1, -1 or 0. */
  void setSum(double first, TaylorModel a, double second, TaylorModel b) {
    clear(Math.max(a.degree, b.degree));
    for (int m = a.size() - 1; m >= 0; m--) {
      coefficients[m] = first * a.coefficients[m];
    }
    for (int m = b.size() - 1; m >= 0; m--) {
      coefficients[m] += second * b.coefficients[m];
    }
    measure(Math.abs(first) * a.remainder + Math.abs(second) * b.remainder);
    widen(0x1p-52 * tails[0]);
  }

  /** Terms past the order go into the remainder. Returns the number of multiplications. */
  int setProduct(TaylorModel a, TaylorModel b) {
    if (a.degree > b.degree) {
      return setProduct(b, a);
    }
    clear(Math.min(monomials.order, a.degree + b.degree));
    double[] sums = coefficients;
    double[] factors = b.coefficients;
    double dropped = 0;
    int work = 0;
    for (int m = a.size() - 1; m >= 0; m--) {
      double factor = a.coefficients[m];
      if (factor != 0) {
        int[] places = monomials.products[m];
        int count = Math.min(places.length, b.size());
        for (int other = 0; other < count; other++) {
          sums[places[other]] += factor * factors[other];
        }
        dropped += Math.abs(factor) * b.tails[monomials.order - monomials.degrees[m] + 1];
        work += count;
      }
    }
    measure(
        dropped
            + a.remainder * (b.tails[0] + b.remainder)
            + b.remainder * a.tails[0]
            + ROUNDING * a.tails[0] * b.tails[0]);
    return work;
  }

  private void clear(int newDegree) {
    degree = newDegree;
    Arrays.fill(coefficients, 0, size(), 0);
  }

  private void measure(double error) {
    Arrays.fill(tails, degree + 1, tails.length, 0);
    double sum = 0;
    for (int d = degree, m = size() - 1; d >= 0; d--) {
      for (int first = d == 0 ? 0 : monomials.counts[d - 1]; m >= first; m--) {
        sum += Math.abs(coefficients[m]);
      }
      tails[d] = sum;
    }
    remainder = sum < POSITIVE_INFINITY ? 0 : POSITIVE_INFINITY;
    widen(error);
  }
}

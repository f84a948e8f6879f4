package io.certifront.core.rewrite;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;

/** Completes squares: {@code a t^2 + b t} becomes {@code a (t + b/2a)^2 - b^2/4a}. */
final class SquareCompletion {
  /** A larger new constant would cancel, and its rounding could swamp a tolerance of 1e-8. */
  private static final double MAX_CONSTANT = 1e4;

  private SquareCompletion() {}

  /** Returns whether the sum changed. */
  static boolean complete(PolynomialConverter terms, Polynomial sum) {
    boolean changed = false;
    for (Monomial linear : sum.monomials()) {
      if (linear.size() == 1) {
        changed |= complete(terms, sum, linear, linear.times(linear.atom(0), linear.exponent(0)));
      }
    }
    return changed;
  }

  private static boolean complete(
      PolynomialConverter terms, Polynomial sum, Monomial linear, Monomial square) {
    Rational a = sum.coefficient(square);
    Rational b = sum.coefficient(linear);
    if (a.signum() == 0 || b.signum() == 0) {
      return false;
    }
    Rational vertex = b.multiply(a.reciprocal()).multiply(Rational.HALF).negate();
    Rational height = vertex.multiply(b).multiply(Rational.HALF);
    int t = terms.node(linear, Rational.ONE);
    Interval range = terms.ranges.of(t);
    Interval at = vertex.enclosure();
    Rational constant = sum.coefficient(Monomial.ONE);
    // With the vertex outside the range, the parabola is monotone there and gains little.
    if (!(range.lo < at.lo && at.hi < range.hi)
        || size(constant.add(height)) > Math.max(MAX_CONSTANT, size(constant))) {
      return false;
    }
    sum.take(linear);
    sum.take(square);
    sum.add(Monomial.of(terms.builder.sub(t, terms.graph.constant(vertex)), 2), a);
    sum.add(Monomial.ONE, height);
    return true;
  }

  private static double size(Rational value) {
    Interval enclosure = value.enclosure();
    return Interval.magnitude(enclosure.lo, enclosure.hi);
  }
}

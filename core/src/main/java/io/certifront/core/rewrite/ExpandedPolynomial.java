package io.certifront.core.rewrite;

import io.certifront.core.arithmetic.Rational;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A polynomial with exact coefficients in up to four unknowns. A term's exponents are packed into
 * one long, so that their order is the lexicographic one. It is immutable.
 */
final class ExpandedPolynomial {
  static final int UNKNOWNS = 4;

  private static final int BITS = 15;
  private static final int MAX_EXPONENT = 64;
  private static final int MAX_TERMS = 100;

  final NavigableMap<Long, Rational> terms = new TreeMap<>();

  /** Counts each product of two terms, and throws {@link RewriteLimitException} at its limit. */
  private final Runnable step;

  ExpandedPolynomial(long exponents, Rational coefficient, Runnable step) {
    this.step = step;
    addTerm(exponents, coefficient);
  }

  static long power(int unknown, int exponent) {
    return (long) exponent << (BITS * unknown);
  }

  static int exponent(long exponents, int unknown) {
    return (int) (exponents >> (BITS * unknown)) & ((1 << BITS) - 1);
  }

  boolean isConstant() {
    return terms.isEmpty() || terms.lastKey() == 0;
  }

  /** This plus the product of two others. */
  ExpandedPolynomial plus(ExpandedPolynomial a, ExpandedPolynomial b) {
    ExpandedPolynomial sum = constant(Rational.ZERO);
    sum.terms.putAll(terms);
    a.terms.forEach(
        (first, c) -> b.terms.forEach((second, d) -> sum.addTerm(first + second, c.multiply(d))));
    return sum;
  }

  ExpandedPolynomial times(ExpandedPolynomial other) {
    return constant(Rational.ZERO).plus(this, other);
  }

  ExpandedPolynomial constant(Rational value) {
    return new ExpandedPolynomial(0, value, step);
  }

  /** The exact quotient by a polynomial that divides it. */
  ExpandedPolynomial divide(ExpandedPolynomial divisor) {
    Map.Entry<Long, Rational> lead = divisor.terms.lastEntry();
    ExpandedPolynomial quotient = constant(Rational.ZERO);
    for (ExpandedPolynomial rest = this; !rest.terms.isEmpty(); ) {
      Map.Entry<Long, Rational> top = rest.terms.lastEntry();
      for (int unknown = 0; unknown < UNKNOWNS; unknown++) {
        if (exponent(top.getKey(), unknown) < exponent(lead.getKey(), unknown)) {
          throw new IllegalStateException("the divisor leaves a remainder");
        }
      }
      long exponents = top.getKey() - lead.getKey();
      Rational factor = top.getValue().multiply(lead.getValue().reciprocal());
      quotient.addTerm(exponents, factor);
      rest = rest.plus(new ExpandedPolynomial(exponents, factor.negate(), step), divisor);
    }
    return quotient;
  }

  /** The greatest common divisor, by primitive remainder sequences (Collins 1967). */
  ExpandedPolynomial gcd(ExpandedPolynomial other) {
    return gcd(other, UNKNOWNS - 1);
  }

  /** Neither has an unknown above this one. */
  private ExpandedPolynomial gcd(ExpandedPolynomial other, int unknown) {
    if (terms.isEmpty() || other.terms.isEmpty()) {
      return terms.isEmpty() ? other : this;
    }
    if (isConstant() || other.isConstant()) {
      return constant(Rational.ONE);
    }
    ExpandedPolynomial a = primitivePart(unknown);
    ExpandedPolynomial b = other.primitivePart(unknown);
    while (!b.terms.isEmpty()) {
      ExpandedPolynomial rest = a.pseudoRemainder(b, unknown).primitivePart(unknown);
      a = b;
      b = rest;
    }
    return a.times(content(unknown).gcd(other.content(unknown), unknown - 1));
  }

  /** The greatest common divisor of the coefficients of an unknown's powers. */
  private ExpandedPolynomial content(int unknown) {
    ExpandedPolynomial content = constant(Rational.ZERO);
    for (int power = degree(unknown); power >= 0; power--) {
      content = content.gcd(coefficient(unknown, power), unknown - 1);
    }
    return content;
  }

  /** Without its content, and with 1 as its leading coefficient. */
  private ExpandedPolynomial primitivePart(int unknown) {
    if (terms.isEmpty()) {
      return this;
    }
    ExpandedPolynomial part = divide(content(unknown));
    return part.times(constant(part.terms.lastEntry().getValue().reciprocal()));
  }

  private ExpandedPolynomial pseudoRemainder(ExpandedPolynomial divisor, int unknown) {
    int degree = divisor.degree(unknown);
    ExpandedPolynomial lead = divisor.coefficient(unknown, degree);
    ExpandedPolynomial rest = this;
    for (int top = degree(unknown); top >= degree; top = rest.degree(unknown)) {
      ExpandedPolynomial shift =
          new ExpandedPolynomial(power(unknown, top - degree), Rational.of(-1), step);
      rest = rest.times(lead).plus(rest.coefficient(unknown, top).times(shift), divisor);
    }
    return rest;
  }

  /** -1 for zero. There is no unknown above this one. */
  private int degree(int unknown) {
    return terms.isEmpty() ? -1 : exponent(terms.lastKey(), unknown);
  }

  private ExpandedPolynomial coefficient(int unknown, int power) {
    ExpandedPolynomial coefficient = constant(Rational.ZERO);
    long first = power(unknown, power);
    terms
        .subMap(first, power(unknown, power + 1))
        .forEach((key, c) -> coefficient.addTerm(key - first, c));
    return coefficient;
  }

  private void addTerm(long exponents, Rational coefficient) {
    step.run();
    Rational sum = terms.getOrDefault(exponents, Rational.ZERO).add(coefficient);
    if (sum.signum() == 0) {
      terms.remove(exponents);
    } else {
      terms.put(exponents, sum);
    }
    for (int unknown = 0; unknown < UNKNOWNS; unknown++) {
      if (exponent(exponents, unknown) > MAX_EXPONENT
          || terms.size() > MAX_TERMS
          || !sum.isSmall()) {
        throw new RewriteLimitException();
      }
    }
  }
}

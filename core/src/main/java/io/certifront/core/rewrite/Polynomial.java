package io.certifront.core.rewrite;

import io.certifront.core.arithmetic.Rational;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Monomials with exact coefficients, in the order first met. A term whose coefficient has become
 * zero stays, since it may be undefined somewhere.
 */
final class Polynomial {
  private final Map<Monomial, Rational> terms = new LinkedHashMap<>();
  private boolean merged;

  void add(Monomial monomial, Rational coefficient) {
    Rational old = terms.get(monomial);
    Rational total = old == null ? coefficient : old.add(coefficient);
    if (!total.isSmall()) {
      throw new RewriteLimitException();
    }
    merged |= old != null && monomial.size() > 0;
    terms.put(monomial, total);
  }

  /** Removes a term, and returns its coefficient. */
  Rational take(Monomial monomial) {
    Rational coefficient = coefficient(monomial);
    terms.remove(monomial);
    return coefficient;
  }

  Rational coefficient(Monomial monomial) {
    return terms.getOrDefault(monomial, Rational.ZERO);
  }

  /** A copy, so that terms may come and go while it is read. */
  List<Monomial> monomials() {
    return new ArrayList<>(terms.keySet());
  }

  boolean has(Monomial monomial) {
    return terms.containsKey(monomial);
  }

  /** Whether two like terms that vary have become one. */
  boolean hasMerged() {
    return merged;
  }
}

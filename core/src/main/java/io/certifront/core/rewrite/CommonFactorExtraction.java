package io.certifront.core.rewrite;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.Op;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes common factors out of the terms of a sum, the most frequent first, as in Horner's scheme.
 * That always tightens a natural enclosure, but may loosen a linear relaxation; where it would, the
 * terms stay apart.
 */
final class CommonFactorExtraction {
  /** On a range this wide only the natural enclosure can show which power wins. */
  private static final double WIDE_RANGE = 1e7;

  private static final int MAX_DEPTH = 16;

  private final PolynomialConverter terms;
  private final Polynomial sum;
  private final int depth;

  private CommonFactorExtraction(PolynomialConverter terms, Polynomial sum, int depth) {
    this.depth = depth;
    this.terms = terms;
    this.sum = sum;
  }

  /** Returns whether the sum changed. */
  static boolean extract(PolynomialConverter terms, Polynomial sum) {
    return new CommonFactorExtraction(terms, sum, 0).extract();
  }

  private boolean extract() {
    List<Map.Entry<Integer, List<Monomial>>> order = new ArrayList<>(termsByFactor().entrySet());
    order.sort((a, b) -> b.getValue().size() - a.getValue().size());
    boolean changed = false;
    for (Map.Entry<Integer, List<Monomial>> entry : order) {
      int atom = Math.max(entry.getKey(), ~entry.getKey());
      List<Monomial> group = entry.getValue();
      group.removeIf(monomial -> !sum.has(monomial));
      if (group.size() > 1 && !isQuadraticForm(atom, group)) {
        extract(atom, group);
        changed = true;
      }
    }
    return changed;
  }

  /**
   * The terms that each atom may be taken out of; the key of a divisor is its bitwise complement.
   */
  private Map<Integer, List<Monomial>> termsByFactor() {
    Map<Integer, List<Monomial>> termsByFactor = new LinkedHashMap<>();
    for (Monomial monomial : sum.monomials()) {
      for (int i = 0; i < monomial.size(); i++) {
        int atom = monomial.atom(i);
        int exponent = monomial.exponent(i);
        // A power alone, or in a divisor, has a tighter relaxation than a product of lower ones.
        boolean staysWhole =
            exponent < -1 || (exponent > 1 && monomial.size() == 1 && !isWide(atom));
        if (!terms.graph.isConstant(atom) && !staysWhole) {
          int key = exponent > 0 ? atom : ~atom;
          termsByFactor.computeIfAbsent(key, absent -> new ArrayList<>()).add(monomial);
        }
      }
    }
    return termsByFactor;
  }

  /**
   * The envelope of x(y + z) is looser than those of xy and xz together. Only in x(y + 1) is
   * nothing lost, and only in x(y - z) does propagation make up for it.
   */
  private boolean isQuadraticForm(int atom, List<Monomial> group) {
    int products = 0;
    int signs = 0;
    for (Monomial monomial : group) {
      int degree = 0;
      for (int i = 0; i < monomial.size(); i++) {
        if (monomial.exponent(i) < 0 || terms.graph.op(monomial.atom(i)) != Op.VARIABLE) {
          return false;
        }
        degree += monomial.exponent(i);
      }
      if (degree > 2) {
        return false;
      }
      products += degree - 1;
      signs += sum.coefficient(monomial).signum();
    }
    boolean isDifference = Math.abs(signs) < group.size() && !sum.has(Monomial.of(atom, 2));
    return products > (isDifference ? 2 : 1) || group.contains(Monomial.of(atom, 2));
  }

  private boolean isWide(int atom) {
    Interval range = terms.ranges.of(atom);
    return range.hi - range.lo >= WIDE_RANGE;
  }

  private void extract(int atom, List<Monomial> group) {
    int exponent = group.get(0).exponentOf(atom);
    for (Monomial monomial : group) {
      exponent = Math.min(exponent, monomial.exponentOf(atom));
    }
    Polynomial cofactor = new Polynomial();
    for (Monomial monomial : group) {
      terms.addOpened(cofactor, monomial.times(atom, -exponent), sum.take(monomial));
    }
    SquareCompletion.complete(terms, cofactor);
    if (depth < MAX_DEPTH) {
      new CommonFactorExtraction(terms, cofactor, depth + 1).extract();
    }
    int rest = terms.join(cofactor);
    int product =
        exponent > 0
            ? terms.builder.mul(rest, terms.builder.power(atom, exponent))
            : terms.builder.div(rest, atom);
    sum.add(Monomial.of(product, 1), Rational.ONE);
  }
}

package io.certifront.core.rewrite;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes one node of the terms that two functions hold in the same proportions (Araya, Neveu and
 * Trombettoni 2008). Propagation then sees that {@code g <= t} and {@code -g <= t} need {@code t >=
 * 0}, however g was written out in each.
 */
final class CommonSubexpressions {
  private final PolynomialConverter terms;
  private final Polynomial[] sums;
  private final boolean[] changed;

  /** The last function that held each nonlinear term. */
  private final Map<Monomial, Integer> lastFunction = new HashMap<>();

  private CommonSubexpressions(PolynomialConverter terms, int functions) {
    this.terms = terms;
    sums = new Polynomial[functions];
    changed = new boolean[functions];
  }

  static int[] share(PolynomialConverter terms, int[] roots) {
    CommonSubexpressions sharing = new CommonSubexpressions(terms, roots.length);
    for (int f = 0; f < roots.length; f++) {
      sharing.sums[f] = terms.split(roots[f]);
      sharing.match(f);
    }
    int[] rewritten = roots.clone();
    for (int f = 0; f < roots.length; f++) {
      if (sharing.changed[f]) {
        rewritten[f] = terms.join(sharing.sums[f]);
      }
    }
    return rewritten;
  }

  /** Only the earlier function that shares the most is tried, which keeps the time linear. */
  private void match(int function) {
    Polynomial sum = sums[function];
    Map<Integer, Map<Rational, Integer>> counts = new HashMap<>();
    int partner = -1;
    Rational proportion = Rational.ONE;
    int maxCount = 0;
    for (Monomial monomial : sum.monomials()) {
      Integer other = isLinear(monomial) ? null : lastFunction.put(monomial, function);
      if (other != null && isIn(monomial, sum) && isIn(monomial, sums[other])) {
        Rational ratio =
            sum.coefficient(monomial).multiply(sums[other].coefficient(monomial).reciprocal());
        int count =
            counts.computeIfAbsent(other, key -> new HashMap<>()).merge(ratio, 1, Integer::sum);
        if (count > maxCount) {
          maxCount = count;
          partner = other;
          proportion = ratio;
        }
      }
    }
    if (partner >= 0) {
      extract(partner, function, proportion);
    }
  }

  private void extract(int first, int second, Rational ratio) {
    List<Monomial> common = new ArrayList<>();
    for (Monomial monomial : sums[second].monomials()) {
      Rational expected = sums[first].coefficient(monomial).multiply(ratio);
      if (monomial.size() > 0
          && expected.signum() != 0
          && expected.equals(sums[second].coefficient(monomial))) {
        common.add(monomial);
      }
    }
    if (common.size() < 2) {
      return;
    }
    Polynomial part = new Polynomial();
    for (Monomial monomial : common) {
      part.add(monomial, sums[first].take(monomial));
      sums[second].take(monomial);
    }
    Monomial node = Monomial.of(terms.join(part), 1);
    sums[first].add(node, Rational.ONE);
    sums[second].add(node, ratio);
    changed[first] = true;
    changed[second] = true;
  }

  private static boolean isIn(Monomial monomial, Polynomial sum) {
    return sum.coefficient(monomial).signum() != 0;
  }

  private boolean isLinear(Monomial monomial) {
    return monomial.size() == 0
        || (monomial.isAtom() && terms.graph.op(monomial.atom(0)) == Op.VARIABLE);
  }
}

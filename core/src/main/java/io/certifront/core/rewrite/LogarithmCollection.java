package io.certifront.core.rewrite;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Collects the terms of a sum that hold the same logarithm (Vanaret 2015, 5.4.2), after splitting
 * logarithms of products and quotients. As much as can be of each {@code a log t} then becomes a
 * multiple of {@code t log t}, which has an exact range and is convex.
 */
final class LogarithmCollection {
  private static final int MAX_SPLITS = 3;

  /** {@code sign * cofactor * log(argument)}, a part of the term {@code origin}. */
  private record Piece(Monomial origin, Monomial cofactor, int sign) {}

  private final PolynomialConverter terms;
  private final ExpressionGraph graph;
  private final Map<Integer, List<Piece>> byArgument = new LinkedHashMap<>();

  private LogarithmCollection(PolynomialConverter terms) {
    this.terms = terms;
    graph = terms.graph;
  }

  /** Returns whether the sum changed. */
  static boolean collect(PolynomialConverter terms, Polynomial sum) {
    return new LogarithmCollection(terms).collect(sum);
  }

  private boolean collect(Polynomial sum) {
    for (Monomial monomial : sum.monomials()) {
      addPiece(monomial);
    }
    boolean isWorthwhile = false;
    for (List<Piece> pieces : byArgument.values()) {
      isWorthwhile |= pieces.size() > 1;
    }
    if (!isWorthwhile) {
      return false;
    }
    Map<Integer, Polynomial> cofactors = new LinkedHashMap<>();
    byArgument.forEach((argument, pieces) -> cofactors.put(argument, cofactor(pieces, sum)));
    for (List<Piece> pieces : byArgument.values()) {
      pieces.forEach(piece -> sum.take(piece.origin()));
    }
    cofactors.forEach((argument, cofactor) -> addProduct(sum, cofactor, argument));
    return true;
  }

  private void addPiece(Monomial monomial) {
    for (int i = 0; i < monomial.size(); i++) {
      int atom = monomial.atom(i);
      if (monomial.exponent(i) == 1 && graph.op(atom) == Op.APPLY && !graph.isConstant(atom)) {
        int argument = graph.left(atom);
        Monomial cofactor = monomial.times(atom, -1);
        if (graph.function(atom) == BuiltinFunction.LOG) {
          addPiece(argument, new Piece(monomial, cofactor, 1), MAX_SPLITS);
          return;
        }
        if (graph.function(atom) == BuiltinFunction.ENTROPY) {
          addPiece(argument, new Piece(monomial, cofactor.times(argument, 1), 1), 0);
          return;
        }
      }
    }
  }

  /** Where neither is negative, log(ab) and log(a/b) are defined just where log a and log b are. */
  private void addPiece(int argument, Piece piece, int splits) {
    Op op = graph.op(argument);
    int a = graph.left(argument);
    int b = graph.right(argument);
    if (splits > 0
        && (op == Op.MUL || op == Op.DIV)
        && terms.ranges.of(a).lo >= 0
        && terms.ranges.of(b).lo >= 0) {
      addPiece(a, piece, splits - 1);
      int sign = op == Op.MUL ? piece.sign() : -piece.sign();
      addPiece(b, new Piece(piece.origin(), piece.cofactor(), sign), splits - 1);
    } else {
      byArgument.computeIfAbsent(argument, key -> new ArrayList<>()).add(piece);
    }
  }

  private Polynomial cofactor(List<Piece> pieces, Polynomial sum) {
    Polynomial cofactor = new Polynomial();
    for (Piece piece : pieces) {
      Rational coefficient = sum.coefficient(piece.origin());
      terms.addOpened(
          cofactor, piece.cofactor(), piece.sign() > 0 ? coefficient : coefficient.negate());
    }
    return cofactor;
  }

  private void addProduct(Polynomial sum, Polynomial cofactor, int argument) {
    Polynomial inner = new Polynomial();
    terms.addOpened(inner, Monomial.of(argument, 1), Rational.ONE);
    Rational share = share(cofactor, inner);
    Polynomial rest = new Polynomial();
    for (Monomial monomial : cofactor.monomials()) {
      rest.add(monomial, cofactor.coefficient(monomial));
    }
    for (Monomial monomial : inner.monomials()) {
      rest.add(monomial, inner.coefficient(monomial).multiply(share).negate());
    }
    int zero = terms.builder.number(0);
    int remainder = terms.join(rest);
    // Where the logarithm is unbounded, a remainder of either sign would lose the product's bound.
    boolean withEntropy =
        share.signum() != 0 && (remainder == zero || terms.ranges.of(argument).lo > 0);
    if (withEntropy) {
      sum.add(Monomial.of(terms.builder.apply(BuiltinFunction.ENTROPY, argument), 1), share);
    }
    if (!withEntropy || remainder != zero) {
      int factor = withEntropy ? remainder : terms.join(cofactor);
      int product = terms.builder.mul(factor, terms.builder.apply(BuiltinFunction.LOG, argument));
      terms.addOpened(sum, Monomial.of(product, 1), Rational.ONE);
    }
  }

  /** The multiple of {@code inner} that leaves the least of the cofactor: a weighted median. */
  private static Rational share(Polynomial cofactor, Polynomial inner) {
    Map<Rational, Double> weights = new TreeMap<>();
    double total = 0;
    for (Monomial monomial : inner.monomials()) {
      Rational coefficient = inner.coefficient(monomial);
      if (monomial.size() > 0 && coefficient.signum() != 0) {
        double weight = Math.abs(coefficient.enclosure().middle());
        Rational ratio = cofactor.coefficient(monomial).multiply(coefficient.reciprocal());
        weights.merge(ratio, weight, Double::sum);
        total += weight;
      }
    }
    double passed = 0;
    for (Map.Entry<Rational, Double> entry : weights.entrySet()) {
      passed += entry.getValue();
      if (2 * passed >= total) {
        return entry.getKey();
      }
    }
    return Rational.ZERO;
  }
}

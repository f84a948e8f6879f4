package io.certifront.core.rewrite;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.Op;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Cancels a polynomial factor that a numerator shares with a denominator which may be zero. Near a
 * zero of that factor, {@code (x^2 - y^2)/(x^3 - y^3)} has no finite interval bound on any box,
 * however small, while {@code (x + y)/(x^2 + x*y + y^2)} has.
 */
final class QuotientCancellation {
  private static final int STEPS_PER_QUOTIENT = 5_000;
  private static final int MAX_STEPS = 50_000;
  private static final int MAX_DEPTH = 60;

  private final PolynomialConverter terms;
  private final ExpressionGraph graph;
  private final ExpressionBuilder builder;

  /** The subexpressions that are the polynomials' unknowns. */
  private final List<Integer> atoms = new ArrayList<>();

  private int steps;
  private int limit;

  QuotientCancellation(PolynomialConverter terms) {
    this.terms = terms;
    graph = terms.graph;
    builder = terms.builder;
  }

  /** A node with the same value and domain; the node itself unless it is such a quotient. */
  int cancel(int node) {
    if (graph.op(node) != Op.DIV
        || graph.isConstant(graph.left(node))
        || steps >= MAX_STEPS
        || !terms.ranges.of(graph.right(node)).contains(0)) {
      return node;
    }
    atoms.clear();
    limit = steps + STEPS_PER_QUOTIENT;
    try {
      ExpandedPolynomial above = expand(graph.left(node), 0);
      ExpandedPolynomial below = expand(graph.right(node), 0);
      ExpandedPolynomial common = above.gcd(below);
      if (common.isConstant()
          || below.terms.isEmpty()
          || terms.ranges.isInvertible(build(common))) {
        return node;
      }
      int reduced = builder.div(build(above.divide(common)), build(below.divide(common)));
      // Zero times the quotient is undefined just where the quotient is.
      return builder.add(reduced, builder.mul(builder.number(0), node));
    } catch (RewriteLimitException tooLarge) {
      return node;
    }
  }

  private ExpandedPolynomial expand(int node, int depth) {
    Rational value = graph.rational(node);
    if (value != null) {
      return term(0, value);
    }
    if (depth > MAX_DEPTH) {
      throw new RewriteLimitException();
    }
    int left = graph.left(node);
    int right = graph.right(node);
    return switch (graph.op(node)) {
      case ADD -> expand(left, depth + 1).plus(term(0, Rational.ONE), expand(right, depth + 1));
      case SUB -> expand(left, depth + 1).plus(term(0, Rational.of(-1)), expand(right, depth + 1));
      case NEG -> expand(left, depth + 1).times(term(0, Rational.of(-1)));
      case MUL -> expand(left, depth + 1).times(expand(right, depth + 1));
      case SQR -> power(expand(left, depth + 1), 2);
      case APPLY ->
          graph.function(node) instanceof IntegerPower whole && whole.n() > 0
              ? power(expand(left, depth + 1), whole.n())
              : atom(node);
      default -> atom(node);
    };
  }

  private ExpandedPolynomial power(ExpandedPolynomial base, int exponent) {
    ExpandedPolynomial power = base;
    for (int k = 1; k < exponent; k++) {
      power = power.times(base);
    }
    return power;
  }

  private ExpandedPolynomial atom(int node) {
    if (!atoms.contains(node)) {
      atoms.add(node);
    }
    if (atoms.size() > ExpandedPolynomial.UNKNOWNS) {
      throw new RewriteLimitException();
    }
    return term(ExpandedPolynomial.power(atoms.indexOf(node), 1), Rational.ONE);
  }

  private ExpandedPolynomial term(long exponents, Rational coefficient) {
    return new ExpandedPolynomial(exponents, coefficient, this::step);
  }

  private void step() {
    if (++steps > limit) {
      throw new RewriteLimitException();
    }
  }

  private int build(ExpandedPolynomial polynomial) {
    int sum = builder.number(0);
    for (Map.Entry<Long, Rational> term : polynomial.terms.entrySet()) {
      int product = graph.constant(term.getValue());
      for (int a = 0; a < atoms.size(); a++) {
        int exponent = ExpandedPolynomial.exponent(term.getKey(), a);
        product =
            exponent == 0 ? product : builder.mul(product, builder.power(atoms.get(a), exponent));
      }
      sum = builder.add(sum, product);
    }
    return sum;
  }
}

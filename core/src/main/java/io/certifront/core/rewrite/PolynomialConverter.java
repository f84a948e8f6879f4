package io.certifront.core.rewrite;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.Op;
import io.certifront.core.work.StopSignal;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes nodes apart into sums of monomials, and puts such sums together again. */
final class PolynomialConverter {
  /** Longer products and higher powers stay whole, which bounds the work on a term. */
  private static final int MAX_FACTORS = 24;

  private static final int MAX_EXPONENT = 64;

  /** How many additions are opened within a sum that other expressions share. */
  private static final int MAX_SHARED_ADDITIONS = 24;

  private static final int CALLS_PER_POLL = 1 << 12;

  private record Scaled(int node, Rational factor) {}

  final ExpressionGraph graph;
  final ExpressionBuilder builder;
  final NodeRanges ranges;
  private final BitSet shared = new BitSet();

  /** A node that is a multiple of each monomial met, so that an unchanged term keeps its form. */
  private final Map<Monomial, Scaled> written = new HashMap<>();

  private final StopSignal stop;
  private int polls;
  private long stepsLeft;

  // The product that is being taken apart.
  private Monomial product = Monomial.ONE;
  private Rational scale = Rational.ONE;
  private int factors;

  PolynomialConverter(ExpressionGraph graph, double[] domain, long maxSteps, StopSignal stop) {
    this.stop = stop;
    stepsLeft = maxSteps;
    this.graph = graph;
    builder = new ExpressionBuilder(graph);
    ranges = new NodeRanges(graph, domain);
  }

  /** Abandons the rewriting once the stop signal comes. It reads the signal only now and then. */
  void poll() {
    if (++polls % CALLS_PER_POLL == 0 && stop.isStopped()) {
      throw new RewriteLimitException();
    }
  }

  /** Makes a sum one atom of the sums that hold it: propagation gains from a shared node. */
  void markShared(int node) {
    shared.set(node);
  }

  boolean isAddition(int node) {
    return (graph.op(node) == Op.ADD || graph.op(node) == Op.SUB) && !graph.isConstant(node);
  }

  /** The rational factor of a node that is a multiple of its right operand. */
  @Nullable Rational multiplier(int node) {
    if (graph.op(node) == Op.NEG) {
      return Rational.ONE.negate();
    }
    return graph.op(node) == Op.MUL ? graph.rational(graph.left(node)) : null;
  }

  Polynomial split(int root) {
    Polynomial sum = new Polynomial();
    add(sum, root, Rational.ONE, 1);
    return sum;
  }

  /** Adds a multiple of a monomial, term by term if it is itself a short sum. */
  void addOpened(Polynomial sum, Monomial monomial, Rational coefficient) {
    if (monomial.isAtom()) {
      add(sum, monomial.atom(0), coefficient, MAX_SHARED_ADDITIONS);
    } else {
      stepsLeft--;
      sum.add(monomial, coefficient);
    }
  }

  /** The terms are added in their order, and the constant last. */
  int join(Polynomial sum) {
    int total = builder.number(0);
    for (Monomial monomial : sum.monomials()) {
      Rational coefficient = sum.coefficient(monomial);
      if (monomial.size() > 0 && !vanishes(monomial, coefficient)) {
        total =
            coefficient.signum() < 0
                ? builder.sub(total, node(monomial, coefficient.negate()))
                : builder.add(total, node(monomial, coefficient));
      }
    }
    return builder.add(total, graph.constant(sum.coefficient(Monomial.ONE)));
  }

  /** Whether a term is zero, and defined, on all the variables' bounds. */
  boolean vanishes(Monomial monomial, Rational coefficient) {
    boolean vanishes = coefficient.signum() == 0;
    for (int i = 0; i < monomial.size() && vanishes; i++) {
      vanishes = ranges.isDefined(monomial.atom(i));
    }
    return vanishes;
  }

  int node(Monomial monomial, Rational coefficient) {
    poll();
    Scaled known = written.get(monomial);
    if (known != null) {
      return scaled(coefficient.multiply(known.factor().reciprocal()), known.node());
    }
    int above = builder.number(1);
    int below = above;
    for (int i = 0; i < monomial.size(); i++) {
      int power = builder.power(monomial.atom(i), Math.abs(monomial.exponent(i)));
      if (monomial.exponent(i) > 0) {
        above = builder.mul(above, power);
      } else {
        below = builder.mul(below, power);
      }
    }
    return scaled(coefficient, builder.div(above, below));
  }

  int scaled(Rational factor, int node) {
    return builder.mul(graph.constant(factor), node);
  }

  /**
   * Without recursion, as a long sum is a deep chain. With an allowance of 1 it opens the root and
   * all that only the root uses; with more, that many additions in all.
   */
  private void add(Polynomial sum, int root, Rational coefficient, int sharedAdditions) {
    int allowance = sharedAdditions;
    Deque<Scaled> pending = new ArrayDeque<>();
    pending.push(new Scaled(root, coefficient));
    while (!pending.isEmpty()) {
      poll();
      Scaled next = pending.pop();
      int node = next.node();
      Rational factor = next.factor();
      Rational multiplier = multiplier(node);
      boolean charged = sharedAdditions > 1 || node == root || shared.get(node);
      if (--stepsLeft < 0 || !factor.isSmall()) {
        throw new RewriteLimitException();
      } else if (multiplier != null) {
        pending.push(new Scaled(graph.right(node), factor.multiply(multiplier)));
      } else if (isAddition(node) && (!charged || allowance-- > 0)) {
        pending.push(
            new Scaled(graph.right(node), graph.op(node) == Op.ADD ? factor : factor.negate()));
        pending.push(new Scaled(graph.left(node), factor));
      } else {
        addProduct(sum, node, factor);
      }
    }
  }

  private void addProduct(Polynomial sum, int node, Rational factor) {
    product = Monomial.ONE;
    scale = Rational.ONE;
    factors = 0;
    multiply(node, 1);
    if (factors > MAX_FACTORS) {
      sum.add(Monomial.of(node, 1), factor);
      return;
    }
    if (!product.isAtom() && scale.signum() != 0) {
      written.putIfAbsent(product, new Scaled(node, scale));
    }
    sum.add(product, factor.multiply(scale));
  }

  /** The exponent is negative only for a node that is invertible. */
  private void multiply(int node, int exponent) {
    if (++factors > MAX_FACTORS || Math.abs(exponent) > MAX_EXPONENT) {
      factors = MAX_FACTORS + 1;
      return;
    }
    Rational value = graph.rational(node);
    Rational power = value == null ? null : value.power(exponent);
    int left = graph.left(node);
    int right = graph.right(node);
    int degree = degree(node);
    if (power != null) {
      scale = scale.multiply(power);
    } else if (graph.isConstant(node) || !(exponent > 0 || opensInverted(node))) {
      product = product.times(node, exponent);
    } else if (graph.op(node) == Op.NEG) {
      scale = exponent % 2 == 0 ? scale : scale.negate();
      multiply(left, exponent);
    } else if (graph.op(node) == Op.MUL) {
      multiply(left, exponent);
      multiply(right, exponent);
    } else if (graph.op(node) == Op.DIV) {
      multiply(left, exponent);
      if (ranges.isInvertible(right)) {
        multiply(right, -exponent);
      } else {
        product = product.times(builder.power(right, -1), exponent);
      }
    } else if (degree > 0 || (degree < 0 && ranges.isInvertible(left))) {
      multiply(left, exponent * degree);
    } else {
      product = product.times(node, exponent);
    }
  }

  /** Whether the operands may take negative exponents, if the node is a product or a power. */
  private boolean opensInverted(int node) {
    return !graph.op(node).isLeaf()
        && ranges.isInvertible(graph.left(node))
        && ranges.isInvertible(graph.right(node));
  }

  /** The exponent of a whole power that is not too high, and otherwise 0. */
  private int degree(int node) {
    if (graph.op(node) == Op.APPLY && graph.function(node) instanceof IntegerPower power) {
      return Math.abs(power.n()) <= MAX_EXPONENT ? power.n() : 0;
    }
    return graph.op(node) == Op.SQR ? 2 : 0;
  }
}

package io.certifront.core.piecewise;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.RealPower;
import io.certifront.core.expression.UnaryFunction;
import io.certifront.core.text.ReaderThread;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Builds {@code if(condition, then, otherwise)}, of which only the chosen side needs to be defined.
 *
 * <p>A tape computes every node, so each side is first made total: an operand that is outside its
 * operation's domain is moved to just inside it. The result is then made undefined where that
 * happened on the chosen side.
 */
public final class Conditionals {
  /** Near enough to the edge that a range hardly grows, and far enough that slopes stay finite. */
  private static final double NEAR_ZERO = 0x1p-200;

  private static final double NEAR_ONE = 0x1p-48;

  /** A node that is defined everywhere, and equals the original where the condition holds. */
  private record Total(int node, int defined) {}

  private final Steps steps;
  private final ExpressionBuilder builder;
  private final ExpressionGraph graph;
  private final Map<Integer, Total> totals = new HashMap<>();

  public Conditionals(Steps steps) {
    this.steps = steps;
    builder = steps.builder;
    graph = steps.graph;
  }

  /** The first node is a condition, as {@link Steps} builds them. */
  public int choose(int condition, int then, int otherwise) {
    Rational decided = graph.rational(condition);
    if (decided != null) {
      return decided.signum() > 0 ? then : otherwise;
    }
    Total a = total(then);
    Total b = total(otherwise);
    int value = steps.requireDefined(blend(condition, a.node(), b.node()), condition);
    if (a.defined() != builder.number(1)) {
      value = steps.requireAtMost(value, condition, a.defined());
    }
    if (b.defined() != builder.number(1)) {
      value = steps.requireAtMost(value, steps.not(condition), b.defined());
    }
    return value;
  }

  /** The second condition needs to be defined only where the first holds. */
  public int and(int first, int second) {
    return choose(first, second, builder.number(0));
  }

  /** The second condition needs to be defined only where the first fails. */
  public int or(int first, int second) {
    return steps.not(and(steps.not(first), steps.not(second)));
  }

  /**
   * The form {@code s a + (1 - s) b} has an exact range on a box that decides the condition. On one
   * that does not, only {@code b + s (a - b)} shrinks to the span of the two sides.
   */
  private int blend(int condition, int a, int b) {
    int zero = builder.number(0);
    int weighted = builder.add(builder.mul(condition, a), builder.mul(steps.not(condition), b));
    return a == zero || b == zero
        ? weighted
        : builder.equalForms(weighted, builder.add(b, builder.mul(condition, builder.sub(a, b))));
  }

  /** Without recursion, since a long sum is a deep chain. */
  private Total total(int root) {
    Deque<Integer> pending = new ArrayDeque<>();
    pending.push(root);
    while (!pending.isEmpty()) {
      ReaderThread.throwIfAbandoned();
      int node = pending.element();
      if (known(node) != null) {
        pending.pop();
        continue;
      }
      Total left = known(graph.left(node));
      Total right = known(graph.right(node));
      if (left == null || right == null) {
        pending.push(left == null ? graph.left(node) : graph.right(node));
      } else {
        Total own = totalOperation(node, left.node(), right.node());
        int defined = both(own.defined(), both(left.defined(), right.defined()));
        totals.put(node, new Total(own.node(), defined));
        totals.putIfAbsent(own.node(), new Total(own.node(), builder.number(1)));
      }
    }
    return Objects.requireNonNull(known(root));
  }

  private @Nullable Total known(int node) {
    return steps.isDefined(node) ? new Total(node, builder.number(1)) : totals.get(node);
  }

  /** The node's own operation on total operands, and the condition that they are in its domain. */
  private Total totalOperation(int node, int a, int b) {
    int zero = builder.number(0);
    UnaryFunction function = graph.op(node) == Op.APPLY ? graph.function(node) : null;
    int inside = builder.number(1);
    int left = a;
    int right = b;
    if (graph.op(node) == Op.DIV) {
      inside = steps.not(steps.equal(b, zero));
      right = nudged(b, inside);
    } else if (graph.op(node) == Op.ATAN2) {
      inside = steps.not(both(steps.equal(a, zero), steps.equal(b, zero)));
      right = nudged(b, inside);
    } else if (graph.op(node) == Op.POW || function instanceof RealPower) {
      inside = builder.add(steps.below(zero, a), both(steps.equal(a, zero), steps.below(zero, b)));
      left = nudged(nonnegative(a), inside);
    } else if (function instanceof IntegerPower power && power.n() < 0) {
      inside = steps.not(steps.equal(a, zero));
      left = nudged(a, inside);
    } else if (function instanceof BuiltinFunction builtin) {
      switch (builtin) {
        case SQRT, LOG, LOG2, LOG10, ENTROPY -> {
          inside = builtin == BuiltinFunction.SQRT ? steps.atMost(zero, a) : steps.below(zero, a);
          left = nudged(nonnegative(a), inside);
        }
        case ASIN, ACOS -> {
          int one = builder.number(1);
          inside = both(steps.atMost(builder.neg(one), a), steps.atMost(a, one));
          int clamped = builder.min(builder.max(a, builder.neg(one)), one);
          left = builder.mul(clamped, builder.sub(one, unless(inside, NEAR_ONE)));
        }
        case TAN -> {
          inside = steps.not(steps.equal(builder.apply(BuiltinFunction.COS, a), zero));
          left = nudged(a, inside);
        }
        default -> {}
      }
    }
    if (inside == builder.number(1)) {
      return new Total(builder.repeat(node, a, b), inside);
    }
    boolean unary = graph.left(node) == graph.right(node) && function != null;
    return new Total(builder.repeat(node, left, unary ? left : right), inside);
  }

  private int nonnegative(int a) {
    return steps.isNonnegative(a) ? a : builder.max(a, builder.number(0));
  }

  private int nudged(int operand, int inside) {
    return builder.add(operand, unless(inside, NEAR_ZERO));
  }

  /** An amount where a condition fails, and zero where it holds. */
  private int unless(int condition, double amount) {
    return builder.mul(graph.constant(Rational.exactly(amount)), steps.not(condition));
  }

  private int both(int first, int second) {
    return first == second ? first : builder.mul(first, second);
  }
}

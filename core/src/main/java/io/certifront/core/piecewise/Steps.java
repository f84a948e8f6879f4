package io.certifront.core.piecewise;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Jump;
import io.certifront.core.expression.Op;
import io.certifront.core.model.Variable;
import io.certifront.core.rewrite.NodeRanges;
import java.util.List;

/**
 * Builds comparisons, rounding and limits on the domain. A <em>condition</em> is a node that is 1
 * where it holds, and 0 where it does not. What the variables' bounds decide is left out, so the
 * nodes have their meaning only within those bounds.
 */
public final class Steps {
  /** A bound that misses by more than this is not worth a second look in fractions. */
  private static final double MAX_ROUNDING = 1e-6;

  final ExpressionBuilder builder;
  final ExpressionGraph graph;
  final NodeRanges ranges;
  final Denominators denominators;
  private final List<Variable> variables;

  /**
   * @param variables the list may still grow; a variable that is not in it counts as a free real
   */
  public Steps(ExpressionBuilder builder, List<Variable> variables) {
    this.builder = builder;
    graph = builder.graph();
    this.variables = variables;
    denominators = new Denominators(graph, variables);
    ranges =
        new NodeRanges(
            graph,
            i ->
                i < variables.size()
                    ? new Interval(variables.get(i).outerLo(), variables.get(i).outerHi())
                    : new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
  }

  public ExpressionBuilder builder() {
    return builder;
  }

  /** Whether a node is proved to take only whole values. */
  public boolean isWhole(int node) {
    return denominators.of(node) == 1;
  }

  /** The condition {@code a <= b}. */
  public int atMost(int a, int b) {
    Rational left = graph.rational(a);
    Rational right = graph.rational(b);
    if (left != null && right != null) {
      return builder.number(left.compareTo(right) <= 0 ? 1 : 0);
    }
    int margin = shifted(builder.sub(b, a));
    if (!graph.isConstant(margin) && ranges.isDefined(margin)) {
      if (isNonnegative(margin) || assumeIf(ranges.of(margin).hi < 0, margin)) {
        return builder.number(ranges.of(margin).hi < 0 ? 0 : 1);
      }
    }
    return builder.apply(Jump.STEP, margin);
  }

  /** The condition {@code a < b}. */
  public int below(int a, int b) {
    return not(atMost(b, a));
  }

  /** The condition {@code a = b}. */
  public int equal(int a, int b) {
    return builder.mul(atMost(a, b), atMost(b, a));
  }

  public int not(int condition) {
    int one = builder.number(1);
    boolean isNegation = graph.op(condition) == Op.SUB && graph.left(condition) == one;
    return isNegation ? graph.right(condition) : builder.sub(one, condition);
  }

  public int floor(int a) {
    return isWhole(a) ? a : builder.apply(Jump.FLOOR, shifted(a));
  }

  public int ceil(int a) {
    return builder.neg(floor(builder.neg(a)));
  }

  /** How far a node is proved to stay from every whole number; 0 unless it was shifted. */
  Rational marginFromJumps(int node) {
    if (graph.op(node) != Op.ADD) {
      return Rational.ZERO;
    }
    boolean isShiftLeft = graph.isConstant(graph.left(node));
    int unshifted = isShiftLeft ? graph.right(node) : graph.left(node);
    Rational shift = graph.rational(isShiftLeft ? graph.left(node) : graph.right(node));
    return shift != null && shifted(unshifted) == node ? shift : Rational.ZERO;
  }

  /** The value, made undefined unless {@code a <= b}. */
  int requireAtMost(int value, int a, int b) {
    int margin = shifted(builder.sub(b, a));
    return isNonnegative(margin)
        ? requireDefined(value, margin)
        : requireDefined(value, builder.apply(BuiltinFunction.SQRT, margin));
  }

  /** Whether a node has a value on all the bounds. */
  boolean isDefined(int node) {
    return graph.isTotal(node) || assumeIf(ranges.isDefined(node), node);
  }

  /** Exact fractions decide it where rounding may hide it, as for x - 0.1 from x = 0.1 on. */
  boolean isNonnegative(int node) {
    double low = ranges.of(node).lo;
    Rational least =
        low < 0 && low > -MAX_ROUNDING ? AffineRange.extreme(graph, variables, node, false) : null;
    return assumeIf(low >= 0 || (least != null && least.signum() >= 0), node);
  }

  /** Holds the values of a floor's node. For x/3 from x = 3 on, it begins at exactly 1. */
  Interval rangeOfFloor(int node) {
    Interval range = ranges.of(node);
    Rational least = AffineRange.extreme(graph, variables, graph.left(node), false);
    Rational greatest = AffineRange.extreme(graph, variables, graph.left(node), true);
    return new Interval(
        least == null ? range.lo : Jump.FLOOR.exact(least).enclosure().lo,
        greatest == null ? range.hi : Jump.FLOOR.exact(greatest).enclosure().hi);
  }

  private boolean assumeIf(boolean followsFromBounds, int node) {
    if (followsFromBounds) {
      graph.assumeBoundsOf(node);
    }
    return followsFromBounds;
  }

  /** The value, made undefined wherever another node is. */
  public int requireDefined(int value, int other) {
    return isDefined(other) ? value : builder.add(value, builder.mul(builder.number(0), other));
  }

  /**
   * A node that takes only multiples of 1/d may rise by half of that, and keep its floor and
   * whether it is negative. It then never sits on a jump, where no interval could tell the side.
   */
  private int shifted(int node) {
    long denominator = graph.isConstant(node) ? Denominators.NONE : denominators.of(node);
    return denominator == Denominators.NONE
        ? node
        : builder.add(node, graph.constant(Rational.of(2 * denominator).reciprocal()));
  }
}

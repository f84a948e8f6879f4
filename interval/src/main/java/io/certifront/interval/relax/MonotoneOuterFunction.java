package io.certifront.interval.relax;

import static java.lang.Double.NEGATIVE_INFINITY;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.ReverseOperations;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.Op;
import io.certifront.core.rewrite.NodeRanges;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An increasing function of an <em>inner expression</em>, as {@code sqrt(u)} is of u. A limit on
 * the function is then one on the inner expression, which is often convex where the function is
 * not.
 */
final class MonotoneOuterFunction {
  private final ExpressionGraph graph;
  private final NodeRanges ranges;

  /** From the function down. Each is an operation on the next, and on a constant at most. */
  private final int[] chain;

  /** The inner expression is the chain's last node, with this sign. */
  private final int sign;

  private final Interval x = new Interval();
  private final Interval slope = new Interval();

  private MonotoneOuterFunction(ExpressionGraph graph, NodeRanges ranges, List<Integer> nodes) {
    this.graph = graph;
    this.ranges = ranges;
    chain = nodes.stream().mapToInt(Integer::intValue).toArray();
    int direction = 1;
    for (int c = 0; c < chain.length - 1; c++) {
      direction *= direction(chain[c], chain[c + 1]);
    }
    sign = direction;
  }

  /**
   * Null unless the function has an outer function that is not linear, around more than a variable.
   */
  static @Nullable MonotoneOuterFunction of(
      ExpressionGraph graph, NodeRanges ranges, int function) {
    MonotoneOuterFunction probe = new MonotoneOuterFunction(graph, ranges, List.of(function));
    List<Integer> nodes = new ArrayList<>(List.of(function));
    int length = 0;
    for (int node = function; !graph.op(node).isLeaf() && !graph.isConstant(node); ) {
      int operand = graph.isConstant(graph.left(node)) ? graph.right(node) : graph.left(node);
      if (graph.op(operand).isLeaf()
          || graph.isConstant(operand)
          || probe.direction(node, operand) == 0) {
        break;
      }
      nodes.add(operand);
      Op op = graph.op(node);
      length = op == Op.APPLY || op == Op.SQR || op == Op.DIV ? nodes.size() : length;
      node = operand;
    }
    return length == 0 ? null : new MonotoneOuterFunction(graph, ranges, nodes.subList(0, length));
  }

  int inner(ExpressionBuilder builder) {
    return sign > 0 ? chain[chain.length - 1] : builder.neg(chain[chain.length - 1]);
  }

  /**
   * An upper bound on the inner expression where the function is at most a limit; minus infinity if
   * it never is. This only undoes each operation on intervals, so it does not rest on their being
   * monotone.
   */
  double maxInner(double limit) {
    x.set(NEGATIVE_INFINITY, limit);
    for (int c = 0; c < chain.length - 1 && !x.isEmpty(); c++) {
      reverse(chain[c], chain[c + 1], x.lo, x.hi);
    }
    return x.isEmpty() ? NEGATIVE_INFINITY : sign > 0 ? x.hi : -x.lo;
  }

  /** About how fast the function rises with the inner expression, at a value of that. */
  double slopeAt(double inner) {
    double value = sign * inner;
    double product = sign;
    for (int c = chain.length - 2; c >= 0; c--) {
      int node = chain[c];
      differentiate(node, chain[c + 1], value, value);
      product *= slope.middle();
      Interval other = constantOf(node, chain[c + 1]);
      if (graph.op(node) == Op.APPLY) {
        graph.function(node).range(x, value, value);
      } else if (graph.left(node) == chain[c + 1]) {
        graph.op(node).range(x, value, value, other.lo, other.hi);
      } else {
        graph.op(node).range(x, other.lo, other.hi, value, value);
      }
      value = x.middle();
    }
    return product;
  }

  /** 1 if the node rises with its one operand that is not constant, -1 if it falls, or else 0. */
  private int direction(int node, int operand) {
    Op op = graph.op(node);
    Interval range = ranges.of(operand);
    boolean unary = op == Op.APPLY || op == Op.SQR || op == Op.NEG;
    boolean constantFirst = graph.isConstant(graph.left(node));
    boolean affine =
        (op == Op.ADD || op == Op.SUB || op == Op.MUL)
            && (constantFirst || graph.isConstant(graph.right(node)));
    boolean crossesZero = range.lo < 0 && range.hi > 0;
    boolean pole = op == Op.DIV || (op == Op.APPLY && graph.function(node) instanceof IntegerPower);
    if (!(unary || affine || (op == Op.DIV && constantFirst))
        || (pole && crossesZero)
        || (op == Op.APPLY && graph.function(node) == BuiltinFunction.TAN)) {
      return 0;
    }
    differentiate(node, operand, range.lo, range.hi);
    return slope.isEmpty() ? 0 : slope.lo >= 0 ? 1 : slope.hi <= 0 ? -1 : 0;
  }

  private void differentiate(int node, int operand, double lo, double hi) {
    Interval other = constantOf(node, operand);
    switch (graph.op(node)) {
      case APPLY -> graph.function(node).derivative(slope, lo, hi);
      case SQR -> slope.set(2 * lo, 2 * hi);
      case MUL -> slope.set(other.lo, other.hi);
      case DIV -> {
        DirectedRounding.sqr(slope, lo, hi);
        DirectedRounding.div(slope, -other.hi, -other.lo, slope.lo, slope.hi);
      }
      default -> {
        double unit =
            graph.op(node) == Op.NEG || (graph.op(node) == Op.SUB && graph.right(node) == operand)
                ? -1
                : 1;
        slope.set(unit, unit);
      }
    }
  }

  /** Leaves in x the operand's values at which the node lies between two ends. */
  private void reverse(int node, int operand, double lo, double hi) {
    Interval other = constantOf(node, operand);
    Interval range = ranges.of(operand);
    x.set(range.lo, range.hi);
    switch (graph.op(node)) {
      case ADD -> DirectedRounding.sub(x, lo, hi, other.lo, other.hi);
      case SUB -> {
        if (graph.left(node) == operand) {
          DirectedRounding.add(x, lo, hi, other.lo, other.hi);
        } else {
          DirectedRounding.sub(x, other.lo, other.hi, lo, hi);
        }
      }
      case MUL -> ReverseOperations.mul(x, other.lo, other.hi, lo, hi);
      case DIV -> ReverseOperations.mul(x, lo, hi, other.lo, other.hi);
      case NEG -> x.set(-hi, -lo);
      case SQR -> ReverseOperations.square(x, lo, hi);
      case APPLY -> graph.function(node).narrow(x, lo, hi);
      default -> throw new IllegalStateException(graph.op(node) + " is in no outer function");
    }
    x.intersect(range.lo, range.hi);
  }

  /** The range of the node's other operand, which means nothing where it has only one. */
  private Interval constantOf(int node, int operand) {
    return ranges.of(graph.left(node) == operand ? graph.right(node) : graph.left(node));
  }
}

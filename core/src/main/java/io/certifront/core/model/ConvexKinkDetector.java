package io.certifront.core.model;

import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.UnaryFunction;
import io.certifront.core.rewrite.NodeRanges;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the absolute values, maxima and minima that every function using them would have smaller in
 * size, as a convex problem does. Each is the largest of some pieces, or minus that.
 */
final class ConvexKinkDetector {
  private static final int MAX_PIECES = 4000;
  private static final int RISES = 1;
  private static final int FALLS = 2;
  private static final Set<UnaryFunction> RISING =
      Set.of(
          BuiltinFunction.SQRT,
          BuiltinFunction.EXP,
          BuiltinFunction.LOG,
          BuiltinFunction.LOG2,
          BuiltinFunction.LOG10);

  /** {@code sign * node} is the largest of the pieces, which are nodes. */
  record Kink(int node, int sign, List<Integer> pieces) {}

  private final ExpressionGraph graph;
  private final ExpressionBuilder builder;
  private final NodeRanges ranges;

  /** How the functions may change as each node grows. */
  private final int[] effects;

  private ConvexKinkDetector(ExpressionBuilder builder, NodeRanges ranges) {
    this.builder = builder;
    this.ranges = ranges;
    graph = builder.graph();
    effects = new int[graph.size()];
  }

  /**
   * The outermost first; none if they have too many pieces. The builder is on a copy of the model's
   * graph.
   */
  static List<Kink> of(Model model, ExpressionBuilder builder, NodeRanges ranges) {
    ConvexKinkDetector kinks = new ConvexKinkDetector(builder, ranges);
    model.objectives().forEach(minimized -> kinks.effects[minimized.node()] |= RISES);
    model
        .constraints()
        .forEach(c -> kinks.effects[c.node()] |= c.equality() ? RISES | FALLS : RISES);
    return kinks.find();
  }

  /** 1 for a maximum or an absolute value, -1 for a minimum, and otherwise 0. */
  static int signOf(ExpressionGraph graph, int node) {
    Op op = graph.op(node);
    if (graph.isConstant(node)) {
      return 0;
    }
    return op == Op.MIN
        ? -1
        : op == Op.MAX || (op == Op.APPLY && graph.function(node) == BuiltinFunction.ABS) ? 1 : 0;
  }

  private List<Kink> find() {
    List<Kink> found = new ArrayList<>();
    int pieces = 0;
    for (int node = effects.length - 1; node >= 0; node--) {
      int sign = signOf(graph, node);
      if (sign != 0 && effects[node] == (sign > 0 ? RISES : FALLS)) {
        Kink kink = new Kink(node, sign, piecesOf(node, sign));
        found.add(kink);
        pieces += kink.pieces().size();
        if (pieces > MAX_PIECES) {
          return List.of();
        }
      } else if (effects[node] != 0 && !graph.op(node).isLeaf() && !graph.isConstant(node)) {
        passDown(node);
      }
    }
    return found;
  }

  /** Nested kinks of one sign are taken as one. */
  private List<Integer> piecesOf(int kink, int sign) {
    List<Integer> pieces = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    for (Deque<Integer> open = new ArrayDeque<>(List.of(kink)); !open.isEmpty(); ) {
      int node = open.pop();
      if (!seen.add(node)) {
        continue;
      }
      if (signOf(graph, node) != sign) {
        effects[node] |= sign > 0 ? RISES : FALLS;
        pieces.add(sign > 0 ? node : builder.neg(node));
      } else if (graph.op(node) == Op.APPLY) {
        effects[graph.left(node)] |= RISES | FALLS;
        Collections.addAll(pieces, graph.left(node), builder.neg(graph.left(node)));
      } else {
        Collections.addAll(open, graph.left(node), graph.right(node));
      }
    }
    return pieces;
  }

  private void passDown(int node) {
    int a = graph.left(node);
    int b = graph.right(node);
    switch (graph.op(node)) {
      case ADD, MIN, MAX -> pass(node, 1, 1);
      case SUB -> pass(node, 1, -1);
      case NEG -> pass(node, -1, -1);
      case MUL -> pass(node, sign(b), sign(a));
      case DIV -> pass(node, sign(b), -sign(a));
      case SQR -> pass(node, sign(a), sign(a));
      case APPLY -> {
        int trend = RISING.contains(graph.function(node)) ? 1 : 0;
        pass(node, trend, trend);
      }
      default -> pass(node, 0, 0);
    }
  }

  /**
   * A trend is 1 if the node grows with that operand, -1 if it shrinks, and 0 if that is unknown.
   */
  private void pass(int node, int leftTrend, int rightTrend) {
    effects[graph.left(node)] |= through(effects[node], leftTrend);
    effects[graph.right(node)] |= through(effects[node], rightTrend);
  }

  private static int through(int effect, int trend) {
    return trend == 0 || effect == (RISES | FALLS)
        ? RISES | FALLS
        : trend > 0 ? effect : (RISES | FALLS) - effect;
  }

  private int sign(int node) {
    return ranges.of(node).lo >= 0 ? 1 : ranges.of(node).hi <= 0 ? -1 : 0;
  }
}

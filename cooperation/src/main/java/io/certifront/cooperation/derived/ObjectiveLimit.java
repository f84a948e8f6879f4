package io.certifront.cooperation.derived;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** States that an objective is no worse than a level, in a form that designs can meet. */
public final class ObjectiveLimit {
  private ObjectiveLimit() {}

  /**
   * Requires {@code node <= level + slack}. A sum of violations {@code max(g, 0)} that is about
   * zero becomes the constraints {@code g <= 0}, which are smooth and leave it exactly zero.
   */
  public static void require(DerivedModel derived, int node, double level, double slack) {
    Set<Integer> violated = Math.abs(level) <= slack ? violations(derived.graph, node) : Set.of();
    violated.forEach(g -> derived.require("limit", g));
    if (violated.isEmpty()) {
      double limit = Math.min(level + slack, Double.MAX_VALUE);
      derived.require("limit", derived.builder.sub(node, derived.constant(limit)));
    }
  }

  /**
   * Each {@code g}, if the node is made of terms {@code max(g, 0)} by sums, squares and positive
   * factors; otherwise none.
   */
  private static Set<Integer> violations(ExpressionGraph graph, int root) {
    Set<Integer> found = new TreeSet<>();
    BitSet seen = new BitSet();
    for (Deque<Integer> open = new ArrayDeque<>(List.of(root)); !open.isEmpty(); ) {
      int node = open.pop();
      if (seen.get(node)) {
        continue;
      }
      seen.set(node);
      Op op = graph.op(node);
      int left = graph.left(node);
      int right = graph.right(node);
      if (op == Op.ADD || op == Op.SQR) {
        Collections.addAll(open, left, right);
      } else if (op == Op.MUL && hasSign(graph, left, 1)) {
        open.add(right);
      } else if ((op == Op.MUL || op == Op.DIV) && hasSign(graph, right, 1)) {
        open.add(left);
      } else if (op == Op.MAX && (hasSign(graph, left, 0) || hasSign(graph, right, 0))) {
        found.add(hasSign(graph, left, 0) ? right : left);
      } else {
        return Set.of();
      }
    }
    return found;
  }

  private static boolean hasSign(ExpressionGraph graph, int node, int sign) {
    Rational value = graph.rational(node);
    return value != null && value.signum() == sign;
  }
}

package io.certifront.core.model;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.UnaryFunction;
import org.jspecify.annotations.Nullable;

/** Turns an equality such as {@code g^2 = 0} into {@code g = 0}, where Newton's method works. */
final class MultipleRoots {
  private MultipleRoots() {}

  /** A node with the same zeros and the same domain; the node itself unless it hides a root. */
  static int simplify(ExpressionGraph graph, int root) {
    int simplest = root;
    for (int node = root; !graph.isConstant(node); ) {
      Op op = graph.op(node);
      if (op == Op.SQR || (op == Op.APPLY && keepsZeros(graph.function(node)))) {
        node = graph.left(node);
        simplest = node;
      } else if (op == Op.NEG || (op == Op.MUL && isNonzero(graph.enclosure(graph.left(node))))) {
        node = graph.right(node);
      } else {
        break;
      }
    }
    return simplest;
  }

  /** Whether a function is defined everywhere, and zero only at zero. */
  private static boolean keepsZeros(UnaryFunction function) {
    return function == BuiltinFunction.ABS
        || (function instanceof IntegerPower power && power.n() > 0);
  }

  private static boolean isNonzero(@Nullable Interval constant) {
    return constant != null && !constant.contains(0);
  }
}

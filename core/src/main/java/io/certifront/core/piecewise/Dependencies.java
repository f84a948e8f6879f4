package io.certifront.core.piecewise;

import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import java.util.Arrays;
import java.util.BitSet;

/** Which variables the nodes of some functions depend on, and which nodes enter them linearly. */
final class Dependencies {
  static final int CONSTANT = -1;
  static final int SEVERAL = -2;

  private final ExpressionGraph graph;
  private final int[] soleVariables;
  private final BitSet inProduct = new BitSet();

  /** The nodes are all that the functions use, in increasing order. */
  Dependencies(ExpressionGraph graph, int[] nodes) {
    this.graph = graph;
    soleVariables = new int[graph.size()];
    Arrays.fill(soleVariables, CONSTANT);
    for (int node : nodes) {
      if (graph.op(node) == Op.VARIABLE) {
        soleVariables[node] = graph.left(node);
      } else if (!graph.isConstant(node)) {
        int a = soleVariables[graph.left(node)];
        int b = soleVariables[graph.right(node)];
        soleVariables[node] = a == CONSTANT ? b : b == CONSTANT || a == b ? a : SEVERAL;
      }
    }
    for (int i = nodes.length - 1; i >= 0; i--) {
      int node = nodes[i];
      if (!graph.op(node).isLeaf()
          && (inProduct.get(node) || (soleVariables[node] == SEVERAL && !isLinear(node)))) {
        inProduct.set(graph.left(node));
        inProduct.set(graph.right(node));
      }
    }
  }

  /** The one variable that a node depends on, or else {@link #CONSTANT} or {@link #SEVERAL}. */
  int soleVariable(int node) {
    return soleVariables[node];
  }

  /** Whether each function is a function of this variable's node alone, plus one of the others. */
  boolean isSeparable(int variableNode) {
    return !inProduct.get(variableNode);
  }

  /** Whether a node is a sum, or a constant multiple. */
  boolean isLinear(int node) {
    Op op = graph.op(node);
    return op == Op.ADD
        || op == Op.SUB
        || op == Op.NEG
        || (op == Op.MUL && graph.isConstant(graph.left(node)));
  }
}

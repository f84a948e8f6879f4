package io.certifront.core.expression;

import java.util.Arrays;

/** Finds the nodes that an expression uses, without recursion: a long sum is a deep chain. */
public final class SubexpressionFinder {
  private final ExpressionGraph graph;
  private int[] visits = new int[0];
  private int visit;
  private int[] found = new int[16];
  private int count;

  public SubexpressionFinder(ExpressionGraph graph) {
    this.graph = graph;
  }

  /** The nodes in increasing order, so operands come first. A constant counts as a leaf. */
  public int[] from(int... roots) {
    if (visits.length < graph.size()) {
      visits = new int[2 * graph.size()];
    }
    visit++;
    count = 0;
    for (int root : roots) {
      mark(root);
    }
    for (int i = 0; i < count; i++) {
      int node = found[i];
      if (!graph.op(node).isLeaf() && !graph.isConstant(node)) {
        mark(graph.left(node));
        mark(graph.right(node));
      }
    }
    int[] nodes = Arrays.copyOf(found, count);
    Arrays.sort(nodes);
    return nodes;
  }

  private void mark(int node) {
    if (visits[node] != visit) {
      visits[node] = visit;
      if (count == found.length) {
        found = Arrays.copyOf(found, 2 * count);
      }
      found[count++] = node;
    }
  }
}

package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.ExpressionView;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.SubexpressionFinder;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that are converted first, from the leaves up, and are not taken apart afterwards. They
 * bound the depth of the recursion, and the nonzeros that long shared sums would spread.
 */
final class Barriers {
  /** A deeper expression is converted in bands of this depth. */
  private static final int MAX_DEPTH = 64;

  /** Sums are written out wherever they occur, unless that may take more entries than this. */
  private static final long MAX_ENTRIES = 1_000_000;

  private static final int MAX_ENTRIES_PER_NODE = 20;

  /** Otherwise a shared sum of more terms than this gets a column. */
  private static final int MAX_SHARED_TERMS = 16;

  final BitSet nodes = new BitSet();

  /** Those of the nodes that are sums, and get a column each. */
  final BitSet sums = new BitSet();

  private final ExpressionGraph graph;

  Barriers(ExpressionGraph graph, int[] roots) {
    this.graph = graph;
    int[] reached = new SubexpressionFinder(graph).from(roots);
    Arrays.sort(reached);
    markBands(reached);
    if (entries(reached, roots, false)
        > Math.max(MAX_ENTRIES, (long) MAX_ENTRIES_PER_NODE * reached.length)) {
      entries(reached, roots, true);
      nodes.or(sums);
    }
  }

  /** The graph with the marked sums, other than a root, as leaves. */
  ExpressionView view(int root) {
    return sums.isEmpty() ? graph : new View(root);
  }

  private void markBands(int[] reached) {
    int[] depths = new int[graph.size()];
    for (int node : reached) {
      if (!isLeaf(node)) {
        int[] operands = {graph.left(node), graph.right(node)};
        depths[node] =
            Math.max(depths[operands[0]], depths[operands[1]]) + (isLinear(node) ? 0 : 1);
        for (int operand : operands) {
          if (depths[operand] > 0 && depths[operand] / MAX_DEPTH < depths[node] / MAX_DEPTH) {
            nodes.set(operand);
          }
        }
      }
    }
  }

  /** Estimates the entries of all sums that are written out, and marks the shared ones if asked. */
  private long entries(int[] reached, int[] roots, boolean marks) {
    int[] uses = new int[graph.size()];
    BitSet written = new BitSet();
    for (int root : roots) {
      uses[root]++;
      written.set(root);
    }
    for (int node : reached) {
      if (!isLeaf(node)) {
        uses[graph.left(node)]++;
        uses[graph.right(node)] += graph.right(node) == graph.left(node) ? 0 : 1;
        if (!isLinear(node)) {
          written.set(graph.left(node));
          written.set(graph.right(node));
        }
      }
    }
    int[] sizes = new int[graph.size()];
    long total = 0;
    for (int node : reached) {
      sizes[node] = graph.isConstant(node) ? 0 : 1;
      if (!isLeaf(node) && isLinear(node)) {
        int right = graph.op(node) == Op.NEG ? 0 : sizes[graph.right(node)];
        sizes[node] = Math.min(reached.length, sizes[graph.left(node)] + right);
        total += written.get(node) ? sizes[node] : 0;
        if (marks && uses[node] > 1 && sizes[node] > MAX_SHARED_TERMS) {
          sums.set(node);
          sizes[node] = 1;
        }
      }
    }
    return total;
  }

  private boolean isLeaf(int node) {
    return graph.op(node).isLeaf() || graph.isConstant(node);
  }

  private boolean isLinear(int node) {
    Op op = graph.op(node);
    return op == Op.ADD
        || op == Op.SUB
        || op == Op.NEG
        || (op == Op.MUL && graph.isConstant(graph.left(node)));
  }

  private final class View implements ExpressionView {
    private final int root;

    View(int root) {
      this.root = root;
    }

    @Override
    public Op op(int node) {
      return node != root && sums.get(node) ? Op.VARIABLE : graph.op(node);
    }

    @Override
    public int left(int node) {
      return graph.left(node);
    }

    @Override
    public int right(int node) {
      return graph.right(node);
    }

    @Override
    public @Nullable Rational rational(int node) {
      return graph.rational(node);
    }

    @Override
    public @Nullable Interval enclosure(int node) {
      return graph.enclosure(node);
    }
  }
}

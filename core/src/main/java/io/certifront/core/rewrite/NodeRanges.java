package io.certifront.core.rewrite;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.expression.EqualForms;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/** What interval arithmetic proves of each node of a growing graph, on the variables' bounds. */
public final class NodeRanges {
  private final ExpressionGraph graph;
  private final IntFunction<Interval> bounds;
  private final List<Interval> ranges = new ArrayList<>();
  private final BitSet defined = new BitSet();

  public NodeRanges(ExpressionGraph graph, double[] domain) {
    this(graph, i -> new Interval(domain[2 * i], domain[2 * i + 1]));
  }

  /** The function gives each variable's bounds, by its index. */
  public NodeRanges(ExpressionGraph graph, IntFunction<Interval> bounds) {
    this.graph = graph;
    this.bounds = bounds;
  }

  /** Holds the node's values, wherever it has one. */
  public Interval of(int node) {
    while (ranges.size() <= node) {
      ranges.add(evaluate(ranges.size()));
    }
    return ranges.get(node);
  }

  /** Whether the node is proved to have a value on all the bounds. */
  public boolean isDefined(int node) {
    of(node);
    return defined.get(node);
  }

  boolean isInvertible(int node) {
    return isDefined(node) && !of(node).contains(0);
  }

  private Interval evaluate(int node) {
    Interval constant = graph.enclosure(node);
    int left = graph.left(node);
    Op op = graph.op(node);
    if (constant != null || op == Op.VARIABLE) {
      defined.set(node);
      return constant != null ? constant : bounds.apply(left);
    }
    Interval a = ranges.get(left);
    Interval b = ranges.get(graph.right(node));
    Interval range = new Interval();
    Regularity regularity;
    if (op == Op.APPLY) {
      graph.function(node).range(range, a.lo, a.hi);
      if (graph.function(node) == EqualForms.IDENTITY) {
        range.intersect(b.lo, b.hi);
      }
      regularity = graph.function(node).regularity(a.lo, a.hi);
    } else {
      op.range(range, a.lo, a.hi, b.lo, b.hi);
      regularity = op.regularity(a.lo, a.hi, b.lo, b.hi);
    }
    defined.set(
        node,
        regularity != Regularity.PARTIAL && defined.get(left) && defined.get(graph.right(node)));
    if (range.isEmpty()) {
      range.setEntire();
    }
    return range;
  }
}

package io.certifront.interval.search;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.node.BranchingPoint;
import io.certifront.interval.node.BranchingPoint.Kind;
import io.certifront.interval.node.BranchingRule;
import io.certifront.interval.node.ColumnSplit;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.proof.BoundChangeTracker;
import java.util.List;

/** Ends the work on a node: it closes it, splits it in two that cover it, or keeps it as a leaf. */
final class Brancher {
  private final CompiledProblem problem;
  private final NodeBatch batch;
  private final SearchGoal goal;
  private final NodePool nodes;
  private final FocusNode focus;
  private final BoundChangeTracker changes;

  /** The batch is the one that holds the focus node. */
  Brancher(
      CompiledProblem problem,
      NodeBatch batch,
      SearchGoal goal,
      NodePool nodes,
      FocusNode focus,
      BoundChangeTracker changes) {
    this.problem = problem;
    this.batch = batch;
    this.goal = goal;
    this.nodes = nodes;
    this.focus = focus;
    this.changes = changes;
  }

  void close(Node node) {
    changes.close();
    nodes.recycle(node);
  }

  boolean isFinal(Node node) {
    return goal.isFinal(node.region);
  }

  /** The node must be in focus. A box that no rule can split stays in the tree as it is. */
  void branch(Node node, List<BranchingRule> rules, List<Node> children) {
    if (isFinal(node)) {
      batch.paved.add(node.region.duplicate());
      nodes.recycle(node);
      return;
    }
    for (int r = 0; r < rules.size(); r++) {
      BranchingPoint point = rules.get(r).select(focus);
      if (point != null) {
        split(node, point, children);
        return;
      }
    }
    if (!node.history.unsplittable) {
      // It may have become this small only after it was bounded.
      node.history.unsplittable = true;
      children.add(node);
      return;
    }
    batch.stuck.add(node.region.duplicate());
    if (goal.keepsEveryOptimum()) {
      batch.paved.add(node.region.duplicate());
    }
    nodes.recycle(node);
  }

  /** The node itself becomes the lower child. The more promising child is added last. */
  void split(Node low, BranchingPoint point, List<Node> children) {
    int i = point.index();
    double value = point.value();
    if (point.kind() == Kind.VARIABLE) {
      low.history.recordSplit(i, low.gap * low.unit[0]);
    }
    Node high = nodes.copyOf(low);
    switch (point.kind()) {
      case OBJECTIVE -> {
        low.region.hi[i] = value;
        high.region.lo[i] = value;
      }
      case VARIABLE -> {
        low.region.box[2 * i + 1] = value;
        high.region.box[2 * i] = above(value, problem.variables[i].integer());
      }
      case REAL_COLUMN, INTEGER_COLUMN -> {
        double above = above(value, point.kind() == Kind.INTEGER_COLUMN);
        low.columnSplits = new ColumnSplit(i, NEGATIVE_INFINITY, value, low.columnSplits);
        high.columnSplits = new ColumnSplit(i, above, POSITIVE_INFINITY, high.columnSplits);
      }
    }
    changes.split(low.region, high.region);
    children.add(point.upFirst() ? low : high);
    children.add(point.upFirst() ? high : low);
  }

  /** Where the upper child starts. */
  private static double above(double value, boolean integer) {
    return BranchingPoint.isUnitStep(integer, value) ? Math.floor(value) + 1 : value;
  }
}

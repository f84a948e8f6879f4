package io.certifront.interval.search;

import io.certifront.interval.bound.Bounding;
import io.certifront.interval.heuristic.ConflictAnalysis;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.schedule.PartScheduler;
import java.util.List;

/** The node loop: it contracts and bounds a box of designs, and splits what is left. */
final class DirectProcessor implements NodeProcessor {
  /** A region that has shrunk by this many bisections is bounded again before it is split. */
  private static final double RESOLVE_HALVINGS = 2;

  private final NodeParts parts;
  private final FocusNode focus;
  private final ConflictAnalysis conflicts;
  private final Brancher brancher;
  private final PartScheduler scheduler;

  DirectProcessor(NodeParts parts, WorkerContext context, Brancher brancher) {
    this.parts = parts;
    focus = context.focus();
    conflicts = context.conflicts();
    this.brancher = brancher;
    scheduler = context.scheduler();
  }

  @Override
  public void process(Node node, List<Node> children) {
    focus.moveTo(node);
    scheduler.startNode();
    Bounding.Outcome outcome =
        conflicts.applyNogoods(node.region) && parts.propagation().contract(node.region)
            ? parts.bounding().bound(focus)
            : Bounding.Outcome.CLOSED;
    scheduler.endNode();
    switch (outcome) {
      case CLOSED -> brancher.close(node);
      case DEFERRED -> children.add(node);
      case CROWDED -> brancher.branch(node, parts.branchingRules(), children);
      case WEAK -> contractOrBranch(node, children);
    }
  }

  private void contractOrBranch(Node node, List<Node> children) {
    if (!parts.adaptive().contract(node.region) || conflicts.refutes(focus)) {
      brancher.close(node);
    } else if (parts.adaptive().halvings() >= RESOLVE_HALVINGS && !brancher.isFinal(node)) {
      children.add(node);
    } else {
      brancher.branch(node, parts.branchingRules(), children);
    }
  }
}

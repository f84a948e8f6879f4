package io.certifront.interval.search;

import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.select.LargestGapSelector;
import io.certifront.interval.select.MaxDistanceSelector;
import io.certifront.interval.select.NodeSelector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Nodes that, with the cutoffs, answer for a whole domain: those that wait, those that workers have
 * taken, and what is left of the closed ones. The lock of its {@link SearchTree} guards it.
 */
final class DomainCover {
  final OpenNodes open;
  final ClosedNodes closed;
  private final List<NodeBatch> batches = new ArrayList<>();

  DomainCover(CompiledProblem problem, SearchOptions.Order order, SharedCutoffs cutoffs) {
    open = new OpenNodes(selector(problem, order));
    closed = new ClosedNodes(problem.objectives, cutoffs);
  }

  /** Opens a box, on the extended formulation or on the problem's own variables. */
  void addRoot(CompiledProblem problem, double[] domain, boolean extended) {
    open.add(Node.root(problem, domain, extended));
  }

  /** How many nodes wait for a worker. */
  int waiting() {
    return closed.isAbandoned() ? 0 : open.size();
  }

  boolean isInProgress() {
    return !batches.isEmpty();
  }

  /** Whether it has no node left to work on, and none will come. */
  boolean isExhausted() {
    return waiting() == 0 && !isInProgress();
  }

  /** Whether it is past its root, and does not solve blocks, each of which has its own race. */
  boolean isBranching() {
    return open.size() > 0 && !open.first().root && open.first().blocks == null;
  }

  /** The batch's nodes have left the open ones. */
  void begin(NodeBatch batch) {
    batch.source = this;
    batches.add(batch);
  }

  /** Replaces a batch's nodes by its outcome. Returns false if the batch is not in progress. */
  boolean end(NodeBatch batch, long nodes) {
    if (!batches.remove(batch)) {
      return false;
    }
    for (int s = 0; s < batch.stuck.size(); s++) {
      closed.addStuck(batch.stuck.get(s), nodes);
    }
    for (int p = 0; p < batch.paved.size(); p++) {
      closed.addPaved(batch.paved.get(p));
    }
    for (int c = 0; c < batch.children.size(); c++) {
      open.add(batch.children.get(c));
    }
    return true;
  }

  /** About the largest gap of the nodes that workers have taken, and so of any. */
  double gapInProgress(double[] unit) {
    double largest = 0;
    for (int b = 0; b < batches.size(); b++) {
      largest = Math.max(largest, batches.get(b).taken.get(0).gapIn(unit));
    }
    return largest;
  }

  void absorb(SearchState state, long nodes) {
    closed.cutoffs.addAll(state.cutoffs());
    state.stuck().forEach(ideal -> closed.addStuck(ideal, nodes));
    state.paved().forEach(closed::addPaved);
    state.open().forEach(box -> open.add(Node.of(box)));
  }

  SearchState save() {
    List<Node> all = unfinished();
    all.sort(Comparator.comparingLong(node -> node.arrival));
    return closed.with(all.stream().map(Node::save).toList());
  }

  /** A new list of the nodes that wait or are in progress. */
  List<Node> unfinished() {
    List<Node> all = open.toList();
    for (NodeBatch batch : batches) {
      all.addAll(batch.taken);
    }
    return all;
  }

  private static NodeSelector selector(CompiledProblem problem, SearchOptions.Order order) {
    return switch (order) {
      case ADAPTIVE -> new LargestGapSelector();
      case OC1 -> NodeSelector.bestBound(0);
      case OC2 -> NodeSelector.bestBound(1);
      case OC3 -> NodeSelector.bestMeanBound();
      case OC4 -> NodeSelector.largestVolume(problem);
      case MAXDIST -> new MaxDistanceSelector();
    };
  }
}

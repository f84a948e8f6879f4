package io.certifront.interval.search;

import java.util.List;

/** Open boxes that another machine works on. They stay in the tree's bound until it answers. */
public final class NodeLease {
  final NodeBatch batch = new NodeBatch();
  private final SearchState share;

  /** There is at least one node. */
  NodeLease(List<Node> nodes) {
    batch.taken.addAll(nodes);
    share =
        new SearchState(nodes.stream().map(Node::save).toList(), List.of(), List.of(), List.of());
  }

  public SearchState share() {
    return share;
  }
}

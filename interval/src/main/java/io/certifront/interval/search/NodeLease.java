package io.certifront.interval.search;

import java.util.List;

/** Open boxes that another machine works on. They stay in the pool's bound until it answers. */
public final class NodeLease {
  final List<Node> nodes;
  private final SearchState share;

  NodeLease(List<Node> nodes) {
    this.nodes = nodes;
    share =
        new SearchState(nodes.stream().map(Node::save).toList(), List.of(), List.of(), List.of());
  }

  public SearchState share() {
    return share;
  }
}

package io.certifront.interval.search;

import java.util.ArrayDeque;
import java.util.Deque;

/** Recycles one worker's nodes, so that processing a node allocates nothing. */
final class NodePool {
  private static final int MAX_SPARE_NODES = 1024;

  private final Deque<Node> spare = new ArrayDeque<>();

  Node copyOf(Node node) {
    Node copy = spare.isEmpty() ? new Node(node.region.duplicate()) : spare.pop();
    copy.copy(node);
    return copy;
  }

  void recycle(Node node) {
    node.blocks = null;
    node.preimage = null;
    node.root = false;
    if (!node.shared && spare.size() < MAX_SPARE_NODES) {
      spare.push(node);
    }
  }
}

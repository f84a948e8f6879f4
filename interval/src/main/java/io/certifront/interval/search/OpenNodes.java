package io.certifront.interval.search;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.interval.select.NodeSelector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The nodes that wait for a worker, most urgent first. */
final class OpenNodes {
  private final PriorityQueue<Node> queue = new PriorityQueue<>();
  private final NodeSelector selector;
  private long arrivals;
  private long boxes;

  OpenNodes(NodeSelector selector) {
    this.selector = selector;
  }

  int size() {
    return queue.size();
  }

  long boxes() {
    return boxes;
  }

  void add(Node node) {
    node.priority = selector.priority(node);
    node.arrival = arrivals++;
    node.weight = node.boxes();
    boxes += node.weight;
    queue.add(node);
  }

  Node remove() {
    Node node = queue.remove();
    boxes -= node.weight;
    return node;
  }

  /**
   * Takes one in every {@code shares} of the most urgent nodes, so that all shares are as urgent.
   */
  List<Node> removeShare(int shares, int maxBoxes) {
    List<Node> share = new ArrayList<>();
    List<Node> others = new ArrayList<>();
    long taken = 0;
    for (int place = 0; !queue.isEmpty() && taken < maxBoxes; place++) {
      if (place % shares == 0) {
        taken += queue.element().weight;
        share.add(remove());
      } else {
        others.add(queue.remove());
      }
    }
    queue.addAll(others);
    share.sort(Comparator.comparingLong(node -> node.arrival));
    return share;
  }

  void follow(double[] unit, @Nullable CertifiedPoint latest) {
    if (latest != null && selector.follow(unit, latest)) {
      List<Node> all = toList();
      queue.clear();
      for (Node node : all) {
        node.priority = selector.priority(node);
        queue.add(node);
      }
    }
  }

  void clear() {
    queue.clear();
    boxes = 0;
  }

  List<Node> toList() {
    return new ArrayList<>(queue);
  }
}

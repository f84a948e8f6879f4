package io.certifront.interval.search;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.interval.select.NodeSelector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The nodes that wait for a worker, most urgent first. */
final class OpenNodes {
  private final NodeHeap queue = new NodeHeap();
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

  /** The most urgent node. There is one. */
  Node first() {
    return queue.first();
  }

  boolean contains(Node node) {
    return queue.contains(node);
  }

  Node remove(Node node) {
    queue.remove(node);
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
    for (int place = 0; queue.size() > 0 && taken < maxBoxes; place++) {
      if (place % shares == 0) {
        taken += first().weight;
        share.add(remove(first()));
      } else {
        others.add(first());
        queue.remove(first());
      }
    }
    others.forEach(queue::add);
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
    return queue.toList();
  }
}

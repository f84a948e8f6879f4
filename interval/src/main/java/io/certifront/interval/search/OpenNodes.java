package io.certifront.interval.search;

import io.certifront.core.certify.CertifiedPoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The nodes that wait for a worker, most urgent first. */
final class OpenNodes {
  private final PriorityQueue<Node> queue = new PriorityQueue<>();
  private final Priority priority;
  private long arrivals;
  private long boxes;

  OpenNodes(Priority priority) {
    this.priority = priority;
  }

  int size() {
    return queue.size();
  }

  long boxes() {
    return boxes;
  }

  void add(Node node) {
    node.priority = priority.of(node);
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
   * Takes every so-manyth of the most urgent nodes, so that each share is as urgent as the rest.
   */
  List<Node> removeShare(int shares, int most) {
    List<Node> share = new ArrayList<>();
    List<Node> others = new ArrayList<>();
    long taken = 0;
    for (int place = 0; !queue.isEmpty() && taken < most; place++) {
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
    if (priority.follow(unit, latest)) {
      List<Node> all = toList();
      queue.clear();
      for (Node node : all) {
        node.priority = priority.of(node);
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

package io.certifront.interval.search;

import io.certifront.core.front.BoundSet;
import io.certifront.interval.contract.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * A box that holds the gap open.
 *
 * @param stuck whether it is too small to split
 */
public record OpenBox(Region region, boolean stuck) {
  private static final int MAX_UNFINISHED = 4;

  /** A few of those that no cutoff covers: stuck ones, then the nodes with the largest gaps. */
  static List<OpenBox> worst(DomainCover cover, BoundSet cutoffs) {
    List<OpenBox> worst = new ArrayList<>();
    for (Region region : cover.closed.stuckExamples()) {
      if (!cutoffs.covers(region.lo)) {
        worst.add(new OpenBox(region, true));
      }
    }
    Comparator<Node> byGap =
        Comparator.<Node>comparingDouble(node -> node.gap).thenComparing(Comparator.reverseOrder());
    PriorityQueue<Node> largest = new PriorityQueue<>(byGap);
    for (Node node : cover.unfinished()) {
      boolean ranks = largest.size() < MAX_UNFINISHED || byGap.compare(node, largest.element()) > 0;
      if (ranks && !cutoffs.covers(node.region.lo)) {
        largest.add(node);
        if (largest.size() > MAX_UNFINISHED) {
          largest.remove();
        }
      }
    }
    largest.stream()
        .sorted(byGap.reversed())
        .forEach(node -> worst.add(new OpenBox(node.region.duplicate(), false)));
    return worst;
  }
}

package io.certifront.interval.search;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.interval.cutoff.CutoffSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Lets a worker go on with a child of its last node, or with a recent sibling, while that is nearly
 * as urgent as any (Achterberg 2007, 6.3). Its linear program is then nearly solved already, and
 * the search reaches integral points. Nodes without a warm start gain nothing from it.
 */
final class Plunging {
  /** A node is taken if its bound is within this share of the gap from the best bound. */
  private static final double MAX_GAP_SHARE = 0.3;

  /** Without a point there is no gap, and a plunge ends after this many nodes. */
  private static final int MAX_BLIND_NODES = 300;

  private final CutoffSet cutoffs;
  private final Deque<Node> recent = new ArrayDeque<>();
  private int taken;

  Plunging(CutoffSet cutoffs) {
    this.cutoffs = cutoffs;
  }

  /** Hears the children that are about to join the tree, the most promising last. */
  void offer(List<Node> children) {
    for (int c = 0; c < children.size(); c++) {
      if (children.size() > 1 && children.get(c).warmStart != null) {
        recent.push(children.get(c));
      }
    }
  }

  /** There is an open node. */
  Node select(OpenNodes open) {
    Node best = open.first();
    while (!recent.isEmpty()) {
      Node node = recent.pop();
      if (open.contains(node) && isNearlyAsUrgent(node, best)) {
        taken++;
        return node;
      }
    }
    taken = 0;
    return best;
  }

  private boolean isNearlyAsUrgent(Node node, Node best) {
    CertifiedPoint point = cutoffs.latest();
    if (point == null) {
      return taken < MAX_BLIND_NODES;
    }
    if (point.worst().length > 1) {
      return node.gapIn(best.unit) >= (1 - MAX_GAP_SHARE) * best.gap;
    }
    double bound = best.region.lo[0];
    return node.region.lo[0] - bound <= MAX_GAP_SHARE * (point.worst()[0] - bound);
  }
}

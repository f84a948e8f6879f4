package io.certifront.interval.search;

import io.certifront.core.front.BoundSet;
import io.certifront.interval.contract.Region;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** What stands for the part of the domain that the search has finished with. */
final class ClosedNodes {
  private static final long LEAST_GRACE = 20_000;

  private static final int MAX_EXAMPLES = 4;

  final BoundSet cutoffs;
  private final int objectives;
  private final List<Region> paved = new ArrayList<>();

  /** The latest stuck boxes that lowered the bound. They only serve to explain it. */
  private final Deque<Region> examples = new ArrayDeque<>();

  private BoundSet stuck;
  private BoundSet pavedCorners;
  private long graceEnd;
  private boolean abandoned;

  ClosedNodes(int objectives) {
    this.objectives = objectives;
    cutoffs = new BoundSet(objectives);
    keepOnlyCutoffs();
  }

  void keepOnlyCutoffs() {
    paved.clear();
    examples.clear();
    stuck = new BoundSet(objectives);
    pavedCorners = new BoundSet(objectives);
    graceEnd = Long.MAX_VALUE;
    abandoned = false;
  }

  int size() {
    return cutoffs.size() + pavedCorners.size();
  }

  int boxes() {
    return paved.size();
  }

  void addStuck(double[] corner, long nodes) {
    stuck.add(corner);
    graceEnd = Math.min(graceEnd, 2 * nodes + LEAST_GRACE);
  }

  /** The region is kept, and never changed. */
  void addPaved(Region region) {
    paved.add(region);
    pavedCorners.add(region.lo);
  }

  /** A stuck box holds the gap open for good, unless a better point turns up within its grace. */
  void review(long nodes) {
    if (nodes >= graceEnd) {
      abandoned = isStuck();
      graceEnd = Long.MAX_VALUE;
    }
  }

  void noteStuck(Region region) {
    if (!stuck.covers(region.lo)) {
      examples.addFirst(region.duplicate());
      if (examples.size() > MAX_EXAMPLES) {
        examples.removeLast();
      }
    }
  }

  List<Region> stuckRegions() {
    return examples.stream().filter(region -> !cutoffs.covers(region.lo)).toList();
  }

  boolean isAbandoned() {
    return abandoned;
  }

  boolean isStuck() {
    return !stuck.vectors().stream().allMatch(cutoffs::covers);
  }

  /** The corners of the stuck and the paved boxes. */
  List<double[]> corners() {
    List<double[]> corners = new ArrayList<>(stuck.vectors());
    corners.addAll(pavedCorners.vectors());
    return corners;
  }

  List<double[]> paving(List<Node> unfinished) {
    // Whoever gets the boxes may keep them while the search goes on.
    unfinished.forEach(node -> node.shared = true);
    return Stream.concat(paved.stream(), unfinished.stream().map(node -> node.region))
        .filter(region -> !cutoffs.covers(region.lo))
        .map(region -> region.box)
        .toList();
  }

  SearchState with(List<SearchState.Box> open) {
    return new SearchState(open, cutoffs.vectors(), stuck.vectors(), List.copyOf(paved));
  }
}

package io.certifront.interval.search;

import io.certifront.core.front.BoundSet;
import io.certifront.interval.contract.Region;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** What stands for the part of the domain that the search has finished with. */
final class ClosedNodes {
  private static final long MIN_GRACE = 20_000;

  private static final int MAX_EXAMPLES = 4;

  final SharedCutoffs cutoffs;
  private final int objectives;
  private final List<Region> paved = new ArrayList<>();

  /** The latest stuck boxes that lowered the bound. They only serve to explain it. */
  private final Deque<Region> examples = new ArrayDeque<>();

  private BoundSet stuck;
  private BoundSet pavedIdealPoints;
  private long graceEnd;
  private boolean abandoned;

  ClosedNodes(int objectives, SharedCutoffs cutoffs) {
    this.objectives = objectives;
    this.cutoffs = cutoffs;
    keepOnlyCutoffs();
  }

  void keepOnlyCutoffs() {
    paved.clear();
    examples.clear();
    stuck = new BoundSet(objectives);
    pavedIdealPoints = new BoundSet(objectives);
    graceEnd = Long.MAX_VALUE;
    abandoned = false;
  }

  int size() {
    return cutoffs.read(BoundSet::size) + pavedIdealPoints.size();
  }

  int boxes() {
    return paved.size();
  }

  void addStuck(double[] ideal, long nodes) {
    stuck.add(ideal);
    graceEnd = Math.min(graceEnd, 2 * nodes + MIN_GRACE);
  }

  /** The region is kept, and never changed. */
  void addPaved(Region region) {
    paved.add(region);
    pavedIdealPoints.add(region.lo);
  }

  /** A stuck box holds the gap open for good, unless a better point turns up within its grace. */
  void review(long nodes) {
    if (nodes >= graceEnd) {
      abandoned = isStuck();
      graceEnd = Long.MAX_VALUE;
    }
  }

  /** The region is kept, and never changed. */
  void addStuck(Region region, long nodes) {
    if (!stuck.covers(region.lo)) {
      examples.addFirst(region);
      if (examples.size() > MAX_EXAMPLES) {
        examples.removeLast();
      }
    }
    addStuck(region.lo, nodes);
  }

  Collection<Region> stuckExamples() {
    return examples;
  }

  boolean isAbandoned() {
    return abandoned;
  }

  boolean isStuck() {
    return stuck.size() > 0 && !cutoffs.read(set -> stuck.vectors().stream().allMatch(set::covers));
  }

  /** The ideal points of the stuck and the paved boxes. */
  List<double[]> idealPoints() {
    List<double[]> idealPoints = new ArrayList<>(stuck.vectors());
    idealPoints.addAll(pavedIdealPoints.vectors());
    return idealPoints;
  }

  List<double[]> paving(List<Node> unfinished) {
    // Whoever gets the boxes may keep them while the search goes on.
    unfinished.forEach(node -> node.shared = true);
    return cutoffs.read(
        set ->
            Stream.concat(paved.stream(), unfinished.stream().map(node -> node.region))
                .filter(region -> !set.covers(region.lo))
                .map(region -> region.box)
                .toList());
  }

  SearchState with(List<SearchState.Box> open) {
    return new SearchState(
        open, cutoffs.read(BoundSet::vectors), stuck.vectors(), List.copyOf(paved));
  }
}

package io.certifront.interval.search;

import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.dominance.Vectors;
import io.certifront.interval.contract.Region;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An open region, with what is proved of it: each member is at least some cutoff less {@code depth
 * * unit}. Cutoffs only ever join the bound, so that stays true.
 */
final class Node implements Comparable<Node> {
  private static final double PROGRESS = 0.7;

  final Region region;
  double depth = POSITIVE_INFINITY;
  double[] unit;

  /** The pool takes the highest priority first, and the latest arrival among equals. */
  double priority;

  long arrival;

  /** How many boxes it held when it joined the pool, those of its work under way included. */
  int weight;

  /** Whether it is the whole domain, not yet worked on. */
  boolean root;

  /** Whether a {@link SearchState} holds its region too, so that it must not be recycled. */
  boolean shared;

  /** The variable that was split last; -1 if none. */
  int lastSplit = -1;

  /** The splits since the depth last fell by a good share, and the depth then. */
  int stalls;

  double milestone = POSITIVE_INFINITY;

  /** Whether it was already too small to split when it was last bounded. */
  boolean unsplittable;

  /** Work under way, which passes to one child. The region alone says what is proved. */
  @Nullable Blocks blocks;

  @Nullable Deque<Node> preimage;

  Node(Region region) {
    this.region = region;
    unit = Vectors.filled(region.lo.length, 1);
  }

  /** The pool's node for a saved box. It shares the region, since no worker changes one there. */
  static Node of(SearchState.Box box) {
    Node node = restored(box, box.region);
    node.shared = true;
    if (!box.preimage.isEmpty()) {
      Deque<Node> boxes = new ArrayDeque<>();
      box.preimage.forEach(part -> boxes.add(restored(part, part.region.duplicate())));
      node.preimage = boxes;
    }
    node.blocks = box.blocks.isEmpty() ? null : new Blocks(box.blocks);
    return node;
  }

  private static Node restored(SearchState.Box box, Region region) {
    Node node = new Node(region);
    node.depth = box.depth;
    node.unit = box.unit;
    node.root = box.splits.root();
    node.lastSplit = box.splits.last();
    node.stalls = box.splits.stalls();
    node.milestone = box.splits.milestone();
    node.unsplittable = box.splits.unsplittable();
    return node;
  }

  /** Only for a node of the pool that no worker has in hand. */
  SearchState.Box save() {
    shared = true;
    return saved(region);
  }

  private SearchState.Box saved(Region kept) {
    return new SearchState.Box(
        kept,
        depth,
        unit,
        new SearchState.Splits(root, lastSplit, stalls, milestone, unsplittable),
        preimage == null
            ? List.of()
            : preimage.stream().map(part -> part.saved(part.region.duplicate())).toList(),
        blocks == null ? List.of() : blocks.save());
  }

  int boxes() {
    return 1 + (preimage == null ? 0 : preimage.size()) + (blocks == null ? 0 : blocks.boxes());
  }

  void copy(Node other) {
    region.copy(other.region);
    depth = other.depth;
    unit = other.unit;
    lastSplit = other.lastSplit;
    stalls = other.stalls;
    unsplittable = other.unsplittable;
    milestone = other.milestone;
  }

  /** Notes a split of a variable. */
  void noteSplit(int variable) {
    lastSplit = variable;
    double reach = depth * unit[0];
    stalls = reach < PROGRESS * milestone ? 0 : stalls + 1;
    milestone = stalls == 0 ? reach : milestone;
  }

  /** A depth that is true in another unit. */
  double depthIn(double[] other) {
    double ratio = 0;
    for (int f = 0; f < unit.length; f++) {
      ratio = Math.max(ratio, divUp(unit[f], other[f]));
    }
    return mulUp(depth, ratio);
  }

  @Override
  public int compareTo(Node other) {
    int order = Double.compare(other.priority, priority);
    return order != 0 ? order : Long.compare(other.arrival, arrival);
  }
}

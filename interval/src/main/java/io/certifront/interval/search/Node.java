package io.certifront.interval.search;

import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.contract.Region;
import io.certifront.interval.node.Subproblem;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A subproblem in the tree. */
final class Node extends Subproblem implements Comparable<Node> {
  /** The tree takes the highest priority first, and the latest arrival among equals. */
  double priority;

  long arrival;

  /** Where it is, or last was, in a {@link NodeHeap}. */
  int place;

  /** How many boxes it held when it joined the tree, those of its work under way included. */
  int weight;

  /** Whether it is the whole domain, not yet worked on. */
  boolean root;

  /** Whether a {@link SearchState} holds its region too, so that it must not be recycled. */
  boolean shared;

  /** Work under way, which passes to one child. The region alone says what is proved. */
  @Nullable Blocks blocks;

  @Nullable Deque<Node> preimage;

  Node(Region region) {
    super(region);
  }

  /** A whole box, on the extended formulation or on the problem's own variables. */
  static Node root(CompiledProblem problem, double[] box, boolean extended) {
    Node root = new Node(Region.whole(problem));
    System.arraycopy(box, 0, root.region.box, 0, box.length);
    root.root = true;
    root.history.extended = extended;
    return root;
  }

  /** The tree's node for a saved box. It shares the region, since no worker changes one there. */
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
    node.gap = box.depth;
    node.unit = box.unit;
    node.root = box.splits.root();
    node.history.extended = box.splits.extended();
    node.history.lastVariable = box.splits.last();
    node.history.stalls = box.splits.stalls();
    node.history.gapAtProgress = box.splits.milestone();
    node.history.unsplittable = box.splits.unsplittable();
    node.formulation = box.splits.formulation();
    node.columnSplits = box.splits.columns();
    return node;
  }

  /** Only for a node of the tree that no worker is processing. */
  SearchState.Box save() {
    shared = true;
    return saved(region);
  }

  private SearchState.Box saved(Region kept) {
    return new SearchState.Box(
        kept,
        gap,
        unit,
        new SearchState.Splits(
            root,
            history.extended,
            history.lastVariable,
            history.stalls,
            history.gapAtProgress,
            history.unsplittable,
            formulation,
            columnSplits),
        preimage == null
            ? List.of()
            : preimage.stream().map(part -> part.saved(part.region.duplicate())).toList(),
        blocks == null ? List.of() : blocks.save());
  }

  int boxes() {
    return 1 + (preimage == null ? 0 : preimage.size()) + (blocks == null ? 0 : blocks.boxes());
  }

  @Override
  public int compareTo(Node other) {
    int order = Double.compare(other.priority, priority);
    return order != 0 ? order : Long.compare(other.arrival, arrival);
  }
}

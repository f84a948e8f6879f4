package io.certifront.core.front;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Values keyed by vectors, for queries by dominance: a k-d tree with bounding boxes, kept balanced
 * by rotations or, with more than two objectives, by rebuilding any subtree that grows lopsided
 * (Galperin and Rivest 1993).
 *
 * <p>With two objectives and keys that do not dominate each other, the tree is sorted by the first
 * coordinate and the boxes of siblings are disjoint. A query then costs O(log n) plus what it
 * finds, and an insertion O(log n).
 */
public final class VectorTree<T extends VectorTree.Keyed> {
  private static final int LEAF_SIZE = 8;

  private final int dimension;
  private Node<T> root;
  private long visits;
  private int removals;
  private @Nullable T nearest;
  private double least;

  /** What the tree holds. The key never changes. */
  public interface Keyed {
    double[] key();
  }

  private static final class Node<T extends Keyed> {
    final double[] lo;
    final double[] hi;
    final List<T> items = new ArrayList<>();
    final List<Node<T>> halves = new ArrayList<>();
    int size;
    double split;

    Node(int dimension) {
      lo = new double[dimension];
      hi = new double[dimension];
      measure();
    }

    void measure() {
      Arrays.fill(lo, POSITIVE_INFINITY);
      Arrays.fill(hi, NEGATIVE_INFINITY);
      size = 0;
      for (int i = 0; i < items.size(); i++) {
        include(items.get(i).key(), items.get(i).key(), 1);
      }
      for (int i = 0; i < halves.size(); i++) {
        include(halves.get(i).lo, halves.get(i).hi, halves.get(i).size);
      }
    }

    void include(double[] low, double[] high, int count) {
      size += count;
      for (int i = 0; i < lo.length; i++) {
        if (low[i] < lo[i]) {
          lo[i] = low[i];
        }
        if (high[i] > hi[i]) {
          hi[i] = high[i];
        }
      }
    }
  }

  public VectorTree(int dimension) {
    this.dimension = dimension;
    root = new Node<>(dimension);
  }

  public int size() {
    return root.size;
  }

  public double min(int coordinate) {
    return root.lo[coordinate];
  }

  public double max(int coordinate) {
    return root.hi[coordinate];
  }

  /** How many nodes all changes and tests of dominance have visited. */
  long visits() {
    return visits;
  }

  public void add(T item) {
    root = add(root, item, 0);
  }

  public List<T> toList() {
    List<T> all = new ArrayList<>(size());
    collectAll(root, all);
    return all;
  }

  public boolean anyAtMost(double[] vector) {
    return anyAtMost(root, vector);
  }

  /** Appends the items whose keys are at least the vector. */
  public void collectAtLeast(double[] vector, List<T> found) {
    collectAtLeast(root, vector, found);
  }

  /** Removes the items that pass the test, among those whose keys are at least the vector. */
  public void removeAtLeast(double[] vector, Predicate<T> test) {
    root = remove(root, vector, test);
  }

  /** The least value in one coordinate, among keys that are at most the vector. */
  public double leastWithin(double[] vector, int coordinate) {
    return leastWithin(root, vector, coordinate, POSITIVE_INFINITY);
  }

  /**
   * The largest value in one coordinate, among keys strictly above the vector; minus infinity if
   * there is none.
   */
  public double mostAbove(double[] vector, int coordinate) {
    return mostAbove(root, vector, coordinate, NEGATIVE_INFINITY);
  }

  /** The item that the vector must move least to reach, by {@link Vectors#shift}; null if none. */
  public @Nullable T nearest(double[] vector, double[] unit) {
    nearest = null;
    least = POSITIVE_INFINITY;
    searchNearest(root, vector, unit);
    return nearest;
  }

  private Node<T> add(Node<T> node, T item, int depth) {
    visits++;
    node.include(item.key(), item.key(), 1);
    if (node.halves.isEmpty()) {
      node.items.add(item);
      return node.size > LEAF_SIZE ? build(node.items, depth) : node;
    }
    int side = item.key()[axis(depth)] < node.split ? 0 : 1;
    Node<T> half = add(node.halves.get(side), item, depth + 1);
    node.halves.set(side, half);
    if (half.size <= 0.8 * node.size + LEAF_SIZE) {
      return node;
    }
    if (dimension <= 2) {
      Node<T> inner = half.halves.get(1 - side);
      if (inner.size > 2 * half.halves.get(side).size && !inner.halves.isEmpty()) {
        node.halves.set(side, raise(half, 1 - side));
      }
      return raise(node, side);
    }
    List<T> items = new ArrayList<>(node.size);
    collectAll(node, items);
    return build(items, depth);
  }

  /** A rotation, which keeps the order where all splits are along one axis. */
  private Node<T> raise(Node<T> node, int side) {
    Node<T> half = node.halves.get(side);
    node.halves.set(side, half.halves.get(1 - side));
    half.halves.set(1 - side, node);
    node.measure();
    half.measure();
    return half;
  }

  private Node<T> build(List<T> items, int depth) {
    visits++;
    Node<T> node = new Node<>(dimension);
    if (items.size() <= LEAF_SIZE) {
      node.items.addAll(items);
    } else {
      int axis = axis(depth);
      int middle = items.size() / 2;
      items.sort((a, b) -> Double.compare(a.key()[axis], b.key()[axis]));
      node.split = items.get(middle).key()[axis];
      node.halves.add(build(items.subList(0, middle), depth + 1));
      node.halves.add(build(items.subList(middle, items.size()), depth + 1));
    }
    node.measure();
    return node;
  }

  private int axis(int depth) {
    return dimension > 2 ? depth % dimension : 0;
  }

  private void collectAll(Node<T> node, List<T> found) {
    for (int i = 0; i < node.items.size(); i++) {
      found.add(node.items.get(i));
    }
    for (int i = 0; i < node.halves.size(); i++) {
      collectAll(node.halves.get(i), found);
    }
  }

  private boolean anyAtMost(Node<T> node, double[] vector) {
    visits++;
    if (!Vectors.atMost(node.lo, vector)) {
      return false;
    }
    for (int i = 0; i < node.items.size(); i++) {
      if (Vectors.atMost(node.items.get(i).key(), vector)) {
        return true;
      }
    }
    return !node.halves.isEmpty()
        && (anyAtMost(node.halves.get(0), vector) || anyAtMost(node.halves.get(1), vector));
  }

  private double mostAbove(Node<T> node, double[] vector, int coordinate, double known) {
    if (node.hi[coordinate] <= known || !Vectors.below(vector, node.hi)) {
      return known;
    }
    if (Vectors.below(vector, node.lo)) {
      return node.hi[coordinate];
    }
    double best = known;
    for (int i = 0; i < node.items.size(); i++) {
      double[] key = node.items.get(i).key();
      best = key[coordinate] > best && Vectors.below(vector, key) ? key[coordinate] : best;
    }
    for (int i = 0; i < node.halves.size(); i++) {
      best = mostAbove(node.halves.get(coordinate == 0 ? 1 - i : i), vector, coordinate, best);
    }
    return best;
  }

  private void collectAtLeast(Node<T> node, double[] vector, List<T> found) {
    if (Vectors.atMost(vector, node.lo)) {
      collectAll(node, found);
    } else if (Vectors.atMost(vector, node.hi)) {
      for (int i = 0; i < node.items.size(); i++) {
        if (Vectors.atMost(vector, node.items.get(i).key())) {
          found.add(node.items.get(i));
        }
      }
      for (int i = 0; i < node.halves.size(); i++) {
        collectAtLeast(node.halves.get(i), vector, found);
      }
    }
  }

  private Node<T> remove(Node<T> node, double[] vector, Predicate<T> test) {
    visits++;
    if (!Vectors.atMost(vector, node.hi)) {
      return node;
    }
    int before = removals;
    for (int i = node.items.size() - 1; i >= 0; i--) {
      if (Vectors.atMost(vector, node.items.get(i).key()) && test.test(node.items.get(i))) {
        node.items.remove(i);
        removals++;
      }
    }
    if (!node.halves.isEmpty()) {
      Node<T> first = remove(node.halves.get(0), vector, test);
      Node<T> second = remove(node.halves.get(1), vector, test);
      if (removals == before) {
        return node;
      }
      if (first.size == 0 || second.size == 0) {
        return first.size == 0 ? second : first;
      }
      node.halves.set(0, first);
      node.halves.set(1, second);
    }
    node.measure();
    return node;
  }

  private double leastWithin(Node<T> node, double[] vector, int coordinate, double known) {
    if (node.lo[coordinate] >= known || !Vectors.atMost(node.lo, vector)) {
      return known;
    }
    double best = known;
    for (T item : node.items) {
      best = Vectors.atMost(item.key(), vector) ? Math.min(best, item.key()[coordinate]) : best;
    }
    for (Node<T> half : node.halves) {
      best = leastWithin(half, vector, coordinate, best);
    }
    return best;
  }

  private void searchNearest(Node<T> node, double[] vector, double[] unit) {
    for (int i = 0; i < node.items.size(); i++) {
      double shift = Vectors.shift(vector, node.items.get(i).key(), unit);
      if (shift < least || nearest == null) {
        least = shift;
        nearest = node.items.get(i);
      }
    }
    if (!node.halves.isEmpty()) {
      double first = Vectors.shift(vector, node.halves.get(0).lo, unit);
      double second = Vectors.shift(vector, node.halves.get(1).lo, unit);
      int closer = first <= second ? 0 : 1;
      if (Math.min(first, second) < least || nearest == null) {
        searchNearest(node.halves.get(closer), vector, unit);
      }
      if (Math.max(first, second) < least) {
        searchNearest(node.halves.get(1 - closer), vector, unit);
      }
    }
  }
}

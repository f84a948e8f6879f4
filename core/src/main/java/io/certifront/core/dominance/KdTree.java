package io.certifront.core.dominance;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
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
public final class KdTree<T extends DominanceIndex.Keyed> implements DominanceIndex<T> {
  static final int LEAF_SIZE = 8;

  private final int dimension;
  private KdTreeNode<T> root;
  private long visits;
  private int removals;
  private @Nullable T nearest;
  private double least;

  public KdTree(int dimension) {
    this.dimension = dimension;
    root = new KdTreeNode<>(dimension);
  }

  @Override
  public int size() {
    return root.size;
  }

  @Override
  public double min(int coordinate) {
    return root.lo[coordinate];
  }

  @Override
  public double max(int coordinate) {
    return root.hi[coordinate];
  }

  /** How many nodes all changes and tests of dominance have visited. */
  long visits() {
    return visits;
  }

  @Override
  public void add(T item) {
    root = add(root, item, 0);
  }

  @Override
  public List<T> toList() {
    List<T> all = new ArrayList<>(size());
    collectAll(root, all);
    return all;
  }

  @Override
  public boolean anyAtMost(double[] vector) {
    return anyAtMost(root, vector);
  }

  @Override
  public void collectAtLeast(double[] vector, List<T> found) {
    collectAtLeast(root, vector, found);
  }

  @Override
  public void removeAtLeast(double[] vector, Predicate<T> test) {
    root = remove(root, vector, test);
  }

  @Override
  public double minAmongAtMost(double[] vector, int coordinate) {
    return minAmongAtMost(root, vector, coordinate, POSITIVE_INFINITY);
  }

  @Override
  public double maxAmongAbove(double[] vector, int coordinate) {
    return maxAmongAbove(root, vector, coordinate, NEGATIVE_INFINITY);
  }

  @Override
  public @Nullable T nearest(double[] vector, double[] unit) {
    nearest = null;
    least = POSITIVE_INFINITY;
    searchNearest(root, vector, unit);
    return nearest;
  }

  private KdTreeNode<T> add(KdTreeNode<T> node, T item, int depth) {
    visits++;
    node.include(item.key(), item.key(), 1);
    if (node.isLeaf()) {
      node.add(item);
      return node.size > LEAF_SIZE ? rebuild(node, depth) : node;
    }
    double coordinate = item.key()[axis(depth)];
    int side = coordinate < node.split ? 0 : 1;
    // Local upper bounds share most coordinates, and ties on one side would force rebuilds.
    if (coordinate == node.split && dimension > 2 && node.halves[0].size < node.halves[1].size) {
      side = 0;
    }
    KdTreeNode<T> half = add(node.halves[side], item, depth + 1);
    node.halves[side] = half;
    if (half.size <= 0.8 * node.size + LEAF_SIZE) {
      return node;
    }
    if (dimension <= 2) {
      KdTreeNode<T> inner = half.halves[1 - side];
      if (inner.size > 2 * half.halves[side].size && !inner.isLeaf()) {
        node.halves[side] = raise(half, 1 - side);
      }
      return raise(node, side);
    }
    return rebuild(node, depth);
  }

  private KdTreeNode<T> rebuild(KdTreeNode<T> node, int depth) {
    List<T> items = new ArrayList<>(node.size);
    collectAll(node, items);
    return build(items, depth);
  }

  /** A rotation, which keeps the order where all splits are along one axis. */
  private KdTreeNode<T> raise(KdTreeNode<T> node, int side) {
    KdTreeNode<T> half = node.halves[side];
    node.halves[side] = half.halves[1 - side];
    half.halves[1 - side] = node;
    node.measure();
    half.measure();
    return half;
  }

  private KdTreeNode<T> build(List<T> items, int depth) {
    visits++;
    KdTreeNode<T> node = new KdTreeNode<>(dimension);
    if (items.size() <= LEAF_SIZE) {
      items.forEach(node::add);
    } else {
      int axis = axis(depth);
      int middle = items.size() / 2;
      items.sort((a, b) -> Double.compare(a.key()[axis], b.key()[axis]));
      node.split = items.get(middle).key()[axis];
      node.branch(
          build(items.subList(0, middle), depth + 1),
          build(items.subList(middle, items.size()), depth + 1));
    }
    node.measure();
    return node;
  }

  private int axis(int depth) {
    return dimension > 2 ? depth % dimension : 0;
  }

  private void collectAll(KdTreeNode<T> node, List<T> found) {
    for (int i = 0; i < node.count; i++) {
      found.add(node.item(i));
    }
    for (int i = 0; i < node.halves.length; i++) {
      collectAll(node.halves[i], found);
    }
  }

  private boolean anyAtMost(KdTreeNode<T> node, double[] vector) {
    visits++;
    if (!Vectors.atMost(node.lo, vector)) {
      return false;
    }
    for (int i = 0; i < node.count; i++) {
      if (Vectors.atMost(node.keys[i], vector)) {
        return true;
      }
    }
    return !node.isLeaf()
        && (anyAtMost(node.halves[0], vector) || anyAtMost(node.halves[1], vector));
  }

  private double maxAmongAbove(KdTreeNode<T> node, double[] vector, int coordinate, double known) {
    if (node.hi[coordinate] <= known || !Vectors.below(vector, node.hi)) {
      return known;
    }
    if (Vectors.below(vector, node.lo)) {
      return node.hi[coordinate];
    }
    double best = known;
    for (int i = 0; i < node.count; i++) {
      double[] key = node.keys[i];
      best = key[coordinate] > best && Vectors.below(vector, key) ? key[coordinate] : best;
    }
    for (int i = 0; i < node.halves.length; i++) {
      best = maxAmongAbove(node.halves[coordinate == 0 ? 1 - i : i], vector, coordinate, best);
    }
    return best;
  }

  private void collectAtLeast(KdTreeNode<T> node, double[] vector, List<T> found) {
    if (Vectors.atMost(vector, node.lo)) {
      collectAll(node, found);
    } else if (Vectors.atMost(vector, node.hi)) {
      for (int i = 0; i < node.count; i++) {
        if (Vectors.atMost(vector, node.keys[i])) {
          found.add(node.item(i));
        }
      }
      for (int i = 0; i < node.halves.length; i++) {
        collectAtLeast(node.halves[i], vector, found);
      }
    }
  }

  private KdTreeNode<T> remove(KdTreeNode<T> node, double[] vector, Predicate<T> test) {
    visits++;
    if (!Vectors.atMost(vector, node.hi)) {
      return node;
    }
    int before = removals;
    for (int i = node.count - 1; i >= 0; i--) {
      if (Vectors.atMost(vector, node.keys[i]) && test.test(node.item(i))) {
        node.remove(i);
        removals++;
      }
    }
    if (!node.isLeaf()) {
      KdTreeNode<T> first = remove(node.halves[0], vector, test);
      KdTreeNode<T> second = remove(node.halves[1], vector, test);
      if (removals == before) {
        return node;
      }
      if (first.size == 0 || second.size == 0) {
        return first.size == 0 ? second : first;
      }
      node.halves[0] = first;
      node.halves[1] = second;
    }
    if (removals != before) {
      node.measure();
    }
    return node;
  }

  private double minAmongAtMost(KdTreeNode<T> node, double[] vector, int coordinate, double known) {
    if (node.lo[coordinate] >= known || !Vectors.atMost(node.lo, vector)) {
      return known;
    }
    double best = known;
    for (int i = 0; i < node.count; i++) {
      best = Vectors.atMost(node.keys[i], vector) ? Math.min(best, node.keys[i][coordinate]) : best;
    }
    if (!node.isLeaf()) {
      int lower = node.halves[0].lo[coordinate] <= node.halves[1].lo[coordinate] ? 0 : 1;
      best = minAmongAtMost(node.halves[lower], vector, coordinate, best);
      best = minAmongAtMost(node.halves[1 - lower], vector, coordinate, best);
    }
    return best;
  }

  private void searchNearest(KdTreeNode<T> node, double[] vector, double[] unit) {
    for (int i = 0; i < node.count; i++) {
      double shift = Vectors.shift(vector, node.keys[i], unit);
      if (shift < least || nearest == null) {
        least = shift;
        nearest = node.item(i);
      }
    }
    if (!node.isLeaf()) {
      double first = Vectors.shift(vector, node.halves[0].lo, unit);
      double second = Vectors.shift(vector, node.halves[1].lo, unit);
      int closer = first <= second ? 0 : 1;
      if (Math.min(first, second) < least || nearest == null) {
        searchNearest(node.halves[closer], vector, unit);
      }
      if (Math.max(first, second) < least) {
        searchNearest(node.halves[1 - closer], vector, unit);
      }
    }
  }
}

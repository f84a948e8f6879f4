package io.certifront.core.dominance;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

/** A leaf of a {@link KdTree} with a few items, or a branch with two halves; and their box. */
@SuppressWarnings({
  "unchecked",
  "rawtypes"
}) // Plain arrays, since the quick compiler keeps a list's checks.
final class KdTreeNode<T extends DominanceIndex.Keyed> {
  private static final KdTreeNode[] NO_HALVES = {};
  private static final double[][] NO_KEYS = {};
  private static final Object[] NO_ITEMS = {};

  final double[] lo;
  final double[] hi;
  KdTreeNode<T>[] halves = NO_HALVES;

  /** A leaf's first {@link #count} items, and their keys. */
  private Object[] items = NO_ITEMS;

  double[][] keys = NO_KEYS;
  int count;

  /** The items in it and below it. */
  int size;

  double split;

  KdTreeNode(int dimension) {
    lo = new double[dimension];
    hi = new double[dimension];
    measure();
  }

  boolean isLeaf() {
    return halves.length == 0;
  }

  void branch(KdTreeNode<T> first, KdTreeNode<T> second) {
    halves = new KdTreeNode[] {first, second};
  }

  T item(int place) {
    return (T) items[place];
  }

  /** Leaves the box and the size as they are. */
  void add(T item) {
    if (items.length == 0) {
      items = new Object[KdTree.LEAF_SIZE + 1];
      keys = new double[items.length][];
    }
    items[count] = item;
    keys[count++] = item.key();
  }

  /** Leaves the box and the size as they are. */
  void remove(int place) {
    count--;
    System.arraycopy(items, place + 1, items, place, count - place);
    System.arraycopy(keys, place + 1, keys, place, count - place);
  }

  void measure() {
    for (int i = 0; i < lo.length; i++) {
      lo[i] = POSITIVE_INFINITY;
      hi[i] = NEGATIVE_INFINITY;
    }
    size = 0;
    for (int i = 0; i < count; i++) {
      include(keys[i], keys[i], 1);
    }
    for (KdTreeNode<T> half : halves) {
      include(half.lo, half.hi, half.size);
    }
  }

  void include(double[] low, double[] high, int more) {
    size += more;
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

package io.certifront.core.algebra;

import java.util.Arrays;

/** Items by a small whole key, as linked lists, so that one with the least key is found quickly. */
final class DegreeBuckets {
  private final int[] heads;
  private final int[] next;
  private final int[] previous;
  private final int[] keys;
  private int minKey;

  DegreeBuckets(int items, int maxKey) {
    heads = new int[maxKey + 1];
    Arrays.fill(heads, -1);
    next = new int[items];
    previous = new int[items];
    keys = new int[items];
  }

  void add(int item, int key) {
    keys[item] = key;
    previous[item] = -1;
    next[item] = heads[key];
    if (heads[key] >= 0) {
      previous[heads[key]] = item;
    }
    heads[key] = item;
    minKey = Math.min(minKey, key);
  }

  void changeKey(int item, int key) {
    remove(item);
    add(item, key);
  }

  /** There must be an item left. */
  int removeMin() {
    while (heads[minKey] < 0) {
      minKey++;
    }
    int item = heads[minKey];
    remove(item);
    return item;
  }

  private void remove(int item) {
    if (previous[item] < 0) {
      heads[keys[item]] = next[item];
    } else {
      next[previous[item]] = next[item];
    }
    if (next[item] >= 0) {
      previous[next[item]] = previous[item];
    }
  }
}

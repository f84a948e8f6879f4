package io.certifront.interval.lp;

import java.util.Arrays;

/** Items in doubly linked lists, one list for each count. */
final class CountBuckets {
  private int[] heads = new int[0];
  private int[] next = new int[0];

  /** The item before, or for the first of a list the complement of the count. */
  private int[] previous = new int[0];

  /** Empties the lists. Items and counts are at most the limit. */
  void reset(int limit) {
    if (limit >= heads.length) {
      heads = new int[2 * limit + 1];
      next = new int[heads.length];
      previous = new int[heads.length];
    }
    Arrays.fill(heads, 0, limit + 1, -1);
  }

  /** The first item with that count, or -1. */
  int first(int count) {
    return heads[count];
  }

  int next(int item) {
    return next[item];
  }

  void add(int item, int count) {
    int head = heads[count];
    next[item] = head;
    previous[item] = ~count;
    heads[count] = item;
    if (head >= 0) {
      previous[head] = item;
    }
  }

  void remove(int item) {
    int before = previous[item];
    int after = next[item];
    if (before >= 0) {
      next[before] = after;
    } else {
      heads[~before] = after;
    }
    if (after >= 0) {
      previous[after] = before;
    }
  }
}

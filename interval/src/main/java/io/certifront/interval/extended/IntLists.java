package io.certifront.interval.extended;

import java.util.Arrays;

/** Collects a list of ints for each of a number of keys. */
final class IntLists {
  private static final int[] EMPTY = new int[0];

  private final int[][] lists;
  private final int[] sizes;

  IntLists(int keys) {
    lists = new int[keys][];
    Arrays.fill(lists, EMPTY);
    sizes = new int[keys];
  }

  void add(int key, int value) {
    if (sizes[key] == lists[key].length) {
      lists[key] = Arrays.copyOf(lists[key], 2 * sizes[key] + 2);
    }
    lists[key][sizes[key]++] = value;
  }

  /** Ends the collecting. */
  int[][] toArrays() {
    for (int key = 0; key < lists.length; key++) {
      if (sizes[key] < lists[key].length) {
        lists[key] = Arrays.copyOf(lists[key], sizes[key]);
      }
    }
    return lists;
  }
}

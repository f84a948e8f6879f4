package io.certifront.core.dominance;

import java.util.Arrays;

/** Consecutive items of a {@link Staircase}, with their keys in plain arrays. */
final class StaircaseBlock {
  static final int CAPACITY = 128;

  final double[] x = new double[CAPACITY];
  final double[] y = new double[CAPACITY];
  final Object[] items = new Object[CAPACITY];
  int count;

  void insert(int place, double[] key, Object item) {
    if (place < count) {
      copy(place, this, place + 1, count - place);
    }
    x[place] = key[0];
    y[place] = key[1];
    items[place] = item;
    count++;
  }

  /** Removes the items from one place up to another, which stays. */
  void remove(int from, int to) {
    copy(to, this, from, count - to);
    Arrays.fill(items, count - (to - from), count, null);
    count -= to - from;
  }

  /** Moves the items from a place on into a new block. */
  StaircaseBlock split(int from) {
    StaircaseBlock upper = new StaircaseBlock();
    upper.count = count - from;
    copy(from, upper, 0, upper.count);
    remove(from, count);
    return upper;
  }

  void move(int from, int to) {
    x[to] = x[from];
    y[to] = y[from];
    items[to] = items[from];
  }

  private void copy(int from, StaircaseBlock target, int to, int length) {
    System.arraycopy(x, from, target.x, to, length);
    System.arraycopy(y, from, target.y, to, length);
    System.arraycopy(items, from, target.items, to, length);
  }
}

package io.certifront.core.dominance;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An index of keys (x, y) of which none is at most another. Sorted by rising x they have falling y,
 * so each query is a binary search. The items are kept in blocks, so that an insertion moves only a
 * few.
 *
 * <p>A <em>position</em> is a block's index times the capacity, plus a place in that block.
 */
final class Staircase<T extends DominanceIndex.Keyed> implements DominanceIndex<T> {
  private static final int SHIFT = Integer.numberOfTrailingZeros(StaircaseBlock.CAPACITY);
  private static final int MASK = StaircaseBlock.CAPACITY - 1;
  private static final int NONE = -1;
  private static final int FINGER_REACH = 3;

  /** None of the first {@link #blockCount} is empty. */
  private StaircaseBlock[] blocks = new StaircaseBlock[1];

  private int blockCount;
  private int size;

  /**
   * Where the last search ended. Queries often walk along the front, so the next looks here first.
   */
  private int finger;

  @Override
  public int size() {
    return size;
  }

  @Override
  public double min(int coordinate) {
    return size == 0 ? POSITIVE_INFINITY : coordinate == 0 ? x(0) : y(before(end()));
  }

  @Override
  public double max(int coordinate) {
    return size == 0 ? NEGATIVE_INFINITY : coordinate == 0 ? x(before(end())) : y(0);
  }

  @Override
  public void add(T item) {
    double[] key = item.key();
    int next = firstRightOf(key[0], true);
    int previous = before(next);
    if ((previous != NONE && !(y(previous) > key[1]))
        || (next != end() && !(x(next) > key[0] && y(next) < key[1]))) {
      throw new IllegalArgumentException(Arrays.toString(key) + " is comparable to another key");
    }
    if (blockCount == 0) {
      insertBlock(0, new StaircaseBlock());
    }
    int index = Math.max(previous, 0) >> SHIFT;
    int place = previous == NONE ? 0 : (previous & MASK) + 1;
    if (blocks[index].count == StaircaseBlock.CAPACITY) {
      int half = StaircaseBlock.CAPACITY / 2;
      insertBlock(index + 1, blocks[index].split(half));
      if (place > half) {
        index++;
        place -= half;
      }
    }
    blocks[index].insert(place, key, item);
    size++;
  }

  @Override
  public List<T> toList() {
    List<T> all = new ArrayList<>(size);
    collect(0, NEGATIVE_INFINITY, all);
    return all;
  }

  @Override
  public boolean anyAtMost(double[] vector) {
    int last = before(firstRightOf(vector[0], false));
    return last != NONE && y(last) <= vector[1];
  }

  @Override
  public void collectAtLeast(double[] vector, List<T> found) {
    collect(firstRightOf(vector[0], true), vector[1], found);
  }

  @Override
  public void removeAtLeast(double[] vector, Predicate<T> test) {
    int first = firstRightOf(vector[0], true);
    int from = first & MASK;
    for (int b = first >> SHIFT; b < blockCount && blocks[b].y[from] >= vector[1]; from = 0) {
      StaircaseBlock block = blocks[b];
      int kept = from;
      int place = from;
      for (; place < block.count && block.y[place] >= vector[1]; place++) {
        if (!test.test(item(block, place))) {
          block.move(place, kept++);
        }
      }
      block.remove(kept, place);
      size -= place - kept;
      if (block.count == 0) {
        System.arraycopy(blocks, b + 1, blocks, b, --blockCount - b);
      } else {
        b++;
      }
    }
  }

  @Override
  public double minAmongAtMost(double[] vector, int coordinate) {
    if (!anyAtMost(vector)) {
      return POSITIVE_INFINITY;
    }
    return coordinate == 0
        ? x(firstAtOrBelow(vector[1]))
        : y(before(firstRightOf(vector[0], false)));
  }

  @Override
  public double maxAmongAbove(double[] vector, int coordinate) {
    int first = firstRightOf(vector[0], false);
    if (first == end() || y(first) <= vector[1]) {
      return NEGATIVE_INFINITY;
    }
    return coordinate == 0 ? x(before(firstAtOrBelow(vector[1]))) : y(first);
  }

  /** The shift in x rises along the items and that in y falls, so the least is where they cross. */
  @Override
  public @Nullable T nearest(double[] vector, double[] unit) {
    if (size == 0) {
      return null;
    }
    int crossing = crossing(vector, unit);
    finger = crossing;
    T right = item(blocks[crossing >> SHIFT], crossing & MASK);
    int previous = before(crossing);
    if (previous == NONE) {
      return right;
    }
    T left = item(blocks[previous >> SHIFT], previous & MASK);
    return Vectors.shift(vector, left.key(), unit) <= Vectors.shift(vector, right.key(), unit)
        ? left
        : right;
  }

  /** The first position that is past the crossing, or else the last. There is an item. */
  private int crossing(double[] vector, double[] unit) {
    int index = Math.min(finger >> SHIFT, blockCount - 1);
    int high = Math.min((finger & MASK) + FINGER_REACH, blocks[index].count - 1);
    int low = Math.max(0, high - 2 * FINGER_REACH);
    if (isPastCrossing(blocks[index], low, vector, unit)
        || !isPastCrossing(blocks[index], high, vector, unit)) {
      index = crossingBlock(vector, unit);
      low = 0;
      high = blocks[index].count - 1;
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (isPastCrossing(blocks[index], middle, vector, unit)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return (index << SHIFT) + low;
  }

  private int crossingBlock(double[] vector, double[] unit) {
    int low = 0;
    for (int high = blockCount - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (isPastCrossing(blocks[middle], blocks[middle].count - 1, vector, unit)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private static boolean isPastCrossing(
      StaircaseBlock block, int place, double[] vector, double[] unit) {
    return Vectors.shift(vector[0], block.x[place], unit[0])
        >= Vectors.shift(vector[1], block.y[place], unit[1]);
  }

  /** Appends the items from a position on, as long as their y is at least the limit. */
  private void collect(int first, double limit, List<T> found) {
    for (int b = first >> SHIFT, place = first & MASK; b < blockCount; b++, place = 0) {
      for (StaircaseBlock block = blocks[b]; place < block.count; place++) {
        if (block.y[place] < limit) {
          return;
        }
        found.add(item(block, place));
      }
    }
  }

  /** The first position whose x is above the value, or also equal to it if {@code inclusive}. */
  private int firstRightOf(double value, boolean inclusive) {
    int index = finger >> SHIFT;
    if (index < blockCount) {
      StaircaseBlock block = blocks[index];
      int last = Math.min((finger & MASK) + FINGER_REACH, block.count - 1);
      int place = Math.max(0, last - 2 * FINGER_REACH);
      if (block.x[place] < value && value < block.x[last]) {
        while (block.x[place] < value || (block.x[place] == value && !inclusive)) {
          place++;
        }
        int found = (index << SHIFT) + place;
        finger = found;
        return found;
      }
      if (index == blockCount - 1 && block.x[block.count - 1] < value) {
        return end();
      }
    }
    int found = searchRightOf(value, inclusive);
    finger = found == end() ? Math.max(0, before(found)) : found;
    return found;
  }

  private int searchRightOf(double value, boolean inclusive) {
    int low = 0;
    for (int high = blockCount; low < high; ) {
      int middle = (low + high) >>> 1;
      double last = blocks[middle].x[blocks[middle].count - 1];
      if (last < value || (last == value && !inclusive)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    if (low == blockCount) {
      return end();
    }
    double[] x = blocks[low].x;
    int place = 0;
    for (int high = blocks[low].count - 1; place < high; ) {
      int middle = (place + high) >>> 1;
      if (x[middle] < value || (x[middle] == value && !inclusive)) {
        place = middle + 1;
      } else {
        high = middle;
      }
    }
    return (low << SHIFT) + place;
  }

  /** The first position whose y is at most the value. */
  private int firstAtOrBelow(double value) {
    int low = 0;
    for (int high = end(); low < high; ) {
      int middle = (low + high) >>> 1;
      StaircaseBlock block = blocks[middle >> SHIFT];
      // A place past a block's last item counts as that item, so the search never ends on one.
      if (block.y[Math.min(middle & MASK, block.count - 1)] <= value) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private int end() {
    return blockCount << SHIFT;
  }

  private int before(int position) {
    if (position == 0 || (position & MASK) > 0) {
      return position - 1;
    }
    int index = (position >> SHIFT) - 1;
    return (index << SHIFT) + blocks[index].count - 1;
  }

  private double x(int position) {
    return blocks[position >> SHIFT].x[position & MASK];
  }

  private double y(int position) {
    return blocks[position >> SHIFT].y[position & MASK];
  }

  @SuppressWarnings("unchecked") // Only add() puts items in.
  private T item(StaircaseBlock block, int place) {
    return (T) block.items[place];
  }

  private void insertBlock(int index, StaircaseBlock block) {
    if (blockCount == blocks.length) {
      blocks = Arrays.copyOf(blocks, 2 * blockCount);
    }
    System.arraycopy(blocks, index, blocks, index + 1, blockCount++ - index);
    blocks[index] = block;
  }
}

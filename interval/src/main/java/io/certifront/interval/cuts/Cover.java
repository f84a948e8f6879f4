package io.certifront.interval.cuts;

import java.util.ArrayList;
import java.util.List;

/** A set of binary items of a knapsack whose weights together exceed its capacity. */
final class Cover {
  /** Cover cuts are not sought in an inequality with more items. */
  private static final int MAX_ITEMS = 1000;

  /** The binary items with positive weight, largest value first; the first {@link #size} cover. */
  final List<Integer> items = new ArrayList<>();

  int size;

  /** By how much the cover exceeds the capacity, exactly. */
  double excess;

  /**
   * Makes all binaries' weights positive and exact to add, and then chooses greedily.
   *
   * @param keepsContinuous whether the other items with negative coefficients stay
   */
  boolean find(MixedKnapsack knapsack, boolean keepsContinuous) {
    items.clear();
    if (knapsack.size > MAX_ITEMS) {
      return false;
    }
    double positiveWeight = 0;
    for (int k = 0; k < knapsack.size; k++) {
      if (knapsack.isBinary(k)) {
        if (knapsack.coefficients[k] < 0) {
          knapsack.complement(k);
        }
        positiveWeight += knapsack.values[k] > 0 ? knapsack.coefficients[k] : 0;
      } else if (!keepsContinuous || knapsack.coefficients[k] > 0) {
        knapsack.relax(k);
      }
    }
    if (!(knapsack.capacity >= 0 && positiveWeight > knapsack.capacity && knapsack.roundToGrid())) {
      return false;
    }
    for (int k = 0; k < knapsack.size; k++) {
      if (knapsack.isBinary(k) && knapsack.coefficients[k] > 0) {
        items.add(k);
      }
    }
    items.sort(
        (a, b) ->
            knapsack.values[a] == knapsack.values[b]
                ? Double.compare(knapsack.coefficients[b], knapsack.coefficients[a])
                : Double.compare(knapsack.values[b], knapsack.values[a]));
    double minExcess = SeparationPoint.TOLERANCE * knapsack.capacity;
    excess = -knapsack.capacity;
    for (size = 0; size < items.size() && excess <= minExcess; size++) {
      excess += knapsack.coefficients[items.get(size)];
    }
    return excess > minExcess;
  }
}

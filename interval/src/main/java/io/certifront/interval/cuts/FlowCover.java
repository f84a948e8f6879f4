package io.certifront.interval.cuts;

import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/**
 * The lifted cover inequality of a binary knapsack with a continuous slack (Marchand and Wolsey
 * 1999). Where variable bounds have replaced the flows of a row, it is a lifted flow cover.
 *
 * <p>All arithmetic here is exact, as the weights lie on a common grid.
 */
final class FlowCover implements KnapsackRounding {
  private final Cover cover = new Cover();
  private final WorkCounter counter;

  FlowCover(WorkCounter counter) {
    this.counter = counter;
  }

  @Override
  public boolean round(MixedKnapsack knapsack) {
    counter.add(10L * knapsack.size);
    if (!cover.find(knapsack, true)) {
      return false;
    }
    double excess = cover.excess;
    double[] heavy = new double[cover.size];
    int heavyCount = 0;
    knapsack.capacity = -excess;
    for (int k : cover.items.subList(0, cover.size)) {
      if (knapsack.coefficients[k] > excess) {
        heavy[heavyCount++] = knapsack.coefficients[k];
        knapsack.coefficients[k] = excess;
      }
      knapsack.capacity += knapsack.coefficients[k];
    }
    Arrays.sort(heavy, 0, heavyCount);
    for (int k : cover.items.subList(cover.size, cover.items.size())) {
      knapsack.coefficients[k] = lift(knapsack.coefficients[k], heavy, heavyCount, excess);
    }
    counter.add(60L * cover.items.size());
    return heavyCount > 0;
  }

  /** The superadditive lifting function: flat, then rising by the excess, for each heavy item. */
  private static double lift(double weight, double[] heavy, int heavyCount, double excess) {
    double lifted = 0;
    for (int h = heavyCount - 1; h >= 0; h--) {
      double rise = weight - (heavy[h] - excess);
      if (rise <= excess || h == 0) {
        return lifted + Math.max(rise, 0);
      }
      lifted += excess;
      weight -= heavy[h];
    }
    return lifted;
  }
}

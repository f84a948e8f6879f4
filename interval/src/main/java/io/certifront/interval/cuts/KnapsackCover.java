package io.certifront.interval.cuts;

import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.List;

/**
 * The cover inequality of a binary knapsack, lifted item by item (Gu, Nemhauser and Savelsbergh
 * 1998): up for the fractional items, down for those at one, and up for the rest.
 *
 * <p>All arithmetic here is exact, as the weights lie on a common grid.
 */
final class KnapsackCover implements KnapsackRounding {
  private static final int MAX_PROFIT = 2000;

  private final Cover cover = new Cover();
  private final WorkCounter counter;

  /** For each left side of the cut, the least weight of lifted items that reaches it. */
  private final double[] minWeights = new double[MAX_PROFIT + 1];

  private int totalProfit;

  /** The cut's right side, and the capacity that the items still held at one leave. */
  private int right;

  private double room;

  KnapsackCover(WorkCounter counter) {
    this.counter = counter;
  }

  @Override
  public boolean round(MixedKnapsack knapsack) {
    counter.add(10L * knapsack.size);
    if (!cover.find(knapsack, false)) {
      return false;
    }
    counter.add(60L * cover.items.size());
    List<Integer> atOne = new ArrayList<>();
    List<Integer> others = new ArrayList<>(cover.items.subList(cover.size, cover.items.size()));
    totalProfit = 0;
    right = -1;
    room = knapsack.capacity;
    double excess = cover.excess;
    for (int c = cover.size - 1; c >= 0; c--) {
      int k = cover.items.get(c);
      double weight = knapsack.coefficients[k];
      if (weight < excess) {
        excess -= weight;
        others.add(0, k);
      } else if (knapsack.values[k] > 1 - SeparationPoint.TOLERANCE) {
        atOne.add(k);
        room -= weight;
      } else {
        right++;
        setProfit(knapsack, k, 1);
      }
    }
    if (right < 0 || room < 0) {
      return false;
    }
    List<Integer> last = new ArrayList<>();
    boolean fits = true;
    for (int k : others) {
      if (knapsack.values[k] > SeparationPoint.TOLERANCE && knapsack.coefficients[k] <= room) {
        fits = fits && liftUp(knapsack, k);
      } else {
        last.add(k);
      }
    }
    for (int k : atOne) {
      fits = fits && liftDown(knapsack, k);
    }
    for (int k : last) {
      fits = fits && liftUp(knapsack, k);
    }
    knapsack.capacity = right;
    return fits;
  }

  private boolean liftUp(MixedKnapsack knapsack, int k) {
    return setProfit(knapsack, k, right - maxProfit(room - knapsack.coefficients[k], right));
  }

  private boolean liftDown(MixedKnapsack knapsack, int k) {
    room += knapsack.coefficients[k];
    int profit = Math.max(0, maxProfit(room, totalProfit) - right);
    right += profit;
    return setProfit(knapsack, k, profit);
  }

  /** The largest left side within a weight, or -1 if that is negative. It is at most the limit. */
  private int maxProfit(double weight, int limit) {
    int profit = Math.min(limit, totalProfit);
    while (profit >= 0 && minWeights[profit] > weight) {
      profit--;
    }
    return profit;
  }

  /** Gives an item its coefficient in the cut. False if the table would grow too large. */
  private boolean setProfit(MixedKnapsack knapsack, int k, int profit) {
    if (totalProfit + profit > MAX_PROFIT) {
      return false;
    }
    double weight = knapsack.coefficients[k];
    knapsack.coefficients[k] = profit;
    for (int p = totalProfit + profit; p > 0 && profit > 0; p--) {
      double with = minWeights[Math.max(p - profit, 0)] + weight;
      minWeights[p] = p > totalProfit || with < minWeights[p] ? with : minWeights[p];
    }
    totalProfit += profit;
    counter.add(profit > 0 ? 2L * totalProfit : 5);
    return true;
  }
}

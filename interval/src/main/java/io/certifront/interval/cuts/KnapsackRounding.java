package io.certifront.interval.cuts;

/** A way to derive a cut from one inequality. */
@FunctionalInterface
interface KnapsackRounding {
  /** Turns the inequality into a cut over the same items. False if it finds none. */
  boolean round(MixedKnapsack knapsack);
}

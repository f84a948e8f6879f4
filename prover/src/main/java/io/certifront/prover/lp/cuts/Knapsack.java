package io.certifront.prover.lp.cuts;

import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.List;

/**
 * An aggregation as {@code sum of weight * t = capacity}, where each item t is the distance of a
 * column or a row's activity from one of its bounds. It chooses the divisor and the complemented
 * items of a mixed-integer rounding by the heuristic of Marchand and Wolsey (2001).
 */
final class Knapsack {
  static final double TOLERANCE = 1e-6;

  /** A capacity nearer to a whole number gives a cut that is weak or badly scaled. */
  private static final double MIN_FRACTION = 0.01;

  private static final double MAX_CAPACITY = 1e7;
  private static final double MAX_BOUND = 1e10;
  private static final int MAX_DIVISORS = 6;
  private static final int MAX_COMPLEMENTED = 20;

  /** The item is {@code direction * (source - origin)}. */
  static final class Item {
    /** A column, or the complement of a row's index in the aggregation. */
    int source;

    double weight;
    double value;
    double range;
    double origin;
    int direction;
    boolean isInteger;
  }

  final List<Item> items = new ArrayList<>();
  double capacity;

  private final List<Item> integers = new ArrayList<>();
  private final WorkCounter counter;

  /** The activity and the squared norm of the continuous items that stay in the cut. */
  private double continuousActivity;

  private double continuousSquares;

  Knapsack(WorkCounter counter) {
    this.counter = counter;
  }

  void clear() {
    items.clear();
    integers.clear();
    capacity = 0;
    continuousActivity = 0;
    continuousSquares = 0;
  }

  /** Measures a source from its nearer bound. Without one, no cut comes of this knapsack. */
  void add(int source, double weight, double value, double lower, double upper, boolean integer) {
    Item item = new Item();
    item.source = source;
    item.direction = value - lower <= upper - value ? 1 : -1;
    item.origin = item.direction > 0 ? lower : upper;
    item.weight = item.direction * weight;
    item.value = Math.max(0, item.direction * (value - item.origin));
    item.range = upper - lower;
    item.isInteger = integer && item.range > 0;
    items.add(item);
    capacity -= Math.abs(item.origin) <= MAX_BOUND ? weight * item.origin : Double.NaN;
    if (item.isInteger) {
      integers.add(item);
    } else if (item.weight < 0 && item.range > 0) {
      continuousActivity += item.weight * item.value;
      continuousSquares += item.weight * item.weight;
    }
    counter.add(40);
  }

  /** The divisor of the deepest cut, for which it complements items; zero if none is violated. */
  double chooseDivisor() {
    List<Double> divisors = new ArrayList<>(List.of(1.0));
    for (Item item : integers) {
      double size = Math.abs(item.weight);
      if (item.value > TOLERANCE
          && size > TOLERANCE
          && divisors.size() <= MAX_DIVISORS
          && !divisors.contains(size)) {
        divisors.add(size);
      }
    }
    double divisor = 0;
    double best = TOLERANCE;
    for (int k = 0, count = divisors.size(); k < divisors.size(); k++) {
      double efficacy = efficacy(divisors.get(k));
      if (efficacy > best) {
        best = efficacy;
        divisor = divisors.get(k);
      }
      if (k == count - 1 && divisor > 0) {
        divisors.addAll(List.of(divisor / 2, divisor / 4, divisor / 8));
      }
    }
    for (int k = 0, tries = 0;
        divisor > 0 && k < integers.size() && tries < MAX_COMPLEMENTED;
        k++) {
      Item item = integers.get(k);
      if (item.value > TOLERANCE && item.range < MAX_BOUND) {
        tries++;
        complement(item);
        double efficacy = efficacy(divisor);
        if (efficacy > best) {
          best = efficacy;
        } else {
          complement(item);
        }
      }
    }
    return divisor;
  }

  private void complement(Item item) {
    capacity -= item.weight * item.range;
    item.weight = -item.weight;
    item.value = item.range - item.value;
    item.origin += item.direction * item.range;
    item.direction = -item.direction;
  }

  private double efficacy(double divisor) {
    double right = capacity / divisor;
    double fraction = right - Math.floor(right);
    if (!(Math.abs(right) < MAX_CAPACITY
        && fraction > MIN_FRACTION
        && fraction < 1 - MIN_FRACTION)) {
      return 0;
    }
    double slope = 1 / (1 - fraction);
    double violation = continuousActivity / divisor * slope - Math.floor(right);
    double squares = continuousSquares * (slope / divisor) * (slope / divisor) + Double.MIN_NORMAL;
    for (int k = 0; k < integers.size(); k++) {
      Item item = integers.get(k);
      double scaled = item.weight / divisor;
      double rounded =
          Math.floor(scaled) + Math.max(0, scaled - Math.floor(scaled) - fraction) * slope;
      violation += rounded * item.value;
      squares += rounded * rounded;
    }
    counter.add(10L * integers.size() + 20);
    return violation / Math.sqrt(squares);
  }
}

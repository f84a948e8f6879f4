package io.certifront.interval.cuts;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.work.WorkCounter;

/**
 * The complemented mixed-integer rounding cut of Marchand and Wolsey (2001). Their heuristic
 * chooses the divisor and the items to complement.
 */
final class MixedIntegerRounding implements KnapsackRounding {
  /** A right side nearer to an integer gives a cut that is weak or badly scaled. */
  private static final double MIN_FRACTION = 0.01;

  private static final double MAX_RIGHT_SIDE = 1e9;
  private static final int MAX_DIVISORS = 8;
  private static final int MAX_COMPLEMENTED = 20;

  private final WorkCounter counter;
  private final double[] divisors = new double[MAX_DIVISORS];
  private int[] integers = new int[0];
  private int integerCount;

  /** The activity and the squared norm of the continuous items that stay in the cut. */
  private double continuousActivity;

  private double continuousSquares;

  MixedIntegerRounding(WorkCounter counter) {
    this.counter = counter;
  }

  @Override
  public boolean round(MixedKnapsack knapsack) {
    double divisor = 0;
    double best = 0;
    for (int d = 0, count = prepare(knapsack); d < count; d++) {
      double efficacy = efficacy(knapsack, divisors[d]);
      if (efficacy > best) {
        best = efficacy;
        divisor = divisors[d];
      }
    }
    if (best <= SeparationPoint.TOLERANCE) {
      return false;
    }
    double first = divisor;
    for (int parts = 2; parts <= 8; parts *= 2) {
      double efficacy = efficacy(knapsack, first / parts);
      if (efficacy > best) {
        best = efficacy;
        divisor = first / parts;
      }
    }
    for (int i = 0, tries = 0; i < integerCount && tries < MAX_COMPLEMENTED; i++) {
      int k = integers[i];
      if (knapsack.values[k] > SeparationPoint.TOLERANCE && Double.isFinite(knapsack.ranges[k])) {
        tries++;
        double capacity = knapsack.capacity;
        knapsack.complement(k);
        double efficacy = efficacy(knapsack, divisor);
        if (efficacy > best) {
          best = efficacy;
        } else {
          knapsack.complement(k);
          knapsack.capacity = capacity;
        }
      }
    }
    return apply(knapsack, divisor);
  }

  /** Sorts the items by kind, and returns the number of divisors worth a trial. */
  private int prepare(MixedKnapsack knapsack) {
    if (integers.length < knapsack.size) {
      integers = new int[2 * knapsack.size];
    }
    integerCount = 0;
    continuousActivity = 0;
    continuousSquares = 0;
    int count = 0;
    double max = 0;
    for (int k = 0; k < knapsack.size; k++) {
      double coefficient = knapsack.coefficients[k];
      if (knapsack.integer[k]) {
        integers[integerCount++] = k;
        if (knapsack.values[k] > SeparationPoint.TOLERANCE) {
          max = Math.max(max, Math.abs(coefficient));
          count = addDivisor(Math.abs(coefficient), count, MAX_DIVISORS - 2);
        }
      } else if (coefficient < 0) {
        continuousActivity += coefficient * knapsack.values[k];
        continuousSquares += coefficient * coefficient;
      }
    }
    counter.add(5L * knapsack.size);
    return max == 0 ? 0 : addDivisor(max + 1, addDivisor(1, count, MAX_DIVISORS), MAX_DIVISORS);
  }

  private int addDivisor(double divisor, int count, int maxCount) {
    boolean useful = divisor > 1e-9 && count < maxCount;
    for (int d = 0; d < count && useful; d++) {
      useful = Math.abs(divisors[d] - divisor) > 1e-9 * divisor;
    }
    if (useful) {
      divisors[count++] = divisor;
    }
    return count;
  }

  /** Estimates the efficacy of the cut for a divisor. */
  private double efficacy(MixedKnapsack knapsack, double divisor) {
    double scale = 1 / divisor;
    double right = knapsack.capacity * scale;
    double fraction = right - Math.floor(right);
    if (!isUsable(right, fraction)) {
      return 0;
    }
    double slope = 1 / (1 - fraction);
    double violation = continuousActivity * scale * slope - Math.floor(right);
    double squares = continuousSquares * scale * slope * scale * slope + Double.MIN_NORMAL;
    for (int i = 0; i < integerCount; i++) {
      double scaled = knapsack.coefficients[integers[i]] * scale;
      double floor = Math.floor(scaled);
      double excess = scaled - floor - fraction;
      double rounded = excess > 0 ? floor + excess * slope : floor;
      violation += rounded * knapsack.values[integers[i]];
      squares += rounded * rounded;
    }
    counter.add(5L * integerCount + 20);
    return violation / Math.sqrt(squares);
  }

  /** The fraction is rounded up, which is the same as a slightly larger capacity. */
  private boolean apply(MixedKnapsack knapsack, double divisor) {
    double right = divUp(knapsack.capacity, divisor);
    double fraction = subUp(right, Math.floor(right));
    if (!isUsable(right, fraction)) {
      return false;
    }
    for (int k = 0; k < knapsack.size; k++) {
      double scaled = divDown(knapsack.coefficients[k], divisor);
      if (knapsack.integer[k]) {
        double floor = Math.floor(scaled);
        double excess = Math.max(0, subDown(subDown(scaled, floor), fraction));
        knapsack.coefficients[k] = addDown(floor, divDown(excess, subUp(1, fraction)));
      } else {
        knapsack.coefficients[k] = divDown(Math.min(scaled, 0), subDown(1, fraction));
      }
    }
    knapsack.capacity = Math.floor(right);
    counter.add(30L * knapsack.size);
    return true;
  }

  private static boolean isUsable(double right, double fraction) {
    return Math.abs(right) < MAX_RIGHT_SIDE
        && fraction >= MIN_FRACTION
        && fraction <= 1 - MIN_FRACTION;
  }
}

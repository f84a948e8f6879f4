package io.certifront.interval.cuts;

import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.Rounding;

/**
 * The inequality {@code sum of coefficient * t <= capacity}, where each item t is the distance of a
 * column or a row's activity from one of its bounds. As no t is negative, the inequality stays true
 * when a coefficient is rounded down or the capacity up.
 */
final class MixedKnapsack {
  int size;
  double capacity;
  double[] coefficients = new double[0];

  /** Each item's value at the point, and its upper bound, which is exact for an integer. */
  double[] values = new double[0];

  double[] ranges = new double[0];
  boolean[] integer = new boolean[0];

  /** The column of each item, or the complement of its index among the aggregated rows. */
  int[] sources = new int[0];

  /** The item is {@code direction * (source - origin)}. */
  double[] origins = new double[0];

  int[] directions = new int[0];

  void clear(int maxSize) {
    size = 0;
    capacity = 0;
    if (maxSize > coefficients.length) {
      coefficients = new double[2 * maxSize];
      values = new double[2 * maxSize];
      ranges = new double[2 * maxSize];
      integer = new boolean[2 * maxSize];
      sources = new int[2 * maxSize];
      origins = new double[2 * maxSize];
      directions = new int[2 * maxSize];
    }
  }

  void copy(MixedKnapsack other) {
    clear(other.size);
    size = other.size;
    capacity = other.capacity;
    System.arraycopy(other.coefficients, 0, coefficients, 0, size);
    System.arraycopy(other.values, 0, values, 0, size);
    System.arraycopy(other.ranges, 0, ranges, 0, size);
    System.arraycopy(other.integer, 0, integer, 0, size);
    System.arraycopy(other.sources, 0, sources, 0, size);
    System.arraycopy(other.origins, 0, origins, 0, size);
    System.arraycopy(other.directions, 0, directions, 0, size);
  }

  /** Measures a bounded integer item from its other bound. */
  void complement(int k) {
    capacity = subUp(capacity, mulDown(coefficients[k], ranges[k]));
    coefficients[k] = -coefficients[k];
    values[k] = ranges[k] - values[k];
    origins[k] += directions[k] * ranges[k];
    directions[k] = -directions[k];
  }

  /** Drops an item, at the cost of the least that its term can be. */
  void relax(int k) {
    capacity = subUp(capacity, mulDown(Math.min(coefficients[k], 0), ranges[k]));
    coefficients[k] = 0;
  }

  boolean isBinary(int k) {
    return integer[k] && ranges[k] == 1;
  }

  /**
   * Rounds the binaries' coefficients and the capacity to multiples of a power of two, so coarse
   * that sums of them are exact. False if the numbers are too far apart for that.
   */
  boolean roundToGrid() {
    double total = Math.abs(capacity);
    for (int k = 0; k < size; k++) {
      total += isBinary(k) ? Math.abs(coefficients[k]) : 0;
    }
    if (!(total > 1e-100 && total < 1e100)) {
      return false;
    }
    double step = Math.scalb(1.0, Math.getExponent(total) - 48);
    capacity = Math.ceil(Rounding.divUp(capacity, step)) * step;
    for (int k = 0; k < size; k++) {
      if (isBinary(k)) {
        coefficients[k] = Math.floor(Rounding.divDown(coefficients[k], step)) * step;
      }
    }
    return true;
  }

  /** The distance by which the point violates the inequality, in the space of the items. */
  double efficacy() {
    double activity = 0;
    double squares = Double.MIN_NORMAL;
    for (int k = 0; k < size; k++) {
      activity += coefficients[k] * values[k];
      squares += coefficients[k] * coefficients[k];
    }
    return (activity - capacity) / Math.sqrt(squares);
  }
}

package io.certifront.interval.linear;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.Interval;
import java.util.Arrays;

/** A linear function of slots, built from below out of terms that are known only as intervals. */
final class AffineUnderestimator {
  private final LinearizationPoint point;
  private int[] slots = new int[4];
  private double[] slopes = new double[4];
  private int size;
  private double offset;

  AffineUnderestimator(LinearizationPoint point) {
    this.point = point;
  }

  void start(double constant) {
    size = 0;
    offset = constant;
  }

  /** Adds {@code s * (slot - from)}, for some s in a range. */
  void add(int slot, Interval range, double from) {
    if (size == slots.length) {
      slots = Arrays.copyOf(slots, 2 * size);
      slopes = Arrays.copyOf(slopes, 2 * size);
    }
    double slope = range.isEmpty() ? Double.NaN : 0.5 * range.lo + 0.5 * range.hi;
    double deviation = Math.max(subUp(range.hi, slope), subUp(slope, range.lo));
    double radius = Math.max(subUp(point.hi(slot), from), subUp(from, point.lo(slot)));
    offset = addDown(subDown(offset, mulUp(slope, from)), -mulUp(deviation, radius));
    slots[size] = slot;
    slopes[size++] = slope;
  }

  /** Its value at the anchor; not finite if any of its terms is not. */
  double value() {
    double value = offset;
    for (int k = 0; k < size; k++) {
      value += slopes[k] * point.anchor[slots[k]];
    }
    return value;
  }

  /** Adds it to an accumulator, times a positive weight. */
  void addTo(EstimatorAccumulator accumulator, double weight) {
    for (int k = 0; k < size; k++) {
      accumulator.addRounded(slots[k], weight * slopes[k]);
    }
    accumulator.addConstant(weight * offset);
  }
}

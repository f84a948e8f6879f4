package io.certifront.interval.linear;

import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.Interval;

/**
 * The right side of one inequality: a constant plus a weighted sum of slots. Weights are plain
 * doubles; a bound on what their rounding could cost is taken off the constant at the end.
 */
final class EstimatorAccumulator {
  /** Over three roundings, where each term of {@link #errorSum} has met at most two. */
  private static final double ROUNDING = 4e-16;

  /** Times {@link #ROUNDING}, this exceeds the error of an underflow. */
  static final double UNDERFLOW = 1e-290;

  /** The value, at the anchor, of what was added since the last {@link #take}. */
  double estimate;

  private final LinearizationPoint point;
  private final double[] weights;
  private double constant;
  private double errorSum;

  EstimatorAccumulator(LinearizationPoint point) {
    this.point = point;
    weights = new double[point.tape.valuesEnd];
  }

  double weight(int slot) {
    return weights[slot];
  }

  /** Removes a slot from the sum, and returns its weight. */
  double take(int slot) {
    double weight = weights[slot];
    weights[slot] = 0;
    estimate = 0;
    return weight;
  }

  /** Removes the constant, and returns a lower bound on it. */
  double takeConstant() {
    double min = subDown(constant, ROUNDING * errorSum);
    constant = 0;
    errorSum = 0;
    return min;
  }

  /** Adds a weight that is exact. */
  void addExact(int slot, double weight) {
    if (weights[slot] == 0) {
      weights[slot] = weight;
      estimate += weight * point.anchor[slot];
    } else {
      addRounded(slot, weight);
    }
  }

  /** Adds a weight that was rounded. */
  void addRounded(int slot, double weight) {
    weights[slot] += weight;
    estimate += weight * point.anchor[slot];
    errorSum += (Math.abs(weight) + Math.abs(weights[slot]) + UNDERFLOW) * point.magnitude(slot);
  }

  /** Adds {@code weight * s * (x - from)}, for some s in a range. */
  void addSlope(int x, double weight, Interval slopes, double from) {
    double slope = slopes.middle();
    double deviation = Math.max(subUp(slopes.hi, slope), subUp(slope, slopes.lo));
    addRounded(x, weight * slope);
    addProduct(-weight, slope, from);
    addProduct(
        -Math.abs(weight), deviation, Math.max(subUp(point.hi(x), from), subUp(from, point.lo(x))));
  }

  /** Adds a weight times some member of a range. */
  void addRange(double weight, double lo, double hi) {
    addConstant(weight * (weight > 0 ? lo : hi));
  }

  void addProduct(double weight, double first, double second) {
    addConstant(weight * first * second);
    errorSum += UNDERFLOW * Math.abs(second);
  }

  void addConstant(double term) {
    constant += term;
    estimate += term;
    errorSum += Math.abs(term) + Math.abs(constant) + UNDERFLOW;
  }

  /** Allows for one more rounding in terms of this size. */
  void addError(double size) {
    errorSum += size;
  }
}

package io.certifront.interval.relax;

import io.certifront.core.arithmetic.Interval;

/** {@code coefficients . x + offset} is at most an objective, or at most zero. */
final class DenseRow {
  /** Within this size, and for multipliers within it, the size also covers any underflow. */
  static final double MAX_SIZE = 1e150;

  final double[] coefficients;
  double offset;
  int function;
  int sign;
  boolean nonlinear;

  /** The most that a variable's term changes from the centre of the box. */
  double maxChange;

  double atCentre;

  /** A bound on the size of the row's terms. */
  double size;

  DenseRow(int variables) {
    coefficients = new double[variables];
  }

  /** Works out its sizes on a box. Returns false if it is too large to use. */
  boolean measure(double[] box, double[] centre, double[] radii) {
    maxChange = 0;
    atCentre = offset;
    size = Math.abs(offset);
    for (int i = 0; i < centre.length; i++) {
      double coefficient = coefficients[i];
      if (coefficient != 0) {
        maxChange = Math.max(maxChange, Math.abs(coefficient) * radii[i]);
        atCentre += coefficient * centre[i];
        size +=
            (Math.abs(coefficient) + 1 / MAX_SIZE) * Interval.magnitude(box[2 * i], box[2 * i + 1]);
      }
    }
    return size < MAX_SIZE;
  }
}

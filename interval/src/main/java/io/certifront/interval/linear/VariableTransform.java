package io.certifront.interval.linear;

import io.certifront.core.arithmetic.Exponentials;
import io.certifront.core.arithmetic.Interval;

/** The coordinates of a box in which rows are linear: each variable, or else its logarithm. */
public final class VariableTransform {
  /** Covers the designs' box, in these coordinates. */
  public final double[] box;

  public final boolean[] logarithmic;

  /** Whether positive variables have logarithmic axes. */
  final boolean takesLogarithms;

  private final double[] designs;
  private final Interval r = new Interval();

  public VariableTransform(int variables, boolean takesLogarithms) {
    this.takesLogarithms = takesLogarithms;
    box = new double[2 * variables];
    designs = new double[2 * variables];
    logarithmic = new boolean[variables];
  }

  /** Whether a variable of a box can have a logarithmic axis. */
  public static boolean isPositive(double[] box, int i) {
    return box[2 * i] > 0 && box[2 * i + 1] < Double.POSITIVE_INFINITY;
  }

  /** The ranges are those that a {@link Linearizer} has, which may be wider than the box. */
  public void cover(double[] designBox, double[] ranges) {
    System.arraycopy(designBox, 0, designs, 0, box.length);
    System.arraycopy(designBox, 0, box, 0, box.length);
    for (int i = 0; takesLogarithms && i < logarithmic.length; i++) {
      logarithmic[i] = isPositive(designs, i) && isPositive(ranges, i);
      if (logarithmic[i]) {
        Exponentials.log(r, designs[2 * i], designs[2 * i + 1]);
        box[2 * i] = r.lo;
        box[2 * i + 1] = r.hi;
      }
    }
  }

  /** About the value of a variable at a coordinate, within the box. */
  public double design(int i, double coordinate) {
    return nearest(i, logarithmic[i] ? Math.exp(coordinate) : coordinate);
  }

  /** The nearest value of a variable within the box. */
  public double nearest(int i, double value) {
    return Interval.clamp(value, designs[2 * i], designs[2 * i + 1]);
  }
}

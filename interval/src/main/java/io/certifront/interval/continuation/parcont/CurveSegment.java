package io.certifront.interval.continuation.parcont;

import io.certifront.core.arithmetic.Interval;
import org.jspecify.annotations.Nullable;

/**
 * The stretch of a curve that one parallelotope certified, by its ends. It finds points between.
 */
public final class CurveSegment {
  public final CurveSystem system;
  public final double[] from;
  public final double[] to;

  /** Its extent along its first tangent, in the system's scales. */
  public final double length;

  private final double[] tangent;

  CurveSegment(CurveSystem system, double[] from, double[] tangent, double length, double[] to) {
    this.system = system;
    this.from = from;
    this.tangent = tangent;
    this.length = length;
    this.to = to;
  }

  /** The point at a share of the way, on the parabola through both ends. */
  public double[] near(double share) {
    double[] z = new double[from.length];
    for (int i = 0; i < z.length; i++) {
      z[i] = from[i] + share * (length * tangent[i] + share * bend(i));
    }
    return share == 1 ? to.clone() : z;
  }

  /** A frame in which to correct those points; null if there is none. */
  public @Nullable TangentFrame middleFrame() {
    return TangentFrame.across(system, near(0.5), tangent);
  }

  /** About the angle that it turns through, in the system's scales. */
  public double turn() {
    double sum = 0;
    for (int i = 0; i < from.length; i++) {
      sum += Math.pow(bend(i) / system.scales()[i], 2);
    }
    return length > 1e-9 ? 2 * Math.sqrt(sum) / length : 0;
  }

  /** About the angle that it turns through in a plot whose sides have these lengths. */
  public double turnIn(double[] sides) {
    double bends = 0;
    double chords = 0;
    for (int i = 0; i < from.length; i++) {
      bends += Math.pow(bend(i) / sides[i], 2);
      chords += Math.pow((to[i] - from[i]) / sides[i], 2);
    }
    return length > 1e-9 ? 2 * Math.sqrt(bends / chords) : 0;
  }

  /** Whether a point of a curve of the same system seems to lie within this piece. */
  public boolean passes(double[] z) {
    double[] scales = system.scales();
    double along = 0;
    for (int i = 0; i < z.length; i++) {
      along += (z[i] - from[i]) * tangent[i] / (scales[i] * scales[i]);
    }
    if (!(along >= -1e-9 && along <= length + 1e-9)) {
      return false;
    }
    double[] near = near(Interval.clamp(along / length, 0, 1));
    double allowed = 0.1 * turn() * length + 1e-3 * length + 1e-8;
    for (int i = 0; i < z.length; i++) {
      if (Math.abs(z[i] - near[i]) > allowed * scales[i]) {
        return false;
      }
    }
    return true;
  }

  private double bend(int i) {
    return to[i] - from[i] - length * tangent[i];
  }
}

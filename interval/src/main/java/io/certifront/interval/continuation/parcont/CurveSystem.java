package io.certifront.interval.continuation.parcont;

import io.certifront.core.arithmetic.Interval;

/**
 * N - 1 equations in N unknowns, with <em>monitors</em>: functions that must not turn negative
 * along the curve. A system keeps its last enclosure, so it belongs to one thread.
 */
public interface CurveSystem {
  /** A typical length for each unknown. */
  double[] scales();

  /** The equations in floating point. Returns false where they are undefined. */
  boolean residual(double[] z, double[] out);

  /** Evaluates on a box, for the methods below. Returns false unless all is smooth there. */
  boolean enclose(double[] box);

  void value(int equation, Interval out);

  /** Writes the Jacobian. */
  void jacobian(IntervalMatrix out);

  /** Whether {@link #curvature} is available. */
  default boolean hasCurvature() {
    return false;
  }

  /** After {@link #jacobian}: writes, as each row, an equation's Hessian times a box. */
  default void curvature(double[] direction, IntervalMatrix out) {
    throw new UnsupportedOperationException("this system has no second derivatives");
  }

  int monitors();

  void monitor(int monitor, Interval out);

  /** After {@link #jacobian}: a monitor's derivative along any direction in a box. */
  void monitorSlope(int monitor, double[] direction, Interval out);
}

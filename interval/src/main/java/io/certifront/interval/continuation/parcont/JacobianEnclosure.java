package io.certifront.interval.continuation.parcont;

import io.certifront.core.arithmetic.Interval;
import java.util.Arrays;

/**
 * Encloses a system's Jacobian in a frame's coordinates. The plain way evaluates it on the hull of
 * the parallelotope; the mean-value form (Martin 2014, 4.4.1) costs about three times that, and
 * runs while it is the tighter by enough.
 */
final class JacobianEnclosure {
  private static final int TRIAL_PERIOD = 24;
  private static final double MAX_USEFUL_RATIO = 0.6;
  private static final int MAX_UNWRAPPED = 3;

  private final CurveSystem system;
  private final IntervalMatrix jacobian;
  private final IntervalMatrix product;
  private final IntervalMatrix meanValueForm;
  private final Interval a = new Interval();
  private final Interval b = new Interval();
  private int stepsUntilTrial;

  JacobianEnclosure(CurveSystem system) {
    this.system = system;
    int size = system.scales().length;
    jacobian = new IntervalMatrix(size - 1, size);
    product = new IntervalMatrix(size - 1, size);
    meanValueForm = new IntervalMatrix(size - 1, size);
  }

  /**
   * The system must be enclosed on the parallelotope's middle, and is left enclosed on its hull.
   *
   * @param offsets the parallelotope's box less its middle
   */
  boolean enclose(TangentFrame frame, double[] hull, double[] offsets, IntervalMatrix out) {
    int v = offsets.length - 2;
    boolean usesMeanValueForm =
        system.hasCurvature() && offsets[v + 1] > 1e-11 && --stepsUntilTrial <= 0;
    if (usesMeanValueForm) {
      system.jacobian(jacobian);
      meanValueForm.setProduct(jacobian, frame.axes);
    }
    if (!system.enclose(hull)) {
      return false;
    }
    system.jacobian(jacobian);
    out.setProduct(jacobian, frame.axes);
    if (usesMeanValueForm) {
      // Each side that is taken along its own axis costs a product, so many thin ones are wrapped.
      double[] wrapped = offsets.clone();
      for (int end = frame.size <= MAX_UNWRAPPED ? 0 : v; end <= v; end += 2) {
        double[] axis = new double[offsets.length];
        Arrays.fill(axis, end, end + 2, 1);
        addCurvature(frame, IntervalMatrix.apply(frame.axes, axis), offsets[end], offsets[end + 1]);
        Arrays.fill(wrapped, end, end + 2, 0);
      }
      if (frame.size > MAX_UNWRAPPED) {
        addCurvature(frame, IntervalMatrix.apply(frame.axes, wrapped), 1, 1);
      }
      stepsUntilTrial = keepTighter(frame, out) < MAX_USEFUL_RATIO ? 0 : TRIAL_PERIOD;
    }
    return true;
  }

  private void addCurvature(TangentFrame frame, double[] direction, double lo, double hi) {
    system.curvature(direction, jacobian);
    product.setProduct(jacobian, frame.axes);
    for (int k = 0; k < frame.size - 1; k++) {
      for (int j = 0; j < frame.size; j++) {
        product.get(k, j, a);
        meanValueForm.addProduct(k, j, a.lo, a.hi, lo, hi, b);
      }
    }
  }

  /** Returns by what factor the radii shrank, in all. */
  private double keepTighter(TangentFrame frame, IntervalMatrix out) {
    double before = 0;
    double after = 0;
    for (int k = 0; k < frame.size - 1; k++) {
      for (int j = 0; j < frame.size; j++) {
        before += out.radii[k][j] / frame.lengths[k];
        if (meanValueForm.radii[k][j] < out.radii[k][j]) {
          out.middles[k][j] = meanValueForm.middles[k][j];
          out.radii[k][j] = meanValueForm.radii[k][j];
        }
        after += out.radii[k][j] / frame.lengths[k];
      }
    }
    return after / before;
  }
}

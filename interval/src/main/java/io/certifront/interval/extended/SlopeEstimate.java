package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.UnaryFunction;

/** Approximates the slope of a function's convex envelope at a point. Nothing here is rigorous. */
final class SlopeEstimate {
  private static final int SAMPLES = 16;
  private static final int SEARCH_STEPS = 16;
  private static final int REFINEMENTS = 2;

  private final double[] samples = new double[SAMPLES + 1];
  private final Interval derivative = new Interval();
  private UnaryFunction function = BuiltinFunction.ABS;
  private int sign;

  /** For the function times a sign on a finite [lo, hi], on which it is continuous. */
  double slope(UnaryFunction f, int newSign, double lo, double hi, double at) {
    function = f;
    sign = newSign;
    double step = (hi - lo) / SAMPLES;
    for (int k = 0; k <= SAMPLES; k++) {
      samples[k] = value(k == SAMPLES ? hi : lo + k * step);
    }
    // The lowest chord between samples on either side of the point.
    double position = (at - lo) / step;
    int split = Math.min((int) position, SAMPLES - 1);
    double lowest = Double.POSITIVE_INFINITY;
    double left = lo;
    double right = hi;
    for (int i = 0; i <= split; i++) {
      for (int j = split + 1; j <= SAMPLES; j++) {
        double height = samples[i] + (samples[j] - samples[i]) * (position - i) / (j - i);
        if (height < lowest) {
          lowest = height;
          left = lo + i * step;
          right = Math.min(hi, lo + j * step);
        }
      }
    }
    if (right - left < 1.5 * step) {
      f.derivative(derivative, at, at);
      if (Double.isFinite(derivative.hi - derivative.lo)) {
        return sign * derivative.middle();
      }
    }
    // Each end of the chord moves to where a line of that slope touches the function.
    double slope = (value(right) - value(left)) / (right - left);
    for (int round = 0; round < REFINEMENTS; round++) {
      left = touch(slope, Math.max(lo, left - step), Math.min(at, left + step));
      right = touch(slope, Math.max(at, right - step), Math.min(hi, right + step));
      slope = right - left > 1e-3 * step ? (value(right) - value(left)) / (right - left) : slope;
    }
    return slope;
  }

  /** A minimiser of the function less a line, by ternary search and a look at the ends. */
  private double touch(double slope, double lo, double hi) {
    double from = lo;
    double to = hi;
    for (int step = 0; step < SEARCH_STEPS; step++) {
      double first = 0.55 * from + 0.45 * to;
      double second = 0.45 * from + 0.55 * to;
      if (isLower(first, second, slope)) {
        to = second;
      } else {
        from = first;
      }
    }
    double end = isLower(lo, hi, slope) ? lo : hi;
    return isLower(from, end, slope) ? from : end;
  }

  private boolean isLower(double x, double y, double slope) {
    return value(x) - value(y) < slope * (x - y);
  }

  private double value(double x) {
    return sign * function.value(x);
  }
}

package io.certifront.core.expression;

import io.certifront.core.arithmetic.Rounding;
import java.util.Arrays;

/**
 * Finds a facet {@code slope * x + offset} of the convex envelope of a piecewise function, or of
 * its negation. An instance belongs to one thread.
 */
public final class PiecewiseEnvelope implements PiecewiseFunction.VertexSink {
  public double slope;

  /** Minus infinity where there is no facet. */
  public double offset;

  private double[] xs = new double[16];
  private double[] ys = new double[16];
  private int[] hull = new int[16];
  private int count;
  private int sign;

  /** The line is below the function on all of [lo, hi], and highest at one point of it. */
  public void fit(PiecewiseFunction function, boolean negate, double lo, double hi, double at) {
    slope = 0;
    offset = Double.NEGATIVE_INFINITY;
    if (!(lo < hi && Double.isFinite(hi - lo))) {
      return;
    }
    count = 0;
    sign = negate ? -1 : 1;
    function.vertices(lo, hi, this);
    double guess = hullSlopeAt(at);
    slope = Double.isFinite(guess) ? guess : 0;
    // Whatever the slope, a line that is below every vertex is below their convex hull.
    offset = Double.POSITIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      offset = Math.min(offset, Rounding.subDown(ys[i], Rounding.mulUp(slope, xs[i])));
    }
  }

  @Override
  public void accept(double x, double y) {
    if (count == xs.length) {
      xs = Arrays.copyOf(xs, 2 * count);
      ys = Arrays.copyOf(ys, 2 * count);
      hull = new int[2 * count];
    }
    xs[count] = x;
    ys[count++] = sign * y;
  }

  /** By the monotone chain of Andrew (1979). */
  private double hullSlopeAt(double at) {
    int size = 0;
    for (int i = 0; i < count; i++) {
      if (size > 0 && xs[i] <= xs[hull[size - 1]]) {
        if (ys[i] >= ys[hull[size - 1]]) {
          continue;
        }
        size--;
      }
      while (size > 1 && between(hull[size - 2], hull[size - 1]) >= between(hull[size - 1], i)) {
        size--;
      }
      hull[size++] = i;
    }
    int right = 1;
    while (right < size - 1 && xs[hull[right]] < at) {
      right++;
    }
    return size > 1 ? between(hull[right - 1], hull[right]) : 0;
  }

  private double between(int left, int right) {
    return (ys[right] - ys[left]) / (xs[right] - xs[left]);
  }
}

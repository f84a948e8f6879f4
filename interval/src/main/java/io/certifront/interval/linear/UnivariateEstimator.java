package io.certifront.interval.linear;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.PiecewiseEnvelope;
import io.certifront.core.expression.PiecewiseFunction;
import io.certifront.core.expression.RealPower;
import io.certifront.core.expression.UnaryFunction;

/** Finds a line {@code slope * x + offset} that lies below a unary function, or its negation. */
final class UnivariateEstimator {
  double slope;
  double offset;

  private final Interval r = new Interval();
  private final Interval distance = new Interval();
  private final PiecewiseEnvelope envelope = new PiecewiseEnvelope();
  private UnaryFunction function = BuiltinFunction.ABS;
  private boolean negated;

  /**
   * The line is as high as it can be made at one point. It holds wherever x is in [lo, hi] and the
   * function, with its sign, is defined and at least {@code floor}.
   */
  void fit(UnaryFunction unary, boolean negate, double lo, double hi, double at, double floor) {
    function = unary;
    negated = negate;
    slope = 0;
    offset = NEGATIVE_INFINITY;
    boolean proper = lo < hi && hi - lo < POSITIVE_INFINITY;
    if (unary instanceof PiecewiseFunction pieces) {
      envelope.fit(pieces, negate, lo, hi, at);
      slope = envelope.slope;
      offset = envelope.offset;
    } else if (proper && lo == 0 && isConvexAboveZero()) {
      fitTangent(lo, hi, at, 0);
    } else if (proper && lo == 0 && unary == BuiltinFunction.ENTROPY) {
      // It tends to 0 at 0.
      fitChord(0, 0, hi);
    } else if (proper && unary.regularity(lo, hi).atLeast(Regularity.CONTINUOUS)) {
      unary.secondDerivative(r, lo, hi);
      applySign();
      if (r.hi <= 0 && !r.isEmpty()) {
        fitChord(lo, minValue(lo), hi);
      } else if (r.lo > NEGATIVE_INFINITY && !r.isEmpty()) {
        fitTangent(lo, hi, at, Math.min(r.lo, 0));
      }
    }
    double value = slope * at + offset;
    if (!(value >= floor - 1e-9 * Math.abs(floor)) || !Double.isFinite(value)) {
      slope = 0;
      offset = floor;
    }
  }

  /** Whether the function is undefined at zero and, with its sign, convex beyond. */
  private boolean isConvexAboveZero() {
    if (negated) {
      return function == BuiltinFunction.LOG
          || function == BuiltinFunction.LOG2
          || function == BuiltinFunction.LOG10;
    }
    return function == BuiltinFunction.ENTROPY
        || (function instanceof IntegerPower whole && whole.n() < 0)
        || (function instanceof RealPower real && real.exponentHi() < 0);
  }

  /** A concave function less a line is least at an end. */
  private void fitChord(double lo, double first, double hi) {
    double last = minValue(hi);
    slope = (last - first) / (hi - lo);
    offset = Math.min(subDown(first, mulUp(slope, lo)), subDown(last, mulUp(slope, hi)));
  }

  /** By Taylor, the function is above a concave parabola, which less a line is least at an end. */
  private void fitTangent(double lo, double hi, double wanted, double curvature) {
    double at = wanted;
    function.derivative(r, at, at);
    if (r.isEmpty() || !(r.hi - r.lo <= 1e-6 * (1 + Math.abs(r.lo)))) {
      // A kink or a vertical tangent: step aside.
      at += (hi - at > at - lo ? 1e-4 : -1e-4) * (hi - lo);
      function.derivative(r, at, at);
    }
    applySign();
    double slopeLo = r.lo;
    double slopeHi = r.hi;
    if (!r.isEmpty()) {
      slope = r.middle() + curvature * (0.5 * (lo + hi) - at);
      double rise =
          Math.min(
              excessOverLine(lo, at, slopeLo, slopeHi, curvature),
              excessOverLine(hi, at, slopeLo, slopeHi, curvature));
      offset = addDown(minValue(at), rise);
    }
  }

  private double excessOverLine(
      double x, double at, double slopeLo, double slopeHi, double curvature) {
    WidenedRounding.sub(distance, x, x, at, at);
    WidenedRounding.mul(
        r, distance.lo, distance.hi, mulDown(0.5, curvature), mulDown(0.5, curvature));
    WidenedRounding.add(r, r.lo, r.hi, slopeLo, slopeHi);
    WidenedRounding.mul(r, r.lo, r.hi, distance.lo, distance.hi);
    return subDown(r.lo, mulUp(slope, x));
  }

  private double minValue(double x) {
    function.range(r, x, x);
    applySign();
    return r.isEmpty() ? NEGATIVE_INFINITY : r.lo;
  }

  private void applySign() {
    if (negated) {
      r.negate();
    }
  }
}

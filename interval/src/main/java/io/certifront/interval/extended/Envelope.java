package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.PiecewiseEnvelope;
import io.certifront.core.expression.PiecewiseFunction;
import io.certifront.core.expression.UnaryFunction;

/**
 * Finds a line below a function of one argument times a sign, near its convex envelope at a point.
 * The line holds for some slope in [slopeLo, slopeHi], wherever the function is defined.
 */
final class Envelope {
  private static final int SEARCH_STEPS = 30;

  /** Beyond so many inflections, the envelope of a sine is little better than its range. */
  private static final int MAX_PIECES = 6;

  double slopeLo;
  double slopeHi;
  double offset;

  private final Interval r = new Interval();
  private final SlopeEstimate estimate = new SlopeEstimate();
  private final PiecewiseEnvelope piecewise = new PiecewiseEnvelope();
  private UnaryFunction function = BuiltinFunction.ABS;
  private int sign;

  /** 1 if the function is proved convex on its domain within [lo, hi], -1 if concave, else 0. */
  int curvature(UnaryFunction f, double lo, double hi) {
    if (!isContinuous(f, lo, hi)) {
      return 0;
    }
    f.secondDerivative(r, lo, hi);
    return r.isEmpty() ? 0 : r.lo >= 0 ? 1 : r.hi <= 0 ? -1 : 0;
  }

  /** The best line on [lo, hi] at a member. Returns false if it finds none. */
  boolean fit(UnaryFunction f, int newSign, double lo, double hi, double at) {
    if (f instanceof PiecewiseFunction pieces && lo < hi && hi - lo < POSITIVE_INFINITY) {
      piecewise.fit(pieces, newSign < 0, lo, hi, at);
      return setLine(piecewise.slope, piecewise.offset);
    }
    int curvature = newSign * curvature(f, lo, hi);
    if (curvature != 0) {
      return curvature > 0 ? tangent(f, newSign, at) : secant(f, newSign, lo, hi);
    }
    function = f;
    sign = newSign;
    return lo < hi
        && hi - lo < POSITIVE_INFINITY
        && f.regularity(lo, hi).atLeast(Regularity.CONTINUOUS)
        && fitAcrossInflections(lo, hi, at);
  }

  /** Holds on any interval around the point on which the function times the sign is convex. */
  boolean tangent(UnaryFunction f, int newSign, double at) {
    function = f;
    sign = newSign;
    if (f instanceof IntegerPower power && power.n() == 2) {
      r.set(2 * at, 2 * at);
    } else if (f == BuiltinFunction.ABS) {
      r.set(at < 0 ? -1 : 1, at < 0 ? -1 : 1);
    } else {
      f.derivative(r, at, at);
    }
    applySign();
    slopeLo = r.lo;
    slopeHi = r.hi;
    offset = subDown(lowerValue(at, at), mulUp(at > 0 ? slopeHi : slopeLo, at));
    return slopeLo <= slopeHi && Double.isFinite(slopeLo + slopeHi + offset);
  }

  /** Holds on [lo, hi] if the function times the sign is concave there. */
  boolean secant(UnaryFunction f, int newSign, double lo, double hi) {
    function = f;
    sign = newSign;
    if (!(hi - lo < POSITIVE_INFINITY)) {
      return false;
    }
    // Where the function is undefined at zero, its values next to zero bound its limit.
    double left = lowerValue(lo, lo == 0 && isUndefinedAtZero(f) ? Double.MIN_VALUE : lo);
    double right = lowerValue(hi == 0 && isUndefinedAtZero(f) ? -Double.MIN_VALUE : hi, hi);
    double slope = lo < hi ? (right - left) / (hi - lo) : 0;
    return setLine(
        slope, Math.min(subDown(left, mulUp(slope, lo)), subDown(right, mulUp(slope, hi))));
  }

  /** Whether the function is continuous on [lo, hi], perhaps but for an end at zero. */
  private static boolean isContinuous(UnaryFunction f, double lo, double hi) {
    boolean open = (lo == 0) != (hi == 0) && isUndefinedAtZero(f);
    double from = open && lo == 0 ? Double.MIN_VALUE : lo;
    double to = open && hi == 0 ? -Double.MIN_VALUE : hi;
    return lo <= hi && f.regularity(from, to).atLeast(Regularity.CONTINUOUS);
  }

  private static boolean isUndefinedAtZero(UnaryFunction f) {
    return f.regularity(0, 0) == Regularity.PARTIAL;
  }

  /** Guesses the slope, and then proves an offset for it. */
  private boolean fitAcrossInflections(double lo, double hi, double at) {
    double slope = estimate.slope(function, sign, lo, hi, at);
    double minimum = POSITIVE_INFINITY;
    double from = lo;
    for (int piece = 0; piece < MAX_PIECES && from < hi; piece++) {
      double to = Math.min(hi, nextInflection(from));
      minimum = Math.min(minimum, minimumAboveLine(from, to, slope));
      from = to;
    }
    return from == hi && setLine(slope, minimum);
  }

  /** Approximately, as the offset is proved on each piece whatever its curvature. */
  private double nextInflection(double x) {
    if (function == BuiltinFunction.SIN
        || function == BuiltinFunction.COS
        || function == BuiltinFunction.TAN) {
      double phase = function == BuiltinFunction.COS ? 0.5 : 0;
      return Math.max(x, (Math.floor(x / Math.PI - phase + 1e-9) + 1 + phase) * Math.PI);
    }
    return x < 0 ? 0 : POSITIVE_INFINITY;
  }

  /** At most the minimum of {@code g(x) = sign f(x) - slope x} on [lo, hi], by Taylor's theorem. */
  private double minimumAboveLine(double lo, double hi, double slope) {
    function.secondDerivative(r, lo, hi);
    applySign();
    if (r.isEmpty()) {
      return NEGATIVE_INFINITY;
    }
    double width = subUp(hi, lo);
    double halfSquare = mulUp(0.5, mulUp(width, width));
    if (r.hi <= -r.lo) {
      double sag = mulUp(Math.max(r.hi, 0), mulUp(0.25, halfSquare));
      return subDown(Math.min(lowerExcess(lo, slope), lowerExcess(hi, slope)), sag);
    }
    double bend = mulDown(Math.min(r.lo, 0), halfSquare);
    double left = lo;
    double right = hi;
    for (int step = 0; step < SEARCH_STEPS; step++) {
      double middle = 0.5 * left + 0.5 * right;
      function.derivative(r, middle, middle);
      if (sign * r.lo < slope) {
        left = middle;
      } else {
        right = middle;
      }
    }
    double at = Interval.clamp(0.5 * left + 0.5 * right, lo, hi);
    function.derivative(r, at, at);
    applySign();
    DirectedRounding.sub(r, r.lo, r.hi, slope, slope);
    DirectedRounding.mul(r, r.lo, r.hi, subDown(lo, at), subUp(hi, at));
    double fall = r.isEmpty() ? NEGATIVE_INFINITY : addDown(r.lo, bend);
    return addDown(lowerExcess(at, slope), fall);
  }

  private double lowerExcess(double x, double slope) {
    return subDown(lowerValue(x, x), mulUp(slope, x));
  }

  private double lowerValue(double lo, double hi) {
    function.range(r, lo, hi);
    applySign();
    return r.isEmpty() ? NEGATIVE_INFINITY : r.lo;
  }

  private boolean setLine(double slope, double newOffset) {
    slopeLo = slope;
    slopeHi = slope;
    offset = newOffset;
    return Double.isFinite(slope) && Double.isFinite(newOffset);
  }

  private void applySign() {
    if (sign < 0) {
      r.negate();
    }
  }
}

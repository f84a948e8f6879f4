package io.certifront.prover.lp.estimator;

import io.certifront.checker.arithmetic.Interval;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds lines that touch the convex envelope of a function, or of its negative. */
final class Envelope {
  private static final int MAX_CHORDS = 12;
  private static final int BISECTIONS = 50;

  /** The relative error of a point of tangency, and that at which a chord counts as touching. */
  private static final double PRECISION = 1e-10;

  private static final double CHORD_PRECISION = 1e-7;

  /** A steeper tangent harms the solver, so it is taken at a point further in. */
  private static final double MAX_SLOPE = 1e9;

  /** The piece next to an open end of the domain is this wide. */
  private static final double EDGE = 1e-60;

  /** An end this many times further than the point's size would magnify the slope's rounding. */
  private static final double FAR_RATIO = 1e3;

  /**
   * {@code sign * f(x) >= slope * x + offset}
   *
   * @param breakpoints the pieces on which the rule {@code estimate} can prove that
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Line(double slope, double offset, double[] breakpoints) {}

  private final Curve curve;
  private final int sign;
  private final boolean whole;
  private final boolean isOpenAtZero;
  private double[] breakpoints = new double[8];
  private int count;

  /** The least of {@code sign * f(x) - slope * x} so far, and where it is. */
  private double minimum;

  private double minimiser;

  Envelope(Curve curve, int sign, boolean whole) {
    this.curve = curve;
    this.sign = sign;
    this.whole = whole;
    isOpenAtZero = curve.isOpenAtZero();
  }

  boolean isConvex(Interval range) {
    double[] knots = curve.knots(range.lo(), range.hi());
    return knots != null && knots.length == 2 && sign * curve.curvature(knots[0], knots[1]) > 0;
  }

  /** For a function that is convex on the range. A whole argument gets a secant of two values. */
  Line tangent(Interval range, double at) {
    double x = Math.max(range.lo(), Math.min(range.hi(), at));
    double inner = moderatePoint(range);
    for (int k = 0; k < BISECTIONS && !(Math.abs(curve.slope(x)) < MAX_SLOPE); k++) {
      x = k == 0 && x == 0 ? 1e-4 * inner : x + 0.2 * (inner - x);
    }
    count = 0;
    addEdge(range.lo(), 1);
    double slope = sign * curve.slope(x);
    if (whole && Math.abs(x) < 1e9 && !range.isPoint()) {
      double left = Math.min(Math.floor(x), range.hi() - 1);
      double chord = value(left + 1) - value(left);
      if (Double.isFinite(chord)) {
        add(left + 0.5);
        addEdge(range.hi(), -1);
        return line(chord, value(left) - chord * left);
      }
    }
    addAround(x, range.lo(), range.hi());
    addEdge(range.hi(), -1);
    return line(slope, value(x) - slope * x);
  }

  /** Null if it finds none. */
  @Nullable Line at(Interval range, double x) {
    double[] knots = curve.knots(range.lo(), range.hi());
    if (knots == null || range.isPoint()) {
      return null;
    } else if (knots.length == 2 && sign * curve.curvature(knots[0], knots[1]) > 0) {
      return tangent(range, x);
    }
    // A chord from both sides of the point is lowered to the graph, and one end moves there.
    double reach = 10 * (1 + Math.abs(x));
    double left = Double.isFinite(range.lo()) ? knots[0] : x - reach;
    double right = Double.isFinite(range.hi()) ? knots[knots.length - 1] : x + reach;
    Line best = null;
    double slope = (value(right) - value(left)) / (right - left);
    for (int k = 0; k < MAX_CHORDS && Double.isFinite(slope); k++) {
      minimise(knots, slope);
      if (!Double.isFinite(minimum)) {
        break;
      } else if (best == null || slope * x + minimum > best.slope * x + best.offset) {
        best = line(slope, minimum);
      }
      double chord = value(left) - slope * left;
      if (chord - minimum <= CHORD_PRECISION * (Math.abs(chord) + Math.abs(slope * x))) {
        break;
      }
      left = minimiser <= x && minimiser < right ? minimiser : left;
      right = minimiser > x ? minimiser : right;
      slope = (value(right) - value(left)) / (right - left);
    }
    if (knots.length > 2 && !whole && Math.abs(curve.slope(x)) < MAX_SLOPE) {
      slope = sign * curve.slope(x);
      minimise(knots, slope);
      if (Double.isFinite(minimum)
          && (best == null || slope * x + minimum > best.slope * x + best.offset)) {
        best = line(slope, minimum);
      }
    }
    return best;
  }

  private void minimise(double[] knots, double slope) {
    minimum = Double.POSITIVE_INFINITY;
    count = 0;
    addEdge(knots[0], 1);
    for (int k = 0; k + 1 < knots.length; k++) {
      double from = whole ? Math.ceil(knots[k]) : knots[k];
      double to = whole ? Math.floor(knots[k + 1]) : knots[k + 1];
      if (from <= to && sign * curve.curvature(knots[k], knots[k + 1]) > 0) {
        double x = stationaryPoint(from, to, slope);
        visit(whole ? Math.floor(x) : x, slope);
        if (whole) {
          visit(Math.ceil(x), slope);
          add(Math.floor(x) + 0.5);
        } else {
          addAround(x, from, to);
        }
      } else if (from <= to) {
        visit(from, slope);
        visit(to, slope);
      }
      if (k + 2 < knots.length) {
        add(knots[k + 1]);
      }
    }
    addEdge(knots[knots.length - 1], -1);
  }

  /** On a convex piece. It is infinite if the function falls without end. */
  private double stationaryPoint(double from, double to, double slope) {
    double lo = Double.isFinite(from) ? from : Math.min(to, 0) - 1;
    double hi = Double.isFinite(to) ? to : Math.max(from, 0) + 1;
    for (int k = 0; k < BISECTIONS && lo > from && sign * curve.slope(lo) > slope; k++) {
      lo *= 2;
    }
    for (int k = 0; k < BISECTIONS && hi < to && sign * curve.slope(hi) < slope; k++) {
      hi *= 2;
    }
    if (sign * curve.slope(lo) > slope) {
      return from;
    } else if (sign * curve.slope(hi) < slope) {
      return to;
    }
    for (int k = 0; k < BISECTIONS && hi - lo > PRECISION * (Math.abs(lo) + Math.abs(hi)); k++) {
      double middle = lo / 2 + hi / 2;
      if (sign * curve.slope(middle) < slope) {
        lo = middle;
      } else {
        hi = middle;
      }
    }
    return lo;
  }

  private void visit(double x, double slope) {
    double value = Double.isFinite(x) ? value(x) - slope * x : Double.NEGATIVE_INFINITY;
    if (!(value >= minimum)) {
      minimum = Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
      minimiser = x;
    }
  }

  private static double moderatePoint(Interval range) {
    double step = Math.min(1, range.hi() / 2 - range.lo() / 2);
    return Math.max(range.lo() + step, Math.min(range.hi() - step, 0));
  }

  private void addAround(double x, double from, double to) {
    double step = 1 + Math.abs(x);
    if (x - from > FAR_RATIO * step) {
      add(x - step);
    }
    add(x);
    if (to - x > FAR_RATIO * step) {
      add(x + step);
    }
  }

  private void addEdge(double end, int inward) {
    if (end == 0 && isOpenAtZero) {
      add(inward * EDGE);
    }
  }

  private void add(double breakpoint) {
    if (count == breakpoints.length) {
      breakpoints = Arrays.copyOf(breakpoints, 2 * count);
    }
    breakpoints[count++] = breakpoint;
  }

  private Line line(double slope, double offset) {
    return new Line(slope, offset, Arrays.copyOf(breakpoints, count));
  }

  private double value(double x) {
    return sign * curve.value(x);
  }
}

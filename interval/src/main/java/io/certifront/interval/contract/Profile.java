package io.certifront.interval.contract;

import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * The exact range of a {@link Composite}, however often its argument occurs in it. Its domain is
 * cut once into stretches on which it is monotone, and tiny ones around its turning points.
 */
final class Profile {
  /** A stretch is tiny once its range is this share of its values. */
  private static final double PRECISION = 1e-13;

  final Composite function;

  private final List<Stretch> stretches = new ArrayList<>();

  /**
   * It runs from one argument to another, and the function is between {@code least} and {@code
   * most} there.
   */
  private record Stretch(double from, double to, double least, double most, int direction) {}

  /** Tabulates the function between two arguments, with at most this many stretches. */
  Profile(Composite function, double from, double to, int budget) {
    this.function = function;
    List<Stretch> found = new ArrayList<>();
    Deque<Stretch> open = new ArrayDeque<>(List.of(measure(from, to)));
    for (int left = budget; !open.isEmpty(); left--) {
      Stretch stretch = open.remove();
      double middle = Interval.middle(stretch.from, stretch.to);
      boolean vague =
          stretch.direction == 0
              && !(stretch.most - stretch.least
                  <= PRECISION * Math.min(1e100, 1 + Math.abs(stretch.least)));
      if (vague && left > 0 && stretch.from < middle && middle < stretch.to) {
        open.add(measure(stretch.from, middle));
        open.add(measure(middle, stretch.to));
      } else {
        found.add(stretch);
      }
    }
    found.sort(Comparator.comparingDouble(Stretch::from));
    for (Stretch next : found) {
      Stretch last = stretches.isEmpty() ? null : stretches.get(stretches.size() - 1);
      if (last != null && last.direction == next.direction && next.direction != 0) {
        stretches.set(
            stretches.size() - 1,
            new Stretch(
                last.from,
                next.to,
                Math.min(last.least, next.least),
                Math.max(last.most, next.most),
                next.direction));
      } else {
        stretches.add(next);
      }
    }
  }

  /**
   * Encloses the values between two arguments, which are within the table. Returns the stretches
   * visited.
   */
  int range(double lo, double hi, Interval out) {
    int first = 0;
    for (int step = Integer.highestOneBit(stretches.size()); step > 0; step /= 2) {
      first += first + step < stretches.size() && stretches.get(first + step).from < lo ? step : 0;
    }
    out.set(POSITIVE_INFINITY, NEGATIVE_INFINITY);
    int at = first;
    for (; at < stretches.size() && stretches.get(at).from <= hi; at++) {
      Stretch stretch = stretches.get(at);
      if (stretch.direction == 0 || (lo <= stretch.from && stretch.to <= hi)) {
        include(out, stretch.least, stretch.most);
      } else {
        includeEnds(out, Math.max(lo, stretch.from), Math.min(hi, stretch.to));
      }
    }
    return at - first;
  }

  boolean covers(double lo, double hi) {
    return stretches.get(0).from <= lo && hi <= stretches.get(stretches.size() - 1).to;
  }

  private Stretch measure(double from, double to) {
    boolean continuous = function.evaluate(from, to);
    Interval range = new Interval(function.value.lo, function.value.hi);
    if (!continuous) {
      return range.isEmpty()
          ? new Stretch(from, to, POSITIVE_INFINITY, NEGATIVE_INFINITY, 0)
          : new Stretch(from, to, range.lo, range.hi, 0);
    }
    int direction = function.slope.lo >= 0 ? 1 : function.slope.hi <= 0 ? -1 : 0;
    double steepest = Interval.magnitude(function.slope.lo, function.slope.hi);
    Interval ends = new Interval(POSITIVE_INFINITY, NEGATIVE_INFINITY);
    includeEnds(ends, from, to);
    double stray = direction == 0 ? mulUp(mulUp(0.5, steepest), subUp(to, from)) : 0;
    return new Stretch(
        from,
        to,
        Math.max(range.lo, subDown(ends.lo, stray)),
        Math.min(range.hi, addUp(ends.hi, stray)),
        direction);
  }

  /** The function is defined at both. */
  private void includeEnds(Interval out, double from, double to) {
    function.evaluate(from, from);
    include(out, function.value.lo, function.value.hi);
    function.evaluate(to, to);
    include(out, function.value.lo, function.value.hi);
  }

  private static void include(Interval out, double lo, double hi) {
    out.set(Math.min(out.lo, lo), Math.max(out.hi, hi));
  }
}

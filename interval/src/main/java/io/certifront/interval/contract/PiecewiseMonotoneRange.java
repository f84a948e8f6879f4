package io.certifront.interval.contract;

import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Interval;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The exact range of a {@link UnivariateSubexpression}, however often its argument occurs in it.
 * Its domain is halved into stretches on which it is monotone, and tiny ones around its turning
 * points, but only where a question needs that. The stretches are kept for the next question.
 */
final class PiecewiseMonotoneRange {
  /** A bound is exact once it is within this share of a value that the function takes. */
  private static final double PRECISION = 1e-13;

  final UnivariateSubexpression function;

  private final Stretch whole;
  private final PriorityQueue<Stretch> open = new PriorityQueue<>();
  private int splitsLeft;
  private int visits;

  /** Side 0 is about the function, and side 1 about its negation, so both are minimised. */
  private static final class Stretch implements Comparable<Stretch> {
    final double from;
    final double to;

    /** For each side, a lower bound on the stretch, and one at each end; NaN if that is unknown. */
    final double[] least = new double[2];

    final double[] atFrom;
    final double[] atTo;
    final @Nullable Stretch parent;
    int direction;
    @Nullable Stretch left;
    @Nullable Stretch right;
    double key;

    Stretch(@Nullable Stretch parent, double from, double to, double[] atFrom, double[] atTo) {
      this.parent = parent;
      this.from = from;
      this.to = to;
      this.atFrom = atFrom;
      this.atTo = atTo;
    }

    @Override
    public int compareTo(Stretch other) {
      return key < other.key ? -1 : key > other.key ? 1 : 0;
    }
  }

  /** For the function between two arguments, with at most this many halvings in all. */
  PiecewiseMonotoneRange(UnivariateSubexpression function, double from, double to, int budget) {
    this.function = function;
    splitsLeft = budget;
    whole = measured(new Stretch(null, from, to, at(from), at(to)));
  }

  boolean covers(double lo, double hi) {
    return whole.from <= lo && hi <= whole.to;
  }

  /** Encloses the values between two arguments that it covers. Returns the stretches visited. */
  int range(double lo, double hi, Interval out) {
    visits = 0;
    out.set(least(0, lo, hi), -least(1, lo, hi));
    return visits;
  }

  /**
   * Best first. The open stretches and those that {@code known} is a lower bound on cover the
   * arguments, so it may end at any time with the least of them.
   */
  private double least(int side, double lo, double hi) {
    double known = POSITIVE_INFINITY;
    open.clear();
    offer(whole, side, lo, hi);
    for (Stretch stretch = open.poll(); stretch != null; stretch = open.poll()) {
      visits++;
      known = lower(known, stretch.from >= lo ? stretch.atFrom[side] : known);
      known = lower(known, stretch.to <= hi ? stretch.atTo[side] : known);
      if (stretch.key >= known - PRECISION * Math.min(1e100, 1 + Math.abs(known))) {
        return lower(known, stretch.key);
      }
      if (stretch.direction != 0) {
        known = lower(known, leastOfMonotone(stretch, side, lo, hi));
      } else if (stretch.left != null || split(stretch)) {
        offer(requireNonNull(stretch.left), side, lo, hi);
        offer(requireNonNull(stretch.right), side, lo, hi);
      } else {
        return stretch.key;
      }
    }
    return known;
  }

  private void offer(Stretch stretch, int side, double lo, double hi) {
    if (stretch.from <= hi && lo <= stretch.to) {
      stretch.key = stretch.least[side];
      open.add(stretch);
    }
  }

  private double leastOfMonotone(Stretch stretch, int side, double lo, double hi) {
    boolean rises = (stretch.direction > 0) == (side == 0);
    if (rises ? lo <= stretch.from : stretch.to <= hi) {
      return stretch.least[side];
    }
    function.evaluateAt(rises ? lo : hi);
    double end = side == 0 ? function.value.lo : -function.value.hi;
    return end > stretch.least[side] && !function.value.isEmpty() ? end : stretch.least[side];
  }

  private boolean split(Stretch stretch) {
    double middle = Interval.middle(stretch.from, stretch.to);
    double spread = -stretch.least[1] - stretch.least[0];
    if (splitsLeft <= 0
        || !(stretch.from < middle && middle < stretch.to)
        || spread <= PRECISION * Math.min(1e100, 1 + Math.abs(stretch.least[0]))) {
      return false;
    }
    splitsLeft--;
    double[] atMiddle = at(middle);
    stretch.left = measured(new Stretch(stretch, stretch.from, middle, stretch.atFrom, atMiddle));
    stretch.right = measured(new Stretch(stretch, middle, stretch.to, atMiddle, stretch.atTo));
    for (Stretch above = stretch; above != null; above = above.parent) {
      for (int side = 0; side < 2; side++) {
        double halves =
            lower(requireNonNull(above.left).least[side], requireNonNull(above.right).least[side]);
        above.least[side] = halves > above.least[side] ? halves : above.least[side];
      }
    }
    return true;
  }

  private Stretch measured(Stretch stretch) {
    boolean continuous = function.evaluate(stretch.from, stretch.to);
    stretch.least[0] = function.value.isEmpty() ? POSITIVE_INFINITY : function.value.lo;
    stretch.least[1] = function.value.isEmpty() ? POSITIVE_INFINITY : -function.value.hi;
    if (continuous) {
      Interval slope = function.slope;
      stretch.direction = slope.lo >= 0 ? 1 : slope.hi <= 0 ? -1 : 0;
      double steepest = Interval.magnitude(slope.lo, slope.hi);
      double stray =
          stretch.direction == 0 ? mulUp(mulUp(0.5, steepest), subUp(stretch.to, stretch.from)) : 0;
      for (int side = 0; side < 2; side++) {
        double ends = Math.min(stretch.atFrom[side], stretch.atTo[side]);
        stretch.least[side] = Math.max(stretch.least[side], subDown(ends, stray));
      }
    }
    return stretch;
  }

  /** Each side's lower bound at an argument; NaN where the function is undefined. */
  private double[] at(double argument) {
    function.evaluateAt(argument);
    return function.value.isEmpty()
        ? new double[] {Double.NaN, Double.NaN}
        : new double[] {function.value.lo, -function.value.hi};
  }

  /** A NaN in the second place changes nothing. */
  private static double lower(double value, double other) {
    return other < value ? other : value;
  }
}

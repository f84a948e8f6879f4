package io.certifront.interval.contract;

import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.StopSignal;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The exact range of a {@link UnivariateSubexpression}, however often its argument occurs in it.
 * Its domain is halved into pieces on which it is monotone, and tiny ones around its turning
 * points, but only where a query needs that. The pieces are kept for later queries.
 */
final class PiecewiseMonotoneRange {
  /** A bound is exact once it is within this share of a value that the function takes. */
  private static final double PRECISION = 1e-13;

  final UnivariateSubexpression function;

  private final StopSignal stop;
  private final Piece whole;
  private final PriorityQueue<Piece> open = new PriorityQueue<>();
  private int splitsLeft;
  private int visits;

  /** Side 0 is about the function, and side 1 about its negation, so both are minimised. */
  private static final class Piece implements Comparable<Piece> {
    final double from;
    final double to;

    /** For each side, a lower bound on the piece, and one at each end; NaN if that is unknown. */
    final double[] min = new double[2];

    final double[] atFrom;
    final double[] atTo;
    final @Nullable Piece parent;
    int direction;
    @Nullable Piece left;
    @Nullable Piece right;
    double key;

    Piece(@Nullable Piece parent, double from, double to, double[] atFrom, double[] atTo) {
      this.parent = parent;
      this.from = from;
      this.to = to;
      this.atFrom = atFrom;
      this.atTo = atTo;
    }

    @Override
    public int compareTo(Piece other) {
      return key < other.key ? -1 : key > other.key ? 1 : 0;
    }
  }

  /** For the function between two arguments, with at most this many halvings in all. */
  PiecewiseMonotoneRange(
      UnivariateSubexpression function, double from, double to, int budget, StopSignal stop) {
    this.stop = stop;
    this.function = function;
    splitsLeft = budget;
    whole = withBounds(new Piece(null, from, to, at(from), at(to)));
  }

  boolean covers(double lo, double hi) {
    return whole.from <= lo && hi <= whole.to;
  }

  /**
   * Encloses the values between two arguments that it covers. Returns the number of pieces visited.
   */
  int range(double lo, double hi, Interval out) {
    visits = 0;
    out.set(min(0, lo, hi), -min(1, lo, hi));
    return visits;
  }

  /**
   * Best first. The open pieces and those that {@code known} is a lower bound on cover the
   * arguments, so it may end at any time with the least of them.
   */
  private double min(int side, double lo, double hi) {
    double known = POSITIVE_INFINITY;
    open.clear();
    offer(whole, side, lo, hi);
    for (Piece piece = open.poll(); piece != null; piece = open.poll()) {
      visits++;
      known = lower(known, piece.from >= lo ? piece.atFrom[side] : known);
      known = lower(known, piece.to <= hi ? piece.atTo[side] : known);
      if (piece.key >= known - PRECISION * Math.min(1e100, 1 + Math.abs(known))) {
        return lower(known, piece.key);
      }
      if (piece.direction != 0) {
        known = lower(known, minOfMonotone(piece, side, lo, hi));
      } else if (piece.left != null || split(piece)) {
        offer(requireNonNull(piece.left), side, lo, hi);
        offer(requireNonNull(piece.right), side, lo, hi);
      } else {
        return piece.key;
      }
    }
    return known;
  }

  private void offer(Piece piece, int side, double lo, double hi) {
    if (piece.from <= hi && lo <= piece.to) {
      piece.key = piece.min[side];
      open.add(piece);
    }
  }

  private double minOfMonotone(Piece piece, int side, double lo, double hi) {
    boolean rises = (piece.direction > 0) == (side == 0);
    if (rises ? lo <= piece.from : piece.to <= hi) {
      return piece.min[side];
    }
    function.evaluateAt(rises ? lo : hi);
    double end = side == 0 ? function.value.lo : -function.value.hi;
    return end > piece.min[side] && !function.value.isEmpty() ? end : piece.min[side];
  }

  private boolean split(Piece piece) {
    double middle = Interval.middle(piece.from, piece.to);
    double spread = -piece.min[1] - piece.min[0];
    if (splitsLeft <= 0
        || !(piece.from < middle && middle < piece.to)
        || spread <= PRECISION * Math.min(1e100, 1 + Math.abs(piece.min[0]))
        || stop.isStopped()) {
      return false;
    }
    splitsLeft--;
    double[] atMiddle = at(middle);
    piece.left = withBounds(new Piece(piece, piece.from, middle, piece.atFrom, atMiddle));
    piece.right = withBounds(new Piece(piece, middle, piece.to, atMiddle, piece.atTo));
    for (Piece above = piece; above != null; above = above.parent) {
      for (int side = 0; side < 2; side++) {
        double halves =
            lower(requireNonNull(above.left).min[side], requireNonNull(above.right).min[side]);
        above.min[side] = halves > above.min[side] ? halves : above.min[side];
      }
    }
    return true;
  }

  private Piece withBounds(Piece piece) {
    boolean continuous = function.evaluate(piece.from, piece.to);
    piece.min[0] = function.value.isEmpty() ? POSITIVE_INFINITY : function.value.lo;
    piece.min[1] = function.value.isEmpty() ? POSITIVE_INFINITY : -function.value.hi;
    if (continuous) {
      Interval slope = function.derivative;
      piece.direction = slope.lo >= 0 ? 1 : slope.hi <= 0 ? -1 : 0;
      double maxSlope = Interval.magnitude(slope.lo, slope.hi);
      double deviation =
          piece.direction == 0 ? mulUp(mulUp(0.5, maxSlope), subUp(piece.to, piece.from)) : 0;
      for (int side = 0; side < 2; side++) {
        double ends = Math.min(piece.atFrom[side], piece.atTo[side]);
        piece.min[side] = Math.max(piece.min[side], subDown(ends, deviation));
      }
    }
    return piece;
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

package io.certifront.core.expression;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.ReverseOperations;
import io.certifront.core.arithmetic.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The broken line through a table's points. Its first and last pieces go on without end. Piece p
 * runs from knot p to knot p + 1.
 */
public final class PiecewiseLinear implements PiecewiseFunction {
  private final Coefficient[] xs;
  private final Coefficient[] ys;
  private final Coefficient[] slopes;
  private final boolean wholeArgument;
  private final int hash;

  /**
   * @param xs at least two, whose enclosures increase and do not touch
   * @param wholeArgument whether it is only ever applied to whole numbers, as a list is to an index
   */
  public PiecewiseLinear(List<Coefficient> xs, List<Coefficient> ys, boolean wholeArgument) {
    List<Coefficient> keptXs = new ArrayList<>();
    List<Coefficient> keptYs = new ArrayList<>();
    List<Coefficient> keptSlopes = new ArrayList<>();
    for (int k = 0; k < xs.size(); k++) {
      if (k + 1 < xs.size()) {
        Coefficient rise = ys.get(k + 1).add(ys.get(k).negate());
        Coefficient slope = rise.divide(xs.get(k + 1).add(xs.get(k).negate()));
        if (k > 0 && slope.add(keptSlopes.get(keptSlopes.size() - 1).negate()).isZero()) {
          // A knot where the line goes straight on would count as a kink.
          continue;
        }
        keptSlopes.add(slope);
      }
      keptXs.add(xs.get(k));
      keptYs.add(ys.get(k));
    }
    this.xs = keptXs.toArray(new Coefficient[0]);
    this.ys = keptYs.toArray(new Coefficient[0]);
    this.wholeArgument = wholeArgument;
    slopes = keptSlopes.toArray(new Coefficient[0]);
    hash = 31 * keptXs.hashCode() + keptYs.hashCode();
  }

  /** The knots, as x1, y1, x2, y2 and so on. */
  public List<Coefficient> coordinates() {
    List<Coefficient> coordinates = new ArrayList<>();
    for (int k = 0; k < xs.length; k++) {
      coordinates.addAll(List.of(xs[k], ys[k]));
    }
    return coordinates;
  }

  /** Whether all the points are proved to lie on one line. */
  public boolean isLinear() {
    return slopes.length == 1;
  }

  @Override
  public double value(double x) {
    int p = lastPiece(x);
    return middle(ys[p]) + middle(slopes[p]) * (x - middle(xs[p]));
  }

  @Override
  public void range(Interval out, double lo, double hi) {
    out.setEmpty();
    if (lo <= hi) {
      includeValueAt(out, lo);
      includeValueAt(out, hi);
      for (int k = firstPiece(lo) + 1, last = lastPiece(hi); k <= last; k++) {
        include(out, ys[k].enclosure());
      }
    }
  }

  @Override
  public void derivative(Interval out, double lo, double hi) {
    out.setEmpty();
    for (int p = firstPiece(lo), last = lastPiece(hi); p <= last; p++) {
      include(out, slopes[p].enclosure());
    }
  }

  /** A kink at an end of the interval does not bend the function within it. */
  @Override
  public void secondDerivative(Interval out, double lo, double hi) {
    out.set(0, 0);
    for (int k = firstPiece(lo) + 1, last = lastPiece(hi); k <= last; k++) {
      if (xs[k].enclosure().hi > lo && xs[k].enclosure().lo < hi) {
        Interval before = slopes[k - 1].enclosure();
        Interval after = slopes[k].enclosure();
        out.set(
            after.lo < before.hi ? NEGATIVE_INFINITY : out.lo,
            after.hi > before.lo ? POSITIVE_INFINITY : out.hi);
      }
    }
  }

  @Override
  public void narrow(Interval x, double lo, double hi) {
    double from = x.lo;
    double to = x.hi;
    int first = firstPiece(from);
    int last = lastPiece(to);
    while (first <= last && !solve(x, first, from, to, lo, hi)) {
      first++;
    }
    if (first > last) {
      x.setEmpty();
      return;
    }
    double firstLo = x.lo;
    double firstHi = x.hi;
    while (!solve(x, last, from, to, lo, hi)) {
      last--;
    }
    // Neighbouring pieces overlap by the width of their knot's enclosure.
    x.include(firstLo, firstHi, from, to);
  }

  /** A whole argument that has one value on a box has it near the box too. */
  @Override
  public Regularity regularity(double lo, double hi) {
    return (wholeArgument && lo == hi) || firstPiece(lo) == lastPiece(hi)
        ? Regularity.SMOOTH
        : Regularity.LIPSCHITZ;
  }

  @Override
  public @Nullable Rational exact(Rational x) {
    Interval near = x.enclosure();
    int p = firstPiece(near.lo);
    for (int last = lastPiece(near.hi); p < last; p++) {
      if (!xs[p + 1].isExact()) {
        return null;
      }
      if (x.compareTo(xs[p + 1].exact()) < 0) {
        break;
      }
    }
    Coefficient value = ys[p].add(slopes[p].multiply(Coefficient.of(x).add(xs[p].negate())));
    return value.isExact() ? value.exact() : null;
  }

  @Override
  public void vertices(double lo, double hi, VertexSink sink) {
    Interval end = new Interval();
    range(end, lo, lo);
    corners(lo, lo, end, sink);
    for (int k = firstPiece(lo) + 1, last = lastPiece(hi); k <= last; k++) {
      Interval x = xs[k].enclosure();
      corners(Math.max(lo, x.lo), Math.min(hi, x.hi), ys[k].enclosure(), sink);
    }
    range(end, hi, hi);
    corners(hi, hi, end, sink);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PiecewiseLinear that
        && wholeArgument == that.wholeArgument
        && Arrays.equals(xs, that.xs)
        && Arrays.equals(ys, that.ys);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** The knots, as two lists. Fingerprints hold this text, so it must not change. */
  @Override
  public String toString() {
    return Arrays.toString(xs) + ", " + Arrays.toString(ys);
  }

  /** The first piece that may reach as far as x. */
  private int firstPiece(double x) {
    int last = lastPiece(x);
    return last > 0 && xs[last].enclosure().hi >= x ? last - 1 : last;
  }

  /** The last piece that may start at or before x. */
  private int lastPiece(double x) {
    int low = 0;
    for (int high = slopes.length - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (xs[middle].enclosure().lo <= x) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** An infinite x stands for the values beyond the largest double. */
  private void includeValueAt(Interval out, double x) {
    for (int p = firstPiece(x), last = lastPiece(x); p <= last; p++) {
      // From the nearer knot, so that the value at a knot is as exact as the table's.
      int k = x >= xs[p + 1].enclosure().lo ? p + 1 : p;
      double lo = out.lo;
      double hi = out.hi;
      Interval knot = xs[k].enclosure();
      Interval slope = slopes[p].enclosure();
      Interval value = ys[k].enclosure();
      DirectedRounding.sub(
          out, Math.min(x, Double.MAX_VALUE), Math.max(x, -Double.MAX_VALUE), knot.lo, knot.hi);
      DirectedRounding.mul(out, out.lo, out.hi, slope.lo, slope.hi);
      DirectedRounding.add(out, out.lo, out.hi, value.lo, value.hi);
      out.set(Math.min(lo, out.lo), Math.max(hi, out.hi));
    }
  }

  /**
   * Encloses those x in [from, to] where piece p is in [lo, hi]. Returns false if there is none.
   */
  private boolean solve(Interval x, int p, double from, double to, double lo, double hi) {
    Interval knot = xs[p].enclosure();
    Interval value = ys[p].enclosure();
    Interval slope = slopes[p].enclosure();
    x.setEntire();
    ReverseOperations.mul(
        x, slope.lo, slope.hi, Rounding.subDown(lo, value.hi), Rounding.subUp(hi, value.lo));
    DirectedRounding.add(x, x.lo, x.hi, knot.lo, knot.hi);
    x.intersect(
        p == 0 ? from : Math.max(from, knot.lo),
        p == slopes.length - 1 ? to : Math.min(to, xs[p + 1].enclosure().hi));
    return !x.isEmpty();
  }

  private static void corners(double xLo, double xHi, Interval y, VertexSink sink) {
    sink.accept(xLo, y.lo);
    sink.accept(xLo, y.hi);
    if (xHi > xLo) {
      sink.accept(xHi, y.lo);
      sink.accept(xHi, y.hi);
    }
  }

  private static void include(Interval out, Interval more) {
    out.set(Math.min(out.lo, more.lo), Math.max(out.hi, more.hi));
  }

  private static double middle(Coefficient value) {
    return value.enclosure().middle();
  }
}

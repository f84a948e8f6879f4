package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.ReverseOperations;
import io.certifront.core.expression.Coefficient;

/** An operand of a term: {@code scale * column + offset}. Equal only if the same object. */
final class Argument {
  final int column;
  final Coefficient scale;
  final Coefficient offset;

  /** Whether it is the column itself. */
  final boolean plain;

  private final Interval scaleRange;
  private final Interval offsetRange;
  private final double scaleValue;
  private final double offsetValue;

  Argument(int column, Coefficient scale, Coefficient offset) {
    this.column = column;
    this.scale = scale;
    this.offset = offset;
    scaleRange = scale.enclosure();
    offsetRange = offset.enclosure();
    scaleValue = scaleRange.middle();
    offsetValue = offsetRange.middle();
    plain = scaleRange.lo == 1 && scaleRange.hi == 1 && offset.isZero();
  }

  /** The approximate value at a point of all columns. */
  double value(double[] point) {
    return valueAt(point[column]);
  }

  /** The approximate value at a value of the column. */
  double valueAt(double x) {
    return scaleValue * x + offsetValue;
  }

  /** 1 if it grows with its column, -1 if it falls, and 0 if that is not known. */
  int direction() {
    return scaleRange.lo > 0 ? 1 : scaleRange.hi < 0 ? -1 : 0;
  }

  void range(Interval out, double[] lower, double[] upper) {
    range(out, lower[column], upper[column]);
  }

  /** Encloses the values for a column in [lo, hi]. */
  void range(Interval out, double lo, double hi) {
    if (plain) {
      out.set(lo, hi);
    } else {
      DirectedRounding.mul(out, lo, hi, scaleRange.lo, scaleRange.hi);
      out.set(addDown(out.lo, offsetRange.lo), addUp(out.hi, offsetRange.hi));
    }
  }

  /** Narrows the column so that the value lies in a range, which is overwritten. */
  boolean narrow(Interval range, BoundPropagator bounds) {
    if (!plain && !range.isEmpty()) {
      DirectedRounding.sub(range, range.lo, range.hi, offsetRange.lo, offsetRange.hi);
      double lo = range.lo;
      double hi = range.hi;
      range.set(bounds.lower[column], bounds.upper[column]);
      ReverseOperations.mul(range, scaleRange.lo, scaleRange.hi, lo, hi);
    }
    return bounds.suggest(column, range.lo, range.hi);
  }

  Sum toSum() {
    return new Sum().add(column, scale).addConstant(offset);
  }
}

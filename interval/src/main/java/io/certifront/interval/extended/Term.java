package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Interval;

/**
 * Defines an auxiliary column as a nonlinear function of one or two arguments, whose columns come
 * before it. The function is defined at every feasible point.
 */
public abstract class Term implements NonlinearHandler {
  final int column;
  final Argument first;

  /** The first again, where there is only one. */
  final Argument second;

  private final Argument[] arguments;

  Term(int column, Argument... arguments) {
    this.column = column;
    this.arguments = arguments;
    first = arguments[0];
    second = arguments[arguments.length - 1];
  }

  @Override
  public int column() {
    return column;
  }

  @Override
  public Argument[] arguments() {
    return arguments;
  }

  /** Encloses the values where the arguments lie in x and y and the function is defined. */
  abstract void range(Interval out, Interval x, Interval y);

  /** Whether the function is defined on the whole of x by y. */
  abstract boolean isDefined(Interval x, Interval y);

  /** Narrows x and y, keeping the points where the function has a value in [lo, hi]. */
  abstract void narrow(Interval x, Interval y, double lo, double hi);

  /** Narrows the column by its arguments, and those by the column. False if nothing is left. */
  final boolean propagate(BoundPropagator bounds, Interval x, Interval y, Interval value) {
    first.range(x, bounds.lower, bounds.upper);
    second.range(y, bounds.lower, bounds.upper);
    range(value, x, y);
    if (!bounds.suggest(column, value.lo, value.hi)) {
      return false;
    }
    double lo = bounds.lower[column];
    double hi = bounds.upper[column];
    if (lo <= value.lo && value.hi <= hi && isDefined(x, y)) {
      return true;
    }
    narrow(x, y, Math.max(lo, value.lo), Math.min(hi, value.hi));
    return first.narrow(x, bounds) && (arguments.length == 1 || second.narrow(y, bounds));
  }

  /** 1 or -1 if the argument has that sign, or is zero, throughout the bounds; else 0. */
  static int sign(Argument argument, double[] lower, double[] upper) {
    Interval range = new Interval();
    argument.range(range, lower, upper);
    return range.lo >= 0 ? 1 : range.hi <= 0 ? -1 : 0;
  }
}

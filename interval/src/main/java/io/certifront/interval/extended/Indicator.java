package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Interval;

/** The ranges that a column has where a binary variable is 0, and where it is 1. */
final class Indicator {
  final int binary;
  final int column;
  final Interval[] ranges;

  Indicator(int binary, int column, double lo, double hi) {
    this.binary = binary;
    this.column = column;
    ranges = new Interval[] {new Interval(lo, hi), new Interval(lo, hi)};
  }

  /** The value of the binary that fixes the column; -1 if neither does. */
  int off() {
    return ranges[0].lo == ranges[0].hi ? 0 : ranges[1].lo == ranges[1].hi ? 1 : -1;
  }

  /** Encloses an argument of the column for a value of the binary. False if that cannot be. */
  boolean range(Argument argument, int value, Estimators estimators, Interval out) {
    double lo = Math.max(ranges[value].lo, estimators.lower[column]);
    double hi = Math.min(ranges[value].hi, estimators.upper[column]);
    argument.range(out, lo, hi);
    return lo <= hi;
  }

  /** Whether that range rests on no local bound, at its upper or its lower end. */
  boolean isGlobal(int value, boolean upper, Estimators estimators) {
    return upper
        ? estimators.upper[column] >= Math.min(ranges[value].hi, estimators.globalUpper[column])
        : estimators.lower[column] <= Math.max(ranges[value].lo, estimators.globalLower[column]);
  }
}

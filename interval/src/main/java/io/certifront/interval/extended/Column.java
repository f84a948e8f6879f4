package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.Coefficient;
import org.jspecify.annotations.Nullable;

/** What is known of a column while a formulation is built. */
final class Column {
  /** Holds the column at every feasible point. */
  final Interval range;

  final boolean integer;

  /** The definition of a nonlinear column. */
  @Nullable Term term;

  /** The definition of a linear auxiliary column. */
  @Nullable Sum sum;

  /** The column as an argument. */
  final Argument argument;

  Column(int index, Interval range, boolean integer) {
    this.range = range;
    this.integer = integer;
    argument = new Argument(index, Coefficient.ONE, Coefficient.ZERO);
    if (integer) {
      range.set(Math.ceil(range.lo) + 0.0, Math.floor(range.hi));
    }
  }

  boolean isBinary() {
    return integer && range.lo == 0 && range.hi == 1;
  }
}

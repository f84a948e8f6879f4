package io.certifront.core.model;

import io.certifront.core.api.Range;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.Coefficient;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values that a catalogue variable may take. The solver's variable is the position in this
 * list, counted from 1, and results show the value.
 *
 * @param entries in increasing order
 */
public record Catalogue(List<Entry> entries) {
  /** A value, as the nearest double, as an enclosure, and as a fraction if it is one. */
  public record Entry(double nearest, Range enclosure, @Nullable Rational exact) {
    public static Entry of(Coefficient value) {
      Interval range = value.enclosure();
      double nearest = value.isExact() ? value.exact().approximate() : range.middle();
      return new Entry(
          nearest, new Range(range.lo, range.hi), value.isExact() ? value.exact() : null);
    }
  }

  /** The entry at the nearest position. */
  public Entry at(double position) {
    return entries.get((int) Interval.clamp(Math.rint(position), 1, entries.size()) - 1);
  }

  /** The position of the nearest value. */
  public int position(double value) {
    int position = 1;
    while (position < entries.size()
        && value - at(position).nearest() > at(position + 1).nearest() - value) {
      position++;
    }
    return position;
  }
}

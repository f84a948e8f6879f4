package io.certifront.core.model;

import io.certifront.core.api.Range;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.Coefficient;
import java.util.List;

/**
 * The values that a catalogue variable may take. The solver's variable is the position in this
 * list, counted from 1, and results show the value.
 *
 * @param entries in increasing order
 */
public record Catalogue(List<Entry> entries) {
  /** A value, as the nearest double and as an enclosure. */
  public record Entry(double nearest, Range enclosure) {
    public static Entry of(Coefficient value) {
      Interval range = value.enclosure();
      double nearest = value.isExact() ? value.exact().approximate() : range.middle();
      return new Entry(nearest, new Range(range.lo, range.hi));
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

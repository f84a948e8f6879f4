package io.certifront.interval.cuts;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.interval.lp.Row;
import java.util.ArrayList;
import java.util.List;

/**
 * A combination of rows, as the identity {@code sum = multiplier(0) s(0) + multiplier(1) s(1) +
 * ...} where s(i) is the activity of row i. At each feasible point it holds for some numbers within
 * the intervals.
 */
final class Aggregation {
  /** A row, and the interval of its multiplier. */
  record Member(Row row, double low, double high) {}

  private final Interval multiplier = new Interval();
  final IntervalSum sum;
  final List<Member> members = new ArrayList<>();

  Aggregation(int columns) {
    sum = new IntervalSum(columns);
  }

  void clear() {
    sum.clear();
    members.clear();
  }

  void add(Row row, double low, double high) {
    sum.add(row, low, high);
    members.add(new Member(row, low, high));
  }

  /** Becomes the other combination, or its negative. */
  void copy(Aggregation other, boolean negated) {
    clear();
    for (int k = 0; k < other.sum.size; k++) {
      int j = other.sum.columns[k];
      if (!other.sum.isZero(j)) {
        double low = other.sum.lows[j];
        double high = other.sum.highs[j];
        sum.add(j, negated ? -high : low, negated ? -low : high);
      }
    }
    for (Member member : other.members) {
      members.add(negated ? new Member(member.row, -member.high, -member.low) : member);
    }
  }

  /** Adds the multiple of the row that cancels the column exactly, if there is one. */
  boolean eliminate(int column, Row row) {
    int k = 0;
    while (row.column(k) != column) {
      k++;
    }
    if (!(row.low(k) > 0 || row.high(k) < 0)) {
      return false;
    }
    DirectedRounding.div(
        multiplier, -sum.highs[column], -sum.lows[column], row.low(k), row.high(k));
    add(row, multiplier.lo, multiplier.hi);
    sum.cancel(column);
    return true;
  }
}

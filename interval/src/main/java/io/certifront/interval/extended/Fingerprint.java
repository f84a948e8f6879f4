package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Interval;
import io.certifront.interval.lp.Row;
import java.util.List;

/** A hash of what the columns of a formulation mean, which is the same in every process. */
final class Fingerprint {
  private long hash;

  private Fingerprint() {}

  /** The rows define the sums, and a term's range on one box tells its function. */
  static long of(List<Row> rows, List<Term> terms) {
    Fingerprint print = new Fingerprint();
    for (Row row : rows) {
      print.add(row.lower(), row.upper());
      for (int k = 0; k < row.size(); k++) {
        print.add(row.column(k), row.value(k));
      }
    }
    Interval range = new Interval();
    for (Term term : terms) {
      term.range(range, new Interval(0.3, 1.7), new Interval(0.6, 2.9));
      print.add(range.lo, range.hi);
      for (Argument argument : term.arguments()) {
        print.add(term.column, argument.column);
        print.add(argument.valueAt(0), argument.valueAt(1));
      }
    }
    return print.hash;
  }

  private void add(double first, double second) {
    mix(Double.doubleToLongBits(first));
    mix(Double.doubleToLongBits(second));
  }

  private void mix(long bits) {
    hash = (hash ^ bits) * 0x9E3779B97F4A7C15L + 1;
    hash ^= hash >>> 29;
  }
}

package io.certifront.interval.extended;

import io.certifront.interval.lp.Row;
import java.util.List;

/**
 * For each bound of each column, the rows and terms that may derive something when it is tightened.
 * The rows are numbered first, and the terms after them.
 */
final class Occurrences {
  /** The work of visiting one entry of a row, and one term. */
  static final long ENTRY_COST = 4;

  static final long TERM_COST = 100;

  final Row[] rows;
  final Term[] terms;
  final int[][] ofLower;
  final int[][] ofUpper;

  /** The work of visiting everything once, generously. */
  final long sweepCost;

  Occurrences(int columns, List<Row> rowList, List<Term> termList) {
    rows = rowList.toArray(new Row[0]);
    terms = termList.toArray(new Term[0]);
    IntLists lower = new IntLists(columns);
    IntLists upper = new IntLists(columns);
    long cost = 1000 + 2 * TERM_COST * terms.length;
    for (int item = 0; item < rows.length; item++) {
      Row row = rows[item];
      boolean hasLeft = row.lower() > Double.NEGATIVE_INFINITY;
      boolean hasRight = row.upper() < Double.POSITIVE_INFINITY;
      cost += 20 + 6 * ENTRY_COST * row.size();
      for (int k = 0; k < row.size(); k++) {
        if ((hasRight && row.high(k) > 0) || (hasLeft && row.low(k) < 0)) {
          lower.add(row.column(k), item);
        }
        if ((hasRight && row.low(k) < 0) || (hasLeft && row.high(k) > 0)) {
          upper.add(row.column(k), item);
        }
      }
    }
    for (int t = 0; t < terms.length; t++) {
      lower.add(terms[t].column, rows.length + t);
      upper.add(terms[t].column, rows.length + t);
      for (Argument argument : terms[t].arguments()) {
        lower.add(argument.column, rows.length + t);
        upper.add(argument.column, rows.length + t);
      }
    }
    ofLower = lower.toArrays();
    ofUpper = upper.toArrays();
    sweepCost = cost;
  }
}

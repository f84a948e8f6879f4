package io.certifront.prover.lp.cuts;

import io.certifront.prover.lp.program.Cut;
import java.util.ArrayList;
import java.util.List;

/** A combination of rows. Its sum over the columns equals that of the rows' activities. */
final class Aggregation {
  final SparseSum sum;
  final List<Cut> rows = new ArrayList<>();
  final List<Double> multipliers = new ArrayList<>();

  Aggregation(int columnCount) {
    sum = new SparseSum(columnCount);
  }

  void clear() {
    sum.clear();
    rows.clear();
    multipliers.clear();
  }

  void add(Cut row, double multiplier) {
    sum.add(row.row(), multiplier);
    rows.add(row);
    multipliers.add(multiplier);
  }

  /** Becomes a multiple of another. */
  void copy(Aggregation other, double factor) {
    clear();
    for (int i = 0; i < other.rows.size(); i++) {
      add(other.rows.get(i), factor * other.multipliers.get(i));
    }
  }

  /** Adds the multiple of a row that cancels one of its columns. */
  void eliminate(int column, Cut row) {
    int k = 0;
    while (row.row().column(k) != column) {
      k++;
    }
    add(row, -sum.values[column] / row.row().value(k));
  }
}

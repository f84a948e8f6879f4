package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.subDown;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.interval.lp.Row;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A function of a column that takes one of a list of values, each chosen by a binary. It is linear
 * in those binaries, so both its sides are exact.
 */
final class ChoiceHandler implements NonlinearHandler {
  private final UnivariateTerm term;
  private final Argument[] binaries;

  /** The function's value for each binary, and then where none is on. Empty if that cannot be. */
  private final Interval[] values;

  private ChoiceHandler(
      UnivariateTerm term, Row definition, boolean exhaustive, ColumnTable table) {
    this.term = term;
    binaries = new Argument[definition.size() - 1];
    values = new Interval[definition.size()];
    int own = position(definition, term.first.column);
    for (int k = 0; k < definition.size(); k++) {
      Interval x = new Interval(definition.lower(), definition.upper());
      int choice = k == own ? binaries.length : k < own ? k : k - 1;
      if (k != own) {
        binaries[choice] = table.get(definition.column(k)).argument;
        DirectedRounding.sub(x, x.lo, x.hi, definition.low(k), definition.high(k));
      }
      DirectedRounding.div(x, x.lo, x.hi, definition.low(own), definition.high(own));
      Interval range = table.get(term.first.column).range;
      x.intersect(range.lo, range.hi);
      if (x.isEmpty() || (k == own && exhaustive)) {
        x.setEmpty();
      } else {
        term.first.range(x, x.lo, x.hi);
        term.function.range(x, x.lo, x.hi);
      }
      values[choice] = x;
    }
  }

  /** Finds equations in one column and binaries of which some row allows at most one. */
  static List<NonlinearHandler> detect(List<Row> rows, List<Term> terms, ColumnTable table) {
    IntLists lists = new IntLists(table.size());
    for (int r = 0; r < rows.size() && !terms.isEmpty(); r++) {
      for (int k = isPacking(rows.get(r), table) ? rows.get(r).size() - 1 : -1; k >= 0; k--) {
        lists.add(rows.get(r).column(k), r);
      }
    }
    int[][] packingsOf = lists.toArrays();
    Map<Integer, Row> definitions = new HashMap<>();
    BitSet exhaustive = new BitSet();
    for (Row row : rows) {
      int chosen = terms.isEmpty() ? -1 : definedColumn(row, table);
      for (int r :
          chosen < 0 ? new int[0] : packingsOf[row.column(row.column(0) == chosen ? 1 : 0)]) {
        Row packing = rows.get(r);
        if (covers(packing, row, chosen)) {
          definitions.put(chosen, row);
          exhaustive.set(
              chosen, packing.lower() == packing.upper() && packing.size() == row.size() - 1);
          break;
        }
      }
    }
    List<NonlinearHandler> handlers = new ArrayList<>();
    for (Term term : terms) {
      Row definition = definitions.get(term.first.column);
      if (definition != null && term instanceof UnivariateTerm univariate) {
        ChoiceHandler handler =
            new ChoiceHandler(univariate, definition, exhaustive.get(term.first.column), table);
        if (handler.isModerate()) {
          handlers.add(handler);
        }
      }
    }
    return handlers;
  }

  /** Whether the row says that at most one of some binaries is on. */
  private static boolean isPacking(Row row, ColumnTable table) {
    double unit = row.size() > 1 && row.isExact() ? row.low(0) : 0;
    boolean packing = unit != 0 && (unit > 0 ? row.upper() : row.lower()) == unit;
    for (int k = 0; k < row.size() && packing; k++) {
      packing = row.low(k) == unit && isZeroOrOne(table.get(row.column(k)));
    }
    return packing;
  }

  /** The one column of an equation that is no binary; -1 if there is no such column. */
  private static int definedColumn(Row row, ColumnTable table) {
    if (row.size() < 3 || !row.isEquation()) {
      return -1;
    }
    int found = -1;
    for (int k = 0; k < row.size(); k++) {
      if (!isZeroOrOne(table.get(row.column(k)))) {
        if (found >= 0 || (row.low(k) <= 0 && row.high(k) >= 0)) {
          return -1;
        }
        found = row.column(k);
      }
    }
    return found;
  }

  private static boolean isZeroOrOne(Column column) {
    return column.integer && column.range.lo >= 0 && column.range.hi <= 1;
  }

  private static boolean covers(Row packing, Row definition, int chosen) {
    boolean covers = true;
    for (int k = 0; k < definition.size() && covers; k++) {
      covers = definition.column(k) == chosen || position(packing, definition.column(k)) >= 0;
    }
    return covers;
  }

  /** The entry of a column; -1 if there is none. */
  private static int position(Row row, int column) {
    int low = 0;
    for (int high = row.size() - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (row.column(middle) < column) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return row.column(low) == column ? low : -1;
  }

  /** Whether every value is known closely, and is small enough for a row. */
  private boolean isModerate() {
    boolean moderate = true;
    for (Interval value : values) {
      double size = Interval.magnitude(value.lo, value.hi);
      moderate &= value.isEmpty() || (size < 1e10 && value.hi - value.lo < 1e-10 * (1 + size));
    }
    return moderate;
  }

  @Override
  public int column() {
    return term.column;
  }

  @Override
  public Argument[] arguments() {
    return binaries;
  }

  @Override
  public double value(double[] point) {
    return term.value(point);
  }

  @Override
  public boolean usesIntegrality() {
    return true;
  }

  @Override
  public boolean isConvex(int sign) {
    return true;
  }

  @Override
  public void estimate(int sign, Estimators estimators) {
    // Any number is true of an impossible choice, and the largest makes it the least attractive.
    double largest = Double.NEGATIVE_INFINITY;
    for (int choice = 0; choice < values.length; choice++) {
      largest = Math.max(largest, lowerValue(choice, sign, largest));
    }
    double base = lowerValue(binaries.length, sign, largest);
    Estimator estimator = estimators.add(base);
    for (int choice = 0; choice < binaries.length; choice++) {
      estimator.add(binaries[choice], subDown(lowerValue(choice, sign, largest), base));
    }
  }

  private double lowerValue(int choice, int sign, double ifImpossible) {
    Interval value = values[choice];
    return value.isEmpty() ? ifImpossible : sign > 0 ? value.lo : -value.hi;
  }
}

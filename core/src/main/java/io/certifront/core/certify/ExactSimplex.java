package io.certifront.core.certify;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Decides in exact fractions whether linear rows and bounds have a common solution, by the simplex
 * method of Dutertre and de Moura (2006) with Bland's rule. A row enters the tableau only once it
 * is violated, so a start that is nearly feasible leaves little to do.
 */
public final class ExactSimplex {
  /** An unknown, or the value of a row. A bound that is null is infinite. */
  public static final class Column {
    final @Nullable Rational lower;
    final @Nullable Rational upper;
    Rational value;

    public Column(@Nullable Rational lower, @Nullable Rational upper, Rational start) {
      this.lower = lower;
      this.upper = upper;
      value = start;
    }

    /** 1 if the value is too high, -1 if it is too low, and else 0. */
    int violation() {
      if (lower != null && value.compareTo(lower) < 0) {
        return -1;
      }
      return upper != null && value.compareTo(upper) > 0 ? 1 : 0;
    }

    boolean canMove(int direction) {
      Rational bound = direction > 0 ? upper : lower;
      return bound == null || direction * value.compareTo(bound) < 0;
    }

    void moveToViolatedBound() {
      value = violation() == 0 ? value : Objects.requireNonNull(violation() > 0 ? upper : lower);
    }
  }

  private final WorkCounter counter;
  private final long limit;
  private final Map<Integer, Column> columns = new HashMap<>();

  /** The rows that are not in the tableau, by their columns' keys. */
  private final Map<Integer, ExactRow> waiting = new TreeMap<>();

  /** Each basic column, in terms of the others. */
  private final Map<Integer, ExactRow> tableau = new TreeMap<>();

  private boolean gaveUp;

  /** It gives up once the counter has passed the limit. */
  public ExactSimplex(WorkCounter counter, long limit) {
    this.counter = counter;
    this.limit = limit;
  }

  boolean has(int key) {
    return columns.containsKey(key);
  }

  /** Its bounds are in order. */
  public void addUnknown(int key, Column column) {
    column.moveToViolatedBound();
    columns.put(key, column);
  }

  /** Its terms are unknowns that have been added. */
  public void addRow(int key, ExactRow row, @Nullable Rational lower, @Nullable Rational upper) {
    columns.put(key, new Column(lower, upper, Rational.ZERO));
    waiting.put(key, row);
  }

  /**
   * The keys of rows and unknowns whose bounds contradict each other. The first is then dropped, so
   * that the next call finds another set. Null if there is none, or the work is too much.
   */
  public @Nullable List<Integer> nextConflict() {
    while (mayGoOn()) {
      Integer leaving = firstViolated();
      if (leaving == null) {
        if (!admitViolatedRows()) {
          return null;
        }
        continue;
      }
      ExactRow row = Objects.requireNonNull(tableau.remove(leaving));
      Integer entering = firstMovable(row, -column(leaving).violation());
      if (entering == null) {
        List<Integer> conflict = new ArrayList<>(List.of(leaving));
        conflict.addAll(row.terms().keySet());
        // Rows that still wait may hold this column, so it stays, without bounds.
        columns.put(leaving, new Column(null, null, column(leaving).value));
        tableau.put(leaving, row);
        return conflict;
      }
      pivot(leaving, row, entering);
    }
    return null;
  }

  /** The first member of the last conflict, in terms of the others. */
  public ExactRow definition(int key) {
    return Objects.requireNonNull(tableau.get(key));
  }

  private boolean mayGoOn() {
    gaveUp = gaveUp || counter.work() > limit || counter.isStopped();
    return !gaveUp;
  }

  private @Nullable Integer firstViolated() {
    for (Integer key : tableau.keySet()) {
      counter.add(200);
      if (column(key).violation() != 0) {
        return key;
      }
    }
    return null;
  }

  private @Nullable Integer firstMovable(ExactRow row, int direction) {
    for (Map.Entry<Integer, Rational> term : row.terms().entrySet()) {
      if (column(term.getKey()).canMove(direction * term.getValue().signum())) {
        return term.getKey();
      }
    }
    return null;
  }

  /** Returns whether there was one. */
  private boolean admitViolatedRows() {
    int before = waiting.size();
    Iterator<Map.Entry<Integer, ExactRow>> rows = waiting.entrySet().iterator();
    while (rows.hasNext() && mayGoOn()) {
      Map.Entry<Integer, ExactRow> next = rows.next();
      Column column = column(next.getKey());
      column.value = valueOf(next.getValue());
      if (column.violation() != 0) {
        ExactRow row = next.getValue().copy();
        for (Integer key : next.getValue().terms().keySet()) {
          ExactRow definition = tableau.get(key);
          if (definition != null) {
            row.substitute(key, definition, counter);
          }
        }
        tableau.put(next.getKey(), row);
        rows.remove();
      }
    }
    return waiting.size() < before;
  }

  /** Once the work is too much it leaves the tableau half changed, which is then never read. */
  private void pivot(int leaving, ExactRow row, int entering) {
    ExactRow definition = row.solvedFor(entering, leaving, counter);
    column(leaving).moveToViolatedBound();
    column(entering).value = valueOf(definition);
    for (Map.Entry<Integer, ExactRow> other : tableau.entrySet()) {
      if (other.getValue().terms().containsKey(entering) && mayGoOn()) {
        other.getValue().substitute(entering, definition, counter);
        column(other.getKey()).value = valueOf(other.getValue());
      }
    }
    tableau.put(entering, definition);
  }

  private Rational valueOf(ExactRow row) {
    Rational sum = row.constant();
    for (Map.Entry<Integer, Rational> term : row.terms().entrySet()) {
      sum = sum.add(term.getValue().multiply(column(term.getKey()).value));
      counter.add(ExactRow.costOf(sum));
    }
    return sum;
  }

  private Column column(int key) {
    return Objects.requireNonNull(columns.get(key));
  }
}

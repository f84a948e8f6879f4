package io.certifront.interval.nodelp;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.cuts.CoefficientTightening;
import io.certifront.interval.cuts.CutPool;
import io.certifront.interval.extended.ExtendedFormulation;
import io.certifront.interval.lp.LpBasis;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.RowPresolver;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the rows of the linear program valid and few. The model's rows stay. A global cut stays
 * while it is of use, and an integer cut then waits in a pool. A local cut stays only within its
 * node.
 */
final class LpRows {
  /** A cut that has been slack in this many solves in a row is removed. */
  private static final int MAX_AGE = 3;

  /** Removing rows costs a new factorisation, so it waits until this share of them is old. */
  private static final double OLD_SHARE = 0.1;

  private enum Kind {
    MODEL,
    OBJECTIVE,
    /** A global cut that would be costly to find again. */
    POOLED_CUT,
    GLOBAL_CUT,
    LOCAL_CUT
  }

  private static final class Entry {
    final Row row;
    final Kind kind;
    int age;

    /** The last move whose basis holds the row at a side. */
    long neededAt;

    Entry(Row row, Kind kind) {
      this.row = row;
      this.kind = kind;
    }
  }

  final CutPool pool;

  private final LpSolver lp;
  private final int columns;
  private final int firstObjective;
  private final WorkCounter counter;
  private final IdentityHashMap<Row, Entry> byRow = new IdentityHashMap<>();

  /** In the order of the solver's rows. */
  private final List<Entry> entries = new ArrayList<>();

  /** The model's rows that stronger ones have replaced. An old basis may still name them. */
  private final Set<Row> replaced = new HashSet<>();

  private long moves;

  LpRows(LpSolver lp, ExtendedFormulation formulation, WorkCounter counter) {
    this.lp = lp;
    this.counter = counter;
    columns = formulation.columns();
    firstObjective = formulation.objectiveColumn(0);
    pool = new CutPool(counter);
    for (Row row : formulation.presolvedRows()) {
      add(row, Kind.MODEL);
    }
  }

  void add(Row row, boolean global) {
    add(row, global ? Kind.GLOBAL_CUT : Kind.LOCAL_CUT);
  }

  void addIntegerCut(Row row, boolean global) {
    add(row, global ? Kind.POOLED_CUT : Kind.LOCAL_CUT);
  }

  /** Replaces the rows that define the objective, in columns after those of the formulation. */
  void setObjectiveRows(List<Row> rows) {
    remove(entry -> entry.kind == Kind.OBJECTIVE);
    for (Row row : rows) {
      add(row, Kind.OBJECTIVE);
    }
  }

  /** Shrinks the big coefficients in the model's rows, and drops the rows that the bounds imply. */
  void tightenModel(boolean[] integer, double[] globalLower, double[] globalUpper) {
    List<Row> stronger = new ArrayList<>();
    RowPresolver presolver = new RowPresolver(globalLower, globalUpper, firstObjective, counter);
    remove(
        entry -> {
          if (entry.kind != Kind.MODEL) {
            return false;
          }
          counter.add(50L * entry.row.size());
          Row row =
              presolver.isRedundant(entry.row)
                  ? Row.FREE
                  : CoefficientTightening.tighten(entry.row, integer, globalLower, globalUpper);
          if (row.equals(entry.row)) {
            return false;
          }
          stronger.add(row);
          replaced.add(entry.row);
          return true;
        });
    for (Row row : stronger) {
      add(row, Kind.MODEL);
    }
  }

  /** Drops every local cut, but for those of this basis, which it restores. */
  void moveTo(@Nullable LpBasis basis) {
    long move = ++moves;
    List<Row> tight = basis == null ? List.of() : basis.tightRows();
    List<Row> missing = new ArrayList<>();
    for (Row row : tight) {
      Entry entry = byRow.get(row);
      if (entry != null) {
        entry.neededAt = move;
      } else if (!replaced.contains(row)
          && (row.size() == 0 || row.column(row.size() - 1) < columns)) {
        missing.add(row);
      }
    }
    counter.add(20L * tight.size());
    remove(e -> e.neededAt != move && (e.kind == Kind.LOCAL_CUT || e.age >= MAX_AGE));
    for (Row row : missing) {
      addIntegerCut(row, pool.remove(row));
    }
    if (basis != null) {
      lp.setBasis(basis);
    }
  }

  /** Call it after a solve. */
  void age() {
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      if (entry.kind != Kind.MODEL && entry.kind != Kind.OBJECTIVE) {
        entry.age = lp.isTight(i) ? 0 : entry.age + 1;
      }
    }
    counter.add(4L * entries.size());
  }

  /** Removes the cuts that have been slack for this many solves, if there are enough of them. */
  void removeOld(int minAge) {
    int old = 0;
    for (int i = 0; i < entries.size(); i++) {
      old += entries.get(i).age >= minAge ? 1 : 0;
    }
    if (old > OLD_SHARE * lp.rowCount()) {
      remove(entry -> entry.age >= minAge);
    }
  }

  void removeOld() {
    removeOld(MAX_AGE);
  }

  private void add(Row row, Kind kind) {
    if (!row.isFree() && !byRow.containsKey(row)) {
      Entry entry = new Entry(row, kind);
      byRow.put(row, entry);
      entries.add(entry);
      lp.addRow(row);
      counter.add(15L * row.size() + 100);
    }
  }

  private void remove(Predicate<Entry> test) {
    Entry[] before = entries.toArray(new Entry[0]);
    entries.clear();
    lp.removeRows(
        index -> {
          Entry entry = before[index];
          if (!test.test(entry)) {
            entries.add(entry);
            return false;
          }
          byRow.remove(entry.row);
          if (entry.kind == Kind.POOLED_CUT) {
            pool.add(entry.row);
          }
          return true;
        });
    counter.add(10L * before.length);
  }
}

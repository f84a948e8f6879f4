package io.certifront.interval.nodelp;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.extended.ExtendedFormulation;
import io.certifront.interval.lp.LpBasis;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the rows of the linear program valid and few. The model's rows come first and always stay.
 * A global cut stays while it is of use. A local cut stays only within the node that it holds in.
 */
final class LpRows {
  /** A cut that has been slack in this many solves in a row is removed. */
  private static final int MAX_AGE = 10;

  /** Removing rows costs a new factorisation, so it waits until this share of them is old. */
  private static final double OLD_SHARE = 0.1;

  private static final class Cut {
    final boolean global;
    int age;
    boolean ofObjective;

    Cut(boolean global) {
      this.global = global;
    }
  }

  private final LpSolver lp;
  private final int columns;
  private final WorkCounter counter;
  private final IdentityHashMap<Row, Cut> cuts = new IdentityHashMap<>();
  private final Set<Row> model = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Row> needed = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Cut> byIndex = new ArrayList<>();

  LpRows(LpSolver lp, ExtendedFormulation formulation, WorkCounter counter) {
    columns = formulation.columns();
    List<Row> modelRows = formulation.rows();
    this.lp = lp;
    this.counter = counter;
    modelRows.forEach(lp::addRow);
    model.addAll(modelRows);
  }

  void add(Row row, boolean global) {
    if (!row.isFree() && !cuts.containsKey(row)) {
      Cut cut = new Cut(global);
      cuts.put(row, cut);
      byIndex.add(cut);
      lp.addRow(row);
    }
  }

  /** Replaces the rows that define the objective, in columns after those of the formulation. */
  void setObjectiveRows(List<Row> rows) {
    remove((row, cut) -> cut.ofObjective);
    for (Row row : rows) {
      add(row, true);
      byIndex.get(byIndex.size() - 1).ofObjective = true;
    }
  }

  /** Drops every local cut, but for those of this basis, which it restores. */
  void moveTo(@Nullable LpBasis basis) {
    needed.clear();
    List<Row> tight = basis == null ? List.of() : basis.tightRows();
    counter.add(20L * (tight.size() + byIndex.size()));
    for (Row row : tight) {
      if (!model.contains(row) && (row.size() == 0 || row.column(row.size() - 1) < columns)) {
        needed.add(row);
      }
    }
    remove((row, cut) -> (!cut.global || cut.age >= MAX_AGE) && !needed.contains(row));
    for (Row row : tight) {
      if (needed.contains(row)) {
        add(row, false);
      }
    }
    if (basis != null) {
      lp.setBasis(basis);
    }
  }

  /** Call it after a solve. */
  void age() {
    for (int c = 0; c < byIndex.size(); c++) {
      Cut cut = byIndex.get(c);
      cut.age = cut.ofObjective || lp.isTight(model.size() + c) ? 0 : cut.age + 1;
    }
  }

  /** Removes the cuts that have been slack for this many solves, if there are enough of them. */
  void removeOld(int minAge) {
    int old = 0;
    for (int c = 0; c < byIndex.size(); c++) {
      old += byIndex.get(c).age >= minAge ? 1 : 0;
    }
    if (old > OLD_SHARE * lp.rowCount()) {
      remove((row, cut) -> cut.age >= minAge);
    }
  }

  void removeOld() {
    removeOld(MAX_AGE);
  }

  private void remove(BiPredicate<Row, Cut> test) {
    List<Cut> before = List.copyOf(byIndex);
    byIndex.clear();
    lp.removeRows(
        index -> {
          if (index < model.size()) {
            return false;
          }
          Cut cut = before.get(index - model.size());
          boolean removed = test.test(lp.row(index), cut);
          if (removed) {
            cuts.remove(lp.row(index));
          } else {
            byIndex.add(cut);
          }
          return removed;
        });
  }
}

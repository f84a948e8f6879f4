package io.certifront.core.certify;

import io.certifront.core.algebra.SparseVector;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the exact value of a constraint at the solution that an {@link ExistenceProof} encloses,
 * where intervals cannot decide it. With the other variables at their exact values, such a
 * constraint is mostly a constant plus a linear combination of the solved rows. If it is not, it
 * may become one once the linear rows are put into the others, as with a balance of flows that is
 * multiplied by a concentration.
 */
final class DependentRows {
  private static final long MAX_WORK = 500_000_000;

  private final Basis basis;
  private final BitSet solved;
  private final WorkCounter counter;
  private final long limit;
  private final Substitution substitution;
  private final Map<Integer, ExactRow> rows = new HashMap<>();
  private boolean linearRowsAreEliminated;

  /**
   * @param values each variable's exact value at the solution; null where it is only enclosed
   */
  DependentRows(
      CompiledProblem problem,
      Basis basis,
      BitSet solved,
      IntFunction<@Nullable Rational> values,
      WorkCounter counter) {
    this.basis = basis;
    this.solved = solved;
    this.counter = counter;
    limit = counter.work() + MAX_WORK;
    substitution = new Substitution(problem, values, counter);
  }

  /** The function must be defined at the solution. Null if its value is not found. */
  @Nullable Rational valueOf(int function) {
    Rational value = remainder(function);
    if (value == null && !linearRowsAreEliminated) {
      eliminateLinearRows();
      value = remainder(function);
    }
    return value;
  }

  private @Nullable Rational remainder(int function) {
    ExactRow target = mayGoOn() ? substitution.row(function) : null;
    if (target == null || target.terms().isEmpty()) {
      return target == null ? null : target.constant();
    }
    SparseVector combination = basis.combinationFor(function, counter);
    List<ExactRow> used = new ArrayList<>();
    double[] estimates = new double[combination.size()];
    for (int e = 0; e < combination.size() && mayGoOn(); e++) {
      int other = basis.function(combination.index(e));
      ExactRow row = solved.get(other) ? rows.computeIfAbsent(other, substitution::row) : null;
      if (row != null) {
        estimates[used.size()] = combination.value(e);
        used.add(row);
      }
    }
    return ExactElimination.remainder(target, used, estimates, counter);
  }

  /** A row may become linear once others are eliminated, so this goes on while any does. */
  private void eliminateLinearRows() {
    linearRowsAreEliminated = true;
    rows.clear();
    BitSet left = (BitSet) solved.clone();
    for (boolean progress = true; progress; ) {
      progress = false;
      for (int k = 0; k < basis.size() && mayGoOn(); k++) {
        if (left.get(basis.function(k)) && substitution.eliminate(basis.function(k))) {
          left.clear(basis.function(k));
          progress = true;
        }
      }
    }
  }

  private boolean mayGoOn() {
    return counter.work() <= limit && !counter.isStopped();
  }
}

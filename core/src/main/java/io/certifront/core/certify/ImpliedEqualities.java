package io.certifront.core.certify;

import io.certifront.core.algebra.SparseLu;
import io.certifront.core.algebra.SparseVector;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Finds equalities that are exact linear combinations of others, as one always is in a transport
 * problem or a set of balances. They hold wherever they are defined and the others hold. It reads
 * them as written, since rewriting may factor their nonlinear terms differently.
 *
 * <p>Floating point suggests each combination, and only that is checked in fractions. So
 * independent equalities cost no exact arithmetic.
 */
final class ImpliedEqualities {
  private static final long MAX_WORK = 500_000_000;

  private final ExpressionGraph graph;
  private final WorkCounter counter;
  private final long limit;
  private final List<Integer> functions = new ArrayList<>();
  private final List<ExactRow> rows = new ArrayList<>();
  private final Map<Integer, Integer> columnOf = new HashMap<>();

  private ImpliedEqualities(ExpressionGraph graph, WorkCounter counter) {
    this.graph = graph;
    this.counter = counter;
    limit = counter.work() + MAX_WORK;
  }

  /** Some may be missed, if the work is too much or the run is stopped. */
  static BitSet of(CompiledProblem problem, WorkCounter counter) {
    ImpliedEqualities search = new ImpliedEqualities(problem.model.graph(), counter);
    for (int f = problem.objectives; f < problem.functions && search.mayGoOn(); f++) {
      if (problem.isExactEquality(f)) {
        search.add(f, problem.constraint(f).node());
      }
    }
    return search.find();
  }

  private boolean mayGoOn() {
    return counter.work() <= limit && !counter.isStopped();
  }

  private void add(int function, int node) {
    ExactRow row = ExactRow.of(graph, node, counter);
    if (row != null) {
      functions.add(function);
      rows.add(row);
      for (int term : row.terms().keySet()) {
        columnOf.putIfAbsent(term, columnOf.size());
      }
    }
  }

  private BitSet find() {
    double[] norms = new double[rows.size()];
    SparseVector[] matrix = new SparseVector[rows.size()];
    for (int r = 0; r < matrix.length; r++) {
      for (Rational coefficient : rows.get(r).terms().values()) {
        norms[r] = Math.max(norms[r], Math.abs(approximate(coefficient)));
      }
      matrix[r] = approximate(rows.get(r), norms[r]);
    }
    BitSet implied = new BitSet();
    SparseLu lu = SparseLu.factor(matrix, Vectors.filled(columnOf.size(), 1), counter);
    if (lu == null) {
      return implied;
    }
    BitSet basic = new BitSet();
    for (int k = 0; k < lu.rank(); k++) {
      basic.set(lu.pivotRow(k));
    }
    for (int r = basic.nextClearBit(0); r < matrix.length && mayGoOn(); ) {
      implied.set(functions.get(r), isCombination(r, lu, norms));
      r = basic.nextClearBit(r + 1);
    }
    return implied;
  }

  private boolean isCombination(int r, SparseLu lu, double[] norms) {
    double[] vector = new double[columnOf.size()];
    SparseVector target = approximate(rows.get(r), norms[r]);
    for (int e = 0; e < target.size(); e++) {
      vector[target.index(e)] = target.value(e);
    }
    double[] combination = new double[lu.rank()];
    counter.add(vector.length + 4 * lu.solveTransposed(vector, combination));
    List<ExactRow> used = new ArrayList<>();
    for (int k = 0; k < combination.length; k++) {
      if (Math.abs(combination[k]) > 1e-12) {
        combination[used.size()] = combination[k] * norms[r] / norms[lu.pivotRow(k)];
        used.add(rows.get(lu.pivotRow(k)));
      }
    }
    Rational remainder = ExactElimination.remainder(rows.get(r), used, combination, counter);
    return remainder != null && remainder.signum() == 0;
  }

  private SparseVector approximate(ExactRow row, double norm) {
    SparseVector vector = new SparseVector(row.terms().size());
    for (Map.Entry<Integer, Rational> term : row.terms().entrySet()) {
      vector.append(
          Objects.requireNonNull(columnOf.get(term.getKey())), approximate(term.getValue()) / norm);
    }
    return vector;
  }

  private static double approximate(Rational value) {
    return value.numerator().doubleValue() / value.denominator().doubleValue();
  }
}

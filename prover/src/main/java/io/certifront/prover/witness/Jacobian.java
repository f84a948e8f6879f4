package io.certifront.prover.witness;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.point.Evaluation;
import io.certifront.checker.proof.RefusedException;
import io.certifront.core.algebra.SparseLu;
import io.certifront.core.algebra.SparseVector;
import io.certifront.core.work.StoppedException;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * The slopes of some nodes in a candidate's unknowns, scaled and factored. The factors choose a
 * basis: independent nodes, and as many variables to solve them for. Each pair is a pivot.
 */
final class Jacobian {
  private final Candidate candidate;
  private final Evaluation around;
  private final List<Integer> nodes;
  private final double[] rowScales;
  private final double[] columnScales;
  private final SparseLu lu;

  /** For each variable, its pivot, or -1. */
  private final int[] pivotOf;

  /** Throws a StoppedException if the run is stopped, or the work is too much. */
  Jacobian(Candidate candidate, Evaluation around, List<Integer> nodes, WorkCounter counter) {
    this.candidate = candidate;
    this.around = around;
    this.nodes = nodes;
    columnScales = new double[candidate.x().size()];
    double[] weights = new double[columnScales.length];
    candidate
        .unknowns()
        .forEach(
            (i, weight) -> {
              columnScales[i] = candidate.scale(i);
              weights[i] = weight;
            });
    rowScales = new double[nodes.size()];
    SparseVector[] rows = new SparseVector[nodes.size()];
    for (int r = 0; r < rows.length; r++) {
      SparseVector gradient = gradient(nodes.get(r));
      double norm = 0;
      for (int e = 0; e < gradient.size(); e++) {
        norm = Math.max(norm, Math.abs(gradient.value(e)));
      }
      rowScales[r] = norm == 0 ? 1 : 1 / Candidate.powerOfTwoBelow(norm);
      rows[r] = new SparseVector(gradient.size());
      for (int e = 0; e < gradient.size(); e++) {
        rows[r].append(gradient.index(e), gradient.value(e) * rowScales[r]);
      }
      counter.add(500L * (1 + gradient.size()));
      if (r % 256 == 255 && counter.isStopped()) {
        throw new StoppedException();
      }
    }
    SparseLu factors = SparseLu.factor(rows, weights, counter);
    if (factors == null) {
      throw new StoppedException();
    }
    lu = factors;
    pivotOf = new int[columnScales.length];
    Arrays.fill(pivotOf, -1);
    for (int k = 0; k < size(); k++) {
      pivotOf[variable(k)] = k;
    }
  }

  int size() {
    return lu.rank();
  }

  int node(int pivot) {
    return nodes.get(lu.pivotRow(pivot));
  }

  int variable(int pivot) {
    return lu.pivotColumn(pivot);
  }

  /** -1 for a variable outside the basis. */
  int pivotOf(int variable) {
    return pivotOf[variable];
  }

  double rowScale(int pivot) {
    return rowScales[lu.pivotRow(pivot)];
  }

  double columnScale(int pivot) {
    return columnScales[variable(pivot)];
  }

  /** The factors of the scaled matrix. */
  SparseLu factors() {
    return lu;
  }

  /** The design after Newton's step toward the zero of these residuals, which are by node. */
  List<Double> newtonStep(IntToDoubleFunction residuals) {
    double[] step = new double[size()];
    Arrays.setAll(step, k -> residuals.applyAsDouble(node(k)) * rowScale(k));
    lu.solve(step);
    List<Double> x = new ArrayList<>(candidate.x());
    for (int k = 0; k < step.length; k++) {
      x.set(variable(k), x.get(variable(k)) - step[k] * columnScale(k));
    }
    return x;
  }

  /** By pivot, the multiples of the basic nodes that have the slope 1 in one variable alone. */
  SparseVector inverseRow(int pivot) {
    SparseVector unit = new SparseVector(1);
    unit.append(variable(pivot), columnScale(pivot));
    return combination(unit, 1e-15);
  }

  /** By pivot, the multiples of the basic nodes that have about the slopes of another node. */
  SparseVector combinationFor(int node) {
    return combination(gradient(node), 1e-12);
  }

  /** The slopes by variable, times the columns' scales. One that may be zero is left out. */
  SparseVector gradient(int node) {
    SparseVector gradient = new SparseVector(4);
    slopes(node)
        .forEach(
            (i, slope) -> {
              if (columnScales[i] > 0 && slope.isBounded() && !slope.contains(0)) {
                gradient.append(i, slope.middle() * columnScales[i]);
              }
            });
    return gradient;
  }

  /** None for a node that may be undefined or discontinuous. */
  Map<Integer, Interval> slopes(int node) {
    try {
      return around.range(node).isEmpty() ? Map.of() : around.slopes(node);
    } catch (RefusedException discontinuous) {
      return Map.of();
    }
  }

  /** A multiple below the given share of the largest is left out. */
  private SparseVector combination(SparseVector target, double negligible) {
    double[] dense = new double[columnScales.length];
    for (int e = 0; e < target.size(); e++) {
      dense[target.index(e)] = target.value(e);
    }
    double[] multiples = new double[size()];
    lu.solveTransposed(dense, multiples);
    double largest = 0;
    for (double multiple : multiples) {
      largest = Math.max(largest, Math.abs(multiple));
    }
    SparseVector combination = new SparseVector(4);
    for (int k = 0; k < multiples.length; k++) {
      if (Math.abs(multiples[k]) > negligible * largest) {
        combination.append(k, multiples[k] * rowScale(k));
      }
    }
    return combination;
  }
}

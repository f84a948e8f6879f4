package io.certifront.core.certify;

import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulUp;

import io.certifront.core.algebra.SparseVector;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.work.WorkCounter;

/**
 * Takes for C the exact inverse of the product of the computed factors. Then {@code I - C J} is
 * {@code C (L U - J)}, and the inverse of a triangular matrix is at most that of its comparison
 * matrix in magnitude (Neumaier 1990). This costs no more than the factors did, but may
 * overestimate where they have long chains of mixed signs.
 */
final class FactorKrawczykBound implements KrawczykBound {
  private final CompiledProblem problem;
  private final IntervalEvaluator evaluator;
  private final Basis basis;
  private final WorkCounter counter;

  /**
   * One row of {@code L U - J}, scaled as the factors are, and the pivots that it has entries at.
   */
  private final double[] defect;

  private final int[] touched;
  private final boolean[] isTouched;
  private final Interval sum = new Interval();
  private int touchedCount;

  FactorKrawczykBound(
      CompiledProblem problem, IntervalEvaluator evaluator, Basis basis, WorkCounter counter) {
    this.problem = problem;
    this.evaluator = evaluator;
    this.basis = basis;
    this.counter = counter;
    defect = new double[2 * basis.size()];
    touched = new int[basis.size()];
    isTouched = new boolean[basis.size()];
  }

  @Override
  public boolean compute(double[] residuals, double[] radii, double[] bounds) {
    for (int k = 0; k < basis.size(); k++) {
      if (k % 256 == 255 && counter.isStopped()) {
        return false;
      }
      double residual = Interval.magnitude(residuals[2 * k], residuals[2 * k + 1]);
      bounds[k] = addUp(mulUp(residual, basis.rowScale(k)), defectTimesRadii(k, radii));
      SparseVector lower = basis.lu.lower(k);
      for (int e = 0; e < lower.size(); e++) {
        bounds[k] = addUp(bounds[k], mulUp(Math.abs(lower.value(e)), bounds[lower.index(e)]));
      }
    }
    for (int k = basis.size() - 1; k >= 0; k--) {
      SparseVector upper = basis.lu.upper(k);
      double pivot = 0;
      for (int e = 0; e < upper.size(); e++) {
        int j = basis.pivotOf(upper.index(e));
        if (j == k) {
          pivot = Math.abs(upper.value(e));
        } else if (j > k) {
          bounds[k] = addUp(bounds[k], mulUp(Math.abs(upper.value(e)), bounds[j]));
        }
      }
      bounds[k] = divUp(bounds[k], pivot);
    }
    for (int k = 0; k < basis.size(); k++) {
      bounds[k] = mulUp(bounds[k], basis.columnScale(k));
    }
    return true;
  }

  /** Row k of {@code |L U - J| r}, scaled. */
  private double defectTimesRadii(int k, double[] radii) {
    addUpperRow(1, k, radii);
    SparseVector lower = basis.lu.lower(k);
    for (int e = 0; e < lower.size(); e++) {
      addUpperRow(lower.value(e), lower.index(e), radii);
    }
    int[] variables = problem.gradientVariables[basis.function(k)];
    counter.add(30L * variables.length);
    for (int e = 0; e < variables.length; e++) {
      int j = basis.pivotOf(variables[e]);
      if (j >= 0 && radii[j] > 0) {
        int slot = problem.gradientSlots[basis.function(k)][e];
        // Both scales are powers of two of moderate size, so their product is exact.
        add(j, -basis.rowScale(k) * basis.columnScale(j), evaluator.lo(slot), evaluator.hi(slot));
      }
    }
    double total = 0;
    while (touchedCount > 0) {
      int j = touched[--touchedCount];
      double size = Interval.magnitude(defect[2 * j], defect[2 * j + 1]);
      total = addUp(total, mulUp(size, divUp(radii[j], basis.columnScale(j))));
      isTouched[j] = false;
    }
    return total;
  }

  private void addUpperRow(double factor, int k, double[] radii) {
    SparseVector upper = basis.lu.upper(k);
    counter.add(20L * upper.size());
    for (int e = 0; e < upper.size(); e++) {
      int j = basis.pivotOf(upper.index(e));
      if (j >= k && radii[j] > 0) {
        add(j, factor, upper.value(e), upper.value(e));
      }
    }
  }

  private void add(int j, double factor, double lo, double hi) {
    if (isTouched[j]) {
      sum.set(defect[2 * j], defect[2 * j + 1]);
    } else {
      sum.set(0, 0);
      isTouched[j] = true;
      touched[touchedCount++] = j;
    }
    WidenedRounding.addProduct(sum, factor, factor, lo, hi);
    defect[2 * j] = sum.lo;
    defect[2 * j + 1] = sum.hi;
  }
}

package io.certifront.core.certify;

import io.certifront.core.algebra.SparseVector;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rounding;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.BitSet;

/** Takes for C the computed inverse. That is sharp, but may cost the square of the size. */
final class InverseKrawczykBound implements KrawczykBound {
  private final CompiledProblem problem;
  private final IntervalEvaluator evaluator;
  private final Basis basis;
  private final WorkCounter counter;
  private final int[] moving;
  private final BitSet moves = new BitSet();
  private final SparseVector[] inverse;
  private final double[] defect;
  private final Interval sum = new Interval();

  /** Only the pivots that move get a bound. */
  InverseKrawczykBound(
      CompiledProblem problem,
      IntervalEvaluator evaluator,
      Basis basis,
      int[] moving,
      WorkCounter counter) {
    this.problem = problem;
    this.evaluator = evaluator;
    this.basis = basis;
    this.moving = moving;
    this.counter = counter;
    for (int k : moving) {
      moves.set(k);
    }
    inverse = new SparseVector[basis.size()];
    defect = new double[2 * basis.size()];
  }

  @Override
  public boolean compute(double[] residuals, double[] radii, double[] bounds) {
    for (int at = 0; at < moving.length; at++) {
      int k = moving[at];
      if (at % 32 == 31 && counter.isStopped()) {
        return false;
      }
      if (inverse[k] == null) {
        inverse[k] = movingPart(basis.inverseRow(k, counter));
      }
      sum.set(0, 0);
      for (int e = 0; e < inverse[k].size(); e++) {
        int j = inverse[k].index(e);
        double c = inverse[k].value(e);
        WidenedRounding.addProduct(sum, c, c, residuals[2 * j], residuals[2 * j + 1]);
      }
      bounds[k] = Interval.magnitude(sum.lo, sum.hi);
      if (radii[k] > 0) {
        bounds[k] = Rounding.addUp(bounds[k], defectTimesRadii(k, radii));
      }
    }
    return true;
  }

  /** C must be square, or a zero of C h need be none of h. */
  private SparseVector movingPart(SparseVector row) {
    SparseVector part = new SparseVector(row.size());
    for (int e = 0; e < row.size(); e++) {
      if (moves.get(row.index(e)) && Double.isFinite(row.value(e))) {
        part.append(row.index(e), row.value(e));
      }
    }
    return part;
  }

  /** Row k of {@code |I - C J| r}. */
  private double defectTimesRadii(int k, double[] radii) {
    Arrays.fill(defect, 0);
    defect[2 * k] = 1;
    defect[2 * k + 1] = 1;
    for (int at = 0; at < inverse[k].size(); at++) {
      int function = basis.function(inverse[k].index(at));
      int[] variables = problem.gradientVariables[function];
      double c = -inverse[k].value(at);
      counter.add(12L * variables.length);
      for (int e = 0; e < variables.length; e++) {
        int j = basis.pivotOf(variables[e]);
        if (j >= 0 && radii[j] > 0) {
          int slot = problem.gradientSlots[function][e];
          sum.set(defect[2 * j], defect[2 * j + 1]);
          WidenedRounding.addProduct(sum, c, c, evaluator.lo(slot), evaluator.hi(slot));
          defect[2 * j] = sum.lo;
          defect[2 * j + 1] = sum.hi;
        }
      }
    }
    counter.add(2L * moving.length);
    double total = 0;
    for (int j : moving) {
      if (defect[2 * j] != 0 || defect[2 * j + 1] != 0) {
        double size = Interval.magnitude(defect[2 * j], defect[2 * j + 1]);
        total = Rounding.addUp(total, Rounding.mulUp(size, radii[j]));
      }
    }
    return total;
  }
}

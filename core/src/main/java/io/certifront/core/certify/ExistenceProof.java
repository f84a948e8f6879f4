package io.certifront.core.certify;

import io.certifront.core.algebra.SparseVector;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.Rounding;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Proves that a tiny box holds a common zero of the rows of a {@link Basis}. By Krawczyk (1969): if
 * h is continuous on a box X with centre x, J encloses its slopes there, and {@code x - C h(x) + (I
 * - C J)(X - x)} lies in the interior of X, then X holds a zero of h.
 */
final class ExistenceProof {
  private static final int MAX_INFLATIONS = 6;

  /** Up to this many rows, the inverse is computed at once. */
  private static final int MAX_SMALL_ROWS = 400;

  /** It is never computed for more than this many. */
  private static final int MAX_INVERSE_ROWS = 3000;

  private final CompiledProblem problem;
  private final PointBox point;
  private final IntervalEvaluator evaluator;
  private final double[] x;
  private final double[] box;
  private final WorkCounter counter;

  ExistenceProof(CompiledProblem problem, PointBox point, WorkCounter counter) {
    this.problem = problem;
    this.point = point;
    evaluator = point.evaluator;
    x = point.x;
    box = point.box;
    this.counter = counter;
  }

  /**
   * The evaluator holds the values and gradients on the box, which is x in the basic variables. On
   * success those are widened within their bounds, and the evaluator holds the same on the new box.
   * That holds a zero of the rows marked as solved, for each value of the other variables within
   * the box and their bounds.
   */
  boolean prove(Basis basis, BitSet solved) {
    int size = basis.size();
    double[] residuals = new double[2 * size];
    for (int k = 0; k < size; k++) {
      residuals[2 * k] = evaluator.lo(problem.roots[basis.function(k)]);
      residuals[2 * k + 1] = evaluator.hi(problem.roots[basis.function(k)]);
    }
    int[] moving = movingPivots(basis, residuals);
    if (moving.length == 0) {
      return true;
    }
    if (size > MAX_SMALL_ROWS) {
      // The factors stand for the whole basis, so here all of it moves.
      int[] all = IntStream.range(0, size).toArray();
      KrawczykBound bound = new FactorKrawczykBound(problem, evaluator, basis, counter);
      double maxRadius = moving.length > MAX_INVERSE_ROWS ? 1e-7 : 1e-11;
      if (inflate(bound, basis, all, residuals, maxRadius)) {
        return markSolved(basis, all, solved);
      }
      for (int k : all) {
        Arrays.fill(box, 2 * basis.variable(k), 2 * basis.variable(k) + 2, x[basis.variable(k)]);
      }
    }
    if (moving.length > MAX_INVERSE_ROWS) {
      return false;
    }
    KrawczykBound bound = new InverseKrawczykBound(problem, evaluator, basis, moving, counter);
    return inflate(bound, basis, moving, residuals, Double.POSITIVE_INFINITY)
        && markSolved(basis, moving, solved);
  }

  /**
   * The pivots whose rows are not exactly zero already, and those whose rows depend on the
   * variables of such pivots. The others' variables stay, so that an exact 0 remains one.
   */
  private int[] movingPivots(Basis basis, double[] residuals) {
    int size = basis.size();
    SparseVector[] users = new SparseVector[size];
    boolean[] moves = new boolean[size];
    int[] queue = new int[size];
    int count = 0;
    for (int k = 0; k < size; k++) {
      users[k] = new SparseVector(0);
    }
    for (int k = 0; k < size; k++) {
      moves[k] = residuals[2 * k] != 0 || residuals[2 * k + 1] != 0;
      if (moves[k]) {
        queue[count++] = k;
      }
      int[] variables = problem.gradientVariables[basis.function(k)];
      for (int e = 0; !moves[k] && e < variables.length; e++) {
        int slot = problem.gradientSlots[basis.function(k)][e];
        if (basis.pivotOf(variables[e]) >= 0
            && (evaluator.lo(slot) != 0 || evaluator.hi(slot) != 0)) {
          users[basis.pivotOf(variables[e])].append(k, 0);
        }
      }
    }
    for (int next = 0; next < count; next++) {
      for (int e = 0; e < users[queue[next]].size(); e++) {
        int k = users[queue[next]].index(e);
        if (!moves[k]) {
          moves[k] = true;
          queue[count++] = k;
        }
      }
    }
    return Arrays.copyOf(queue, count);
  }

  /**
   * Widens the box until Krawczyk's operator maps it into itself.
   *
   * @param maxRadius as a fraction of a variable's scale
   */
  private boolean inflate(
      KrawczykBound bound, Basis basis, int[] moving, double[] residuals, double maxRadius) {
    double[] radii = new double[basis.size()];
    double[] needed = new double[basis.size()];
    if (!bound.compute(residuals, radii, needed)) {
      return false;
    }
    double largest = 0;
    for (int k : moving) {
      largest = Math.max(largest, needed[k] / basis.columnScale(k));
    }
    for (int attempt = 0; attempt < MAX_INFLATIONS; attempt++) {
      for (int k : moving) {
        int i = basis.variable(k);
        double slack = Math.ulp(x[i]) + 1e-9 * largest * basis.columnScale(k) + 1e-300;
        radii[k] = Math.max(radii[k], 1.25 * (needed[k] + slack));
        // The box is rounded outward, so that it holds the one with exactly these radii.
        box[2 * i] = Rounding.subDown(x[i], radii[k]);
        box[2 * i + 1] = Rounding.addUp(x[i], radii[k]);
        if (!(box[2 * i] > problem.variables[i].innerLo()
            && box[2 * i + 1] < problem.variables[i].innerHi()
            && radii[k] <= maxRadius * (basis.columnScale(k) + Math.abs(x[i])))) {

          return false;
        }
      }
      if (!encloseSlopes(basis, moving) || !bound.compute(residuals, radii, needed)) {
        return false;
      }
      boolean inside = true;
      for (int k : moving) {
        inside &= needed[k] < radii[k];
      }
      if (inside) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns whether all is defined and the rows are continuous, so that the gradients enclose their
   * slopes.
   */
  private boolean encloseSlopes(Basis basis, int[] moving) {
    counter.add(20L * problem.tape.gradientsEnd);
    if (!evaluator.evaluate(box) || !point.isDefined()) {
      return false;
    }
    for (int k : moving) {
      if (!evaluator.regularity(problem.roots[basis.function(k)]).atLeast(Regularity.CONTINUOUS)) {
        return false;
      }
    }
    evaluator.evaluateGradients();
    return true;
  }

  private static boolean markSolved(Basis basis, int[] pivots, BitSet solved) {
    for (int k : pivots) {
      solved.set(basis.function(k));
    }
    return true;
  }
}

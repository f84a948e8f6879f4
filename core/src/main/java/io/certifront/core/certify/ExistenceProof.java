package io.certifront.core.certify;

import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.algebra.ApproximateInverse;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.tape.IntervalEvaluator;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Proves that a tiny box holds a solution of the equalities, by Krawczyk's form of interval Newton
 * with inflation. As many variables as equalities are solved for; the others keep their values.
 */
final class ExistenceProof {
  private static final int MOST_INFLATIONS = 5;
  private static final long MOST_ENTRIES = 1_000_000;

  private final CompiledProblem problem;
  private final IntervalEvaluator evaluator;
  private final int[] equalities;

  /** The equality and the variable of each pivot. */
  private final int[] rows;

  private final int[] columns;

  /** For each variable, its place among the pivots, or -1. */
  private final int[] places;

  private final ApproximateInverse inverse = new ApproximateInverse();
  private final double[] jacobian;
  private final double[] steps;
  private final double[] radii;
  private final double[] defect;
  private final Interval sum = new Interval();
  private int rank;

  ExistenceProof(CompiledProblem problem, IntervalEvaluator evaluator, BitSet implied) {
    this.problem = problem;
    this.evaluator = evaluator;
    int n = problem.variables.length;
    int[] found = new int[problem.functions];
    int count = 0;
    for (int f = problem.objectives; f < problem.functions; f++) {
      if (problem.isExactEquality(f) && !implied.get(f)) {
        found[count++] = f;
      }
    }
    equalities = Arrays.copyOf(found, (long) count * n <= MOST_ENTRIES ? count : 0);
    rows = new int[equalities.length];
    columns = new int[equalities.length];
    places = new int[n];
    jacobian = new double[equalities.length * n];
    steps = new double[2 * equalities.length];
    radii = new double[equalities.length];
    defect = new double[2 * equalities.length];
  }

  /**
   * The evaluator holds the values on the box, which is x but for pinned variables. On success the
   * box is widened within the bounds, and holds a common zero of the equalities marked as solved.
   */
  boolean prove(double[] x, double[] box, BitSet solved) {
    evaluator.evaluateGradients();
    choosePivots(x);
    if (rank == 0 || !invertJacobian()) {
      return false;
    }
    computeSteps(x);
    for (int attempt = 0; attempt < MOST_INFLATIONS; attempt++) {
      if (!inflate(x, box) || !evaluator.evaluate(box) || !isLipschitz()) {
        return false;
      }
      evaluator.evaluateGradients();
      if (mapsIntoItself(x, box)) {
        for (int k = 0; k < rank; k++) {
          solved.set(rows[k]);
        }
        return true;
      }
    }
    return false;
  }

  /** Gaussian elimination with full pivoting, which favours variables far from their bounds. */
  private void choosePivots(double[] x) {
    int n = x.length;
    Arrays.fill(jacobian, 0);
    Arrays.fill(places, -1);
    for (int r = 0; r < equalities.length; r++) {
      loadRow(r, x);
    }
    for (rank = 0; rank < equalities.length; rank++) {
      int pivot = 0;
      for (int at = 1; at < jacobian.length; at++) {
        pivot = Math.abs(jacobian[at]) > Math.abs(jacobian[pivot]) ? at : pivot;
      }
      if (!(Math.abs(jacobian[pivot]) > 1e-15)) {
        return;
      }
      int row = pivot / n;
      int column = pivot % n;
      for (int r = 0; r < equalities.length; r++) {
        double factor = jacobian[r * n + column] / jacobian[pivot];
        for (int i = 0; r != row && factor != 0 && i < n; i++) {
          jacobian[r * n + i] =
              i == column ? 0 : jacobian[r * n + i] - factor * jacobian[row * n + i];
        }
      }
      Arrays.fill(jacobian, row * n, (row + 1) * n, 0);
      rows[rank] = equalities[row];
      columns[rank] = column;
      places[column] = rank;
    }
  }

  private void loadRow(int r, double[] x) {
    int[] variables = problem.gradientVariables[equalities[r]];
    double largest = 0;
    for (int e = 0; e < variables.length; e++) {
      int i = variables[e];
      Variable variable = problem.variables[i];
      double room = Math.min(x[i] - variable.innerLo(), variable.innerHi() - x[i]);
      double slope = evaluator.middle(problem.gradientSlots[equalities[r]][e]);
      if (variable.isMovable() && room > 2 * Math.ulp(x[i])) {
        jacobian[r * x.length + i] = slope * Math.min(room, 1 + Math.abs(x[i]));
        largest = Math.max(largest, Math.abs(jacobian[r * x.length + i]));
      }
    }
    for (int e = 0; largest > 0 && e < variables.length; e++) {
      jacobian[r * x.length + variables[e]] /= largest;
    }
  }

  private boolean invertJacobian() {
    double[] matrix = inverse.clear(rank);
    for (int k = 0; k < rank; k++) {
      int[] variables = problem.gradientVariables[rows[k]];
      for (int e = 0; e < variables.length; e++) {
        if (places[variables[e]] >= 0) {
          matrix[k * rank + places[variables[e]]] =
              evaluator.middle(problem.gradientSlots[rows[k]][e]);
        }
      }
    }
    return inverse.invert();
  }

  /** The Newton steps -C h(x), and first radii a little larger. */
  private void computeSteps(double[] x) {
    double largest = 0;
    for (int k = 0; k < rank; k++) {
      sum.set(0, 0);
      for (int j = 0; j < rank; j++) {
        int root = problem.roots[rows[j]];
        double c = -inverse.get(k, j);
        WidenedRounding.addProduct(sum, c, c, evaluator.lo(root), evaluator.hi(root));
      }
      steps[2 * k] = sum.lo;
      steps[2 * k + 1] = sum.hi;
      radii[k] = Interval.magnitude(sum.lo, sum.hi) + Math.ulp(x[columns[k]]);
      largest = Math.max(largest, radii[k]);
    }
    for (int k = 0; k < rank; k++) {
      radii[k] += 1e-9 * largest;
    }
  }

  private boolean inflate(double[] x, double[] box) {
    for (int k = 0; k < rank; k++) {
      int i = columns[k];
      box[2 * i] = subDown(x[i], 1.25 * radii[k]);
      box[2 * i + 1] = addUp(x[i], 1.25 * radii[k]);
      if (!(box[2 * i] > problem.variables[i].innerLo()
          && box[2 * i + 1] < problem.variables[i].innerHi())) {
        return false;
      }
    }
    return true;
  }

  private boolean isLipschitz() {
    for (int k = 0; k < rank; k++) {
      if (!evaluator.regularity(problem.roots[rows[k]]).atLeast(Regularity.LIPSCHITZ)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Krawczyk (1969): if x - C h(x) + (I - C J)(X - x) lies in the interior of X, X holds a zero.
   */
  private boolean mapsIntoItself(double[] x, double[] box) {
    boolean inside = true;
    for (int k = 0; k < rank; k++) {
      computeDefect(k);
      sum.set(steps[2 * k], steps[2 * k + 1]);
      for (int j = 0; j < rank; j++) {
        int i = columns[j];
        double below = subDown(box[2 * i], x[i]);
        WidenedRounding.addProduct(
            sum, defect[2 * j], defect[2 * j + 1], below, subUp(box[2 * i + 1], x[i]));
      }
      int i = columns[k];
      inside &= sum.lo > subUp(box[2 * i], x[i]) && sum.hi < subDown(box[2 * i + 1], x[i]);
      radii[k] = Math.max(radii[k], Interval.magnitude(sum.lo, sum.hi));
    }
    return inside;
  }

  /** Row k of I - C J. */
  private void computeDefect(int k) {
    Arrays.fill(defect, 0);
    defect[2 * k] = 1;
    defect[2 * k + 1] = 1;
    for (int j = 0; j < rank; j++) {
      int[] variables = problem.gradientVariables[rows[j]];
      double c = -inverse.get(k, j);
      for (int e = 0; e < variables.length; e++) {
        int place = places[variables[e]];
        if (place >= 0) {
          int slot = problem.gradientSlots[rows[j]][e];
          sum.set(defect[2 * place], defect[2 * place + 1]);
          WidenedRounding.addProduct(sum, c, c, evaluator.lo(slot), evaluator.hi(slot));
          defect[2 * place] = sum.lo;
          defect[2 * place + 1] = sum.hi;
        }
      }
    }
  }
}

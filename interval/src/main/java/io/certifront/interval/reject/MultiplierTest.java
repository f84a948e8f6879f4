package io.certifront.interval.reject;

import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.algebra.ApproximateInverse;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.ReverseOperations;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.Region;
import java.util.Arrays;

/**
 * Encloses the multipliers, with the objectives' summing to one, and rejects a box where none of
 * the right signs is left (Goldsztejn, Domes and Chevalier 2014, theorem 3).
 */
public final class MultiplierTest implements Contractor {
  private static final int SWEEPS = 3;

  private final FritzJohnMatrix matrix;
  private final ApproximateInverse inverse = new ApproximateInverse();

  /** The preconditioned system, whose last column is its right-hand side. */
  private final double[][] lo;

  private final double[][] hi;
  private final double[] ones;
  private final double[] domains;
  private final Interval sum = new Interval();
  private final Interval x = new Interval();

  public MultiplierTest(CompiledProblem problem, IntervalJacobian jacobian, WorkCounter counter) {
    matrix = new FritzJohnMatrix(problem, jacobian, counter);
    int max = Math.min(problem.functions, matrix.lo.length + 1);
    lo = new double[max][max + 1];
    hi = new double[max][max + 1];
    ones = new double[problem.functions];
    Arrays.fill(ones, 0, problem.objectives, 1);
    domains = new double[2 * problem.functions];
  }

  @Override
  public boolean contract(Region region) {
    if (!matrix.load(region)
        || matrix.columns > matrix.freeRows + 1
        || !precondition()
        || !encloseDomains()) {
      return true;
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int k = 0; k < matrix.columns; k++) {
        if (!narrow(k, lo[k], hi[k], lo[k][matrix.columns], hi[k][matrix.columns])) {
          return false;
        }
      }
      for (int k = 0; k < matrix.columns; k++) {
        if (!narrowByEveryRow(k)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Multiplies the free rows, and the one that normalises, by their midpoint's pseudo-inverse. */
  private boolean precondition() {
    int m = matrix.columns;
    matrix.charge(200 + 12L * m * m * (matrix.rows + m * SWEEPS));
    double[] normal = inverse.clear(m);
    for (int r = 0; r <= matrix.freeRows; r++) {
      for (int k = 0; k < m * m; k++) {
        normal[k] += middle(r, k / m) * middle(r, k % m);
      }
    }
    if (!inverse.invert()) {
      return false;
    }
    for (int k = 0; k < m; k++) {
      Arrays.fill(lo[k], 0);
      Arrays.fill(hi[k], 0);
      for (int r = 0; r <= matrix.freeRows; r++) {
        double weight = 0;
        for (int c = 0; c < m; c++) {
          weight += inverse.get(k, c) * middle(r, c);
        }
        if (!(Math.abs(weight) < 1e100)) {
          return false;
        }
        addRow(
            k,
            weight,
            r < matrix.freeRows ? matrix.lo[r] : ones,
            r < matrix.freeRows ? matrix.hi[r] : ones);
        lo[k][m] = weight;
        hi[k][m] = weight;
      }
    }
    return true;
  }

  private double middle(int row, int column) {
    return row < matrix.freeRows
        ? 0.5 * (matrix.lo[row][column] + matrix.hi[row][column])
        : ones[column];
  }

  private void addRow(int k, double weight, double[] rowLo, double[] rowHi) {
    for (int c = 0; c < matrix.columns; c++) {
      sum.set(lo[k][c], hi[k][c]);
      WidenedRounding.addProduct(sum, weight, weight, rowLo[c], rowHi[c]);
      lo[k][c] = sum.lo;
      hi[k][c] = sum.hi;
    }
  }

  /**
   * Where the constraints' block is diagonally dominant their gradients are independent, so the
   * objectives' multipliers are not all zero. It also bounds the others (Varah 1975).
   */
  private boolean encloseDomains() {
    double radius = 0;
    for (int k = matrix.objectives; k < matrix.columns; k++) {
      double margin = Interval.mignitude(lo[k][k], hi[k][k]);
      double size = Math.abs(lo[k][matrix.columns]);
      for (int c = 0; c < matrix.columns; c++) {
        double entry = c == k ? 0 : Interval.magnitude(lo[k][c], hi[k][c]);
        size = c < matrix.objectives ? addUp(size, entry) : size;
        margin = c < matrix.objectives ? margin : subDown(margin, entry);
      }
      if (!(margin > 0)) {
        return false;
      }
      radius = Math.max(radius, divUp(size, margin));
    }
    for (int c = 0; c < matrix.columns; c++) {
      domains[2 * c] = matrix.freeSign[c] ? -radius : 0;
      domains[2 * c + 1] = c < matrix.objectives ? 1 : radius;
    }
    return true;
  }

  /** At a lower bound a row's sum may be above zero, and at an upper one below. */
  private boolean narrowByEveryRow(int k) {
    for (int r = 0; r < matrix.rows; r++) {
      if (!narrow(
          k,
          matrix.lo[r],
          matrix.hi[r],
          matrix.atUpper[r] ? NEGATIVE_INFINITY : 0,
          matrix.atLower[r] ? POSITIVE_INFINITY : 0)) {
        return false;
      }
    }
    return narrow(k, ones, ones, 1, 1);
  }

  /** Narrows one multiplier so that a row's sum can lie between two limits. */
  private boolean narrow(int k, double[] rowLo, double[] rowHi, double min, double max) {
    sum.set(min, max);
    for (int c = 0; c < matrix.columns; c++) {
      if (c != k) {
        WidenedRounding.addProduct(sum, -rowHi[c], -rowLo[c], domains[2 * c], domains[2 * c + 1]);
      }
    }
    x.set(domains[2 * k], domains[2 * k + 1]);
    ReverseOperations.mul(x, rowLo[k], rowHi[k], sum.lo, sum.hi);
    domains[2 * k] = x.lo;
    domains[2 * k + 1] = x.hi;
    return !x.isEmpty();
  }
}

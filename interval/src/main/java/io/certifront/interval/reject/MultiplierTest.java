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

  private final FritzJohnMatrix g;
  private final ApproximateInverse inverse = new ApproximateInverse();

  /** The preconditioned system, whose last column is its right-hand side. */
  private final double[][] lo;

  private final double[][] hi;
  private final double[] ones;
  private final double[] domains;
  private final Interval sum = new Interval();
  private final Interval x = new Interval();

  /** The slopes must be up to date for a box that holds each region given. */
  public MultiplierTest(CompiledProblem problem, IntervalJacobian slopes, WorkCounter meter) {
    g = new FritzJohnMatrix(problem, slopes, meter);
    int most = Math.min(problem.functions, g.lo.length + 1);
    lo = new double[most][most + 1];
    hi = new double[most][most + 1];
    ones = new double[problem.functions];
    Arrays.fill(ones, 0, problem.objectives, 1);
    domains = new double[2 * problem.functions];
  }

  @Override
  public boolean contract(Region region) {
    if (!g.load(region) || g.columns > g.freeRows + 1 || !precondition() || !encloseDomains()) {
      return true;
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int k = 0; k < g.columns; k++) {
        if (!narrow(k, lo[k], hi[k], lo[k][g.columns], hi[k][g.columns])) {
          return false;
        }
      }
      for (int k = 0; k < g.columns; k++) {
        if (!narrowByEveryRow(k)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Multiplies the free rows, and the one that normalises, by their midpoint's pseudo-inverse. */
  private boolean precondition() {
    int m = g.columns;
    g.charge(200 + 12L * m * m * (g.rows + m * SWEEPS));
    double[] normal = inverse.clear(m);
    for (int r = 0; r <= g.freeRows; r++) {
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
      for (int r = 0; r <= g.freeRows; r++) {
        double weight = 0;
        for (int c = 0; c < m; c++) {
          weight += inverse.get(k, c) * middle(r, c);
        }
        if (!(Math.abs(weight) < 1e100)) {
          return false;
        }
        addRow(k, weight, r < g.freeRows ? g.lo[r] : ones, r < g.freeRows ? g.hi[r] : ones);
        lo[k][m] = weight;
        hi[k][m] = weight;
      }
    }
    return true;
  }

  private double middle(int row, int column) {
    return row < g.freeRows ? 0.5 * (g.lo[row][column] + g.hi[row][column]) : ones[column];
  }

  private void addRow(int k, double weight, double[] rowLo, double[] rowHi) {
    for (int c = 0; c < g.columns; c++) {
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
    double reach = 0;
    for (int k = g.objectives; k < g.columns; k++) {
      double margin = Interval.mignitude(lo[k][k], hi[k][k]);
      double size = Math.abs(lo[k][g.columns]);
      for (int c = 0; c < g.columns; c++) {
        double entry = c == k ? 0 : Interval.magnitude(lo[k][c], hi[k][c]);
        size = c < g.objectives ? addUp(size, entry) : size;
        margin = c < g.objectives ? margin : subDown(margin, entry);
      }
      if (!(margin > 0)) {
        return false;
      }
      reach = Math.max(reach, divUp(size, margin));
    }
    for (int c = 0; c < g.columns; c++) {
      domains[2 * c] = g.signless[c] ? -reach : 0;
      domains[2 * c + 1] = c < g.objectives ? 1 : reach;
    }
    return true;
  }

  /** At a lower bound a row's sum may be above zero, and at an upper one below. */
  private boolean narrowByEveryRow(int k) {
    for (int r = 0; r < g.rows; r++) {
      if (!narrow(
          k,
          g.lo[r],
          g.hi[r],
          g.atUpper[r] ? NEGATIVE_INFINITY : 0,
          g.atLower[r] ? POSITIVE_INFINITY : 0)) {
        return false;
      }
    }
    return narrow(k, ones, ones, 1, 1);
  }

  /** Narrows one multiplier so that a row's sum can lie between two limits. */
  private boolean narrow(int k, double[] rowLo, double[] rowHi, double least, double most) {
    sum.set(least, most);
    for (int c = 0; c < g.columns; c++) {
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

package io.certifront.interval.relax;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/**
 * Bounds an {@link IntervalQuadratic} through a verified Cholesky factor. For any matrix L and
 * vector t, {@code z'Hz >= 2 t.L'z - t.t + z'(H - LL')z}, and Gershgorin bounds the last term in
 * intervals. So nothing rests on how L and t were found; a good choice leaves almost no error.
 */
final class VerifiedCholeskyBound {
  static final int MAX_UNKNOWNS = 100;

  private final IntervalQuadratic form;
  private final WorkCounter counter;
  private final BoxQpSolver program;

  /** The unknowns that are not fixed, and each one's place among them. */
  private final int[] unknowns;

  private final int[] places;
  private final double[][] lo;
  private final double[][] hi;
  private final double[][] remainder;
  private final double[][] factor;
  private final boolean[] eliminated;
  private final double[] diagonal;
  private final double[] tangent;
  private final Interval sum = new Interval();
  private final Interval product = new Interval();
  private int size;

  VerifiedCholeskyBound(IntervalQuadratic form, int maxUnknowns, WorkCounter counter) {
    this.form = form;
    this.counter = counter;
    places = new int[form.errors.length];
    int capacity = Math.min(maxUnknowns, places.length);
    program = new BoxQpSolver(capacity, counter);
    unknowns = new int[capacity];
    lo = new double[capacity][capacity];
    hi = new double[capacity][capacity];
    remainder = new double[capacity][capacity];
    factor = new double[capacity][capacity];
    eliminated = new boolean[capacity];
    diagonal = new double[capacity];
    tangent = new double[capacity];
  }

  /** Copies the form's Hessian. Returns false if it has too many unknowns. */
  boolean load() {
    size = 0;
    for (int i = 0; i < places.length; i++) {
      places[i] = form.isFixed(i) ? -1 : size++;
      if (size > unknowns.length) {
        return false;
      }
      if (places[i] >= 0) {
        unknowns[places[i]] = i;
        Arrays.fill(lo[places[i]], 0);
        Arrays.fill(hi[places[i]], 0);
      }
    }
    for (int e = 0; e < form.rows.length; e++) {
      int r = places[form.rows[e]];
      int c = places[form.columns[e]];
      if (r >= 0 && c >= 0) {
        lo[r][c] = form.hessian[2 * e];
        hi[r][c] = form.hessian[2 * e + 1];
      }
    }
    return true;
  }

  /** Adds {@code weight * (normal.z)^2 / 2} to the form, for this bound alone. */
  void addPenalty(double[] normal, double weight) {
    counter.add(4L * size * size);
    for (int r = 0; r < size; r++) {
      double own = normal[unknowns[r]];
      WidenedRounding.mul(product, weight, weight, own, own);
      for (int c = 0; own != 0 && c <= r; c++) {
        sum.set(lo[r][c], hi[r][c]);
        WidenedRounding.addProduct(
            sum, product.lo, product.hi, normal[unknowns[c]], normal[unknowns[c]]);
        lo[r][c] = sum.lo;
        hi[r][c] = sum.hi;
      }
    }
  }

  double lowerBound() {
    counter.add(300 + (long) size * size * (size + 40));
    chooseTarget();
    factor();
    boundResidual();
    for (int r = 0; r < size; r++) {
      int i = unknowns[r];
      // Where the residual is concave, its chord takes its place.
      double chord =
          form.isBounded(i)
              ? 0.5 * Math.min(0, diagonal[r]) * (form.box[2 * i] + form.box[2 * i + 1])
              : 0;
      program.set(r, form.gradient[2 * i] + chord, form.box[2 * i], form.box[2 * i + 1]);
    }
    double[] z = program.solve(size);
    double min = 0;
    for (int k = 0; k < size; k++) {
      tangent[k] = 0;
      for (int r = 0; r < size; r++) {
        tangent[k] += factor[r][k] * z[r];
      }
      min = subDown(min, mulUp(0.5, mulUp(tangent[k], tangent[k])));
    }
    for (int r = 0; r < size; r++) {
      int i = unknowns[r];
      sum.set(form.gradient[2 * i], form.gradient[2 * i + 1]);
      addDot(factor[r], tangent, 1);
      min = addDown(min, form.minTerm(i, sum.lo, sum.hi, diagonal[r]));
    }
    return min;
  }

  /**
   * The matrix to factor: the midpoint, less what Gershgorin charges for the radii. Where an
   * unknown is at a bound and the gradient points into the box, some negative curvature costs
   * nothing, so its diagonal entry is raised. An unbounded unknown needs a residual with positive
   * curvature, so its entry is lowered a little.
   */
  private void chooseTarget() {
    for (int r = 0; r < size; r++) {
      int i = unknowns[r];
      double slopeAtBound =
          form.box[2 * i] == 0
              ? form.gradient[2 * i]
              : form.box[2 * i + 1] == 0 ? -form.gradient[2 * i + 1] : 0;
      remainder[r][r] =
          lo[r][r] + (form.isBounded(i) ? 1.9 * Math.max(0, slopeAtBound) : -1e-4 * lo[r][r]);
      for (int c = 0; c < r; c++) {
        double radius = 0.5 * (hi[r][c] - lo[r][c]);
        remainder[r][c] = lo[r][c] + radius;
        remainder[c][r] = remainder[r][c];
        remainder[r][r] -= radius;
        remainder[c][c] -= radius;
      }
    }
  }

  /**
   * With the largest pivot first, which is raised where that costs less than it would push others
   * below zero.
   */
  private void factor() {
    Arrays.fill(eliminated, false);
    for (int k = 0; k < size; k++) {
      int p = -1;
      for (int r = 0; r < size; r++) {
        p = !eliminated[r] && (p < 0 || remainder[r][r] > remainder[p][p]) ? r : p;
      }
      eliminated[p] = true;
      double excess = 0;
      for (int r = 0; r < size; r++) {
        double square = eliminated[r] ? 0 : remainder[p][r] * remainder[p][r];
        excess += square > Math.max(0, remainder[r][r]) * remainder[p][p] * (1 + 1e-9) ? square : 0;
      }
      double root = Math.sqrt(Math.max(remainder[p][p], Math.sqrt(excess)));
      for (int r = 0; r < size; r++) {
        tangent[r] = r == p ? root : eliminated[r] || root == 0 ? 0 : remainder[p][r] / root;
        factor[r][k] = tangent[r];
      }
      for (int r = 0; r < size; r++) {
        for (int c = 0; tangent[r] != 0 && c < size; c++) {
          remainder[r][c] -= tangent[r] * tangent[c];
        }
      }
    }
  }

  /** Finds a diagonal that lies below H - LL', and hands LL' to the program. */
  private void boundResidual() {
    for (int r = 0; r < size; r++) {
      diagonal[r] = 0;
      for (int c = 0; c <= r; c++) {
        sum.set(lo[r][c], hi[r][c]);
        program.setHessian(r, c, addDot(factor[r], factor[c], -1));
        double loss = r == c ? -sum.lo : Interval.magnitude(sum.lo, sum.hi);
        diagonal[r] = subDown(diagonal[r], loss);
        diagonal[c] = r == c ? diagonal[c] : subDown(diagonal[c], loss);
      }
    }
  }

  /** Adds a signed dot product to {@link #sum}, with a bound on its rounding (Higham 2002, 3.1). */
  private double addDot(double[] a, double[] b, int sign) {
    double dot = 0;
    double magnitude = 0;
    for (int k = 0; k < size; k++) {
      dot += a[k] * b[k];
      magnitude += Math.abs(a[k] * b[k]);
    }
    if (magnitude < 1e300) {
      double error = (size + 2) * 0x1.1p-53 * magnitude + 1e-300;
      WidenedRounding.add(sum, sum.lo, sum.hi, sign * dot - error, sign * dot + error);
    } else {
      sum.setEntire();
    }
    return dot;
  }
}

package io.certifront.interval.relax;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.algebra.SparseLdl;
import io.certifront.core.algebra.SymmetricPattern;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds a large {@link IntervalQuadratic}. It factors the Hessian's midpoint less a share of its
 * diagonal as {@code LDL'}. If D is positive, the form is at least a separable one with that share,
 * less what Gershgorin allows for the Hessian's radii and for the factors' residual.
 */
final class SparseCholeskyBound {
  private static final long MAX_FACTOR_COST = 200_000_000;

  /** This share tests whether the matrix is semidefinite, to rounding error. */
  private static final double SEMIDEFINITE = -1e-13;

  private static final double[] SHARES = {1e-2, 1e-5, 1e-8, 1e-11};

  private final IntervalQuadratic form;
  private final WorkCounter counter;
  private final @Nullable SparseLdl ldl;

  /** The entries off the diagonal, and a diagonal that has paid for their radii. */
  private final double[] matrix;

  private final double[] diagonal;
  private final double[] curvatures;

  /** The square roots of the diagonal, by which errors are shared out between two unknowns. */
  private final double[] norms;

  private final boolean[] coupled;

  SparseCholeskyBound(IntervalQuadratic form, WorkCounter counter) {
    this.form = form;
    this.counter = counter;
    int n = form.errors.length;
    SymmetricPattern pattern = new SymmetricPattern(n);
    for (int e = 0; e < form.rows.length; e++) {
      pattern.add(form.rows[e], form.columns[e]);
    }
    ldl = SparseLdl.analyse(pattern, MAX_FACTOR_COST, counter);
    matrix = new double[ldl == null ? 0 : ldl.entries()];
    diagonal = new double[n];
    curvatures = new double[n];
    norms = new double[n];
    coupled = new boolean[n];
  }

  /** It tries no further once the bound is above the goal. Minus infinity if it has none. */
  double lowerBound(double goal) {
    if (ldl == null || !load(ldl)) {
      return Double.NEGATIVE_INFINITY;
    }
    double weakest = boundWith(ldl, SEMIDEFINITE);
    if (Double.isNaN(weakest)) {
      return Double.NEGATIVE_INFINITY;
    }
    for (int k = 0; weakest < goal && k < SHARES.length && !counter.isStopped(); k++) {
      double bound = boundWith(ldl, SHARES[k]);
      if (!Double.isNaN(bound)) {
        return Math.max(weakest, bound);
      }
    }
    return weakest;
  }

  /** Returns false if a diagonal entry shows that the matrix is not semidefinite. */
  private boolean load(SparseLdl factors) {
    counter.add(40L * form.rows.length + matrix.length);
    Arrays.fill(diagonal, 0);
    Arrays.fill(coupled, false);
    for (int e = 0; e < form.rows.length; e++) {
      if (form.rows[e] == form.columns[e]) {
        diagonal[form.rows[e]] = form.hessian[2 * e];
      }
    }
    Arrays.setAll(norms, i -> diagonal[i] > 0 ? Math.sqrt(diagonal[i]) : 1);
    for (int e = 0; e < form.rows.length; e++) {
      int i = form.rows[e];
      int j = form.columns[e];
      if (i != j) {
        // A fixed unknown is zero, whatever rounding has left in its entries.
        boolean counts = !form.isFixed(i) && !form.isFixed(j);
        double lo = counts ? form.hessian[2 * e] : 0;
        double hi = counts ? form.hessian[2 * e + 1] : 0;
        double middle = Interval.middle(lo, hi);
        double radius = Math.max(subUp(hi, middle), subUp(middle, lo));
        matrix[factors.entry(i, j)] = middle;
        diagonal[i] = subDown(diagonal[i], divUp(mulUp(radius, norms[i]), norms[j]));
        diagonal[j] = subDown(diagonal[j], divUp(mulUp(radius, norms[j]), norms[i]));
        coupled[i] |= middle != 0;
        coupled[j] |= middle != 0;
      }
    }
    return IntStream.range(0, diagonal.length).allMatch(i -> !coupled[i] || diagonal[i] > 0);
  }

  /** NaN unless the matrix is positive definite without this share of its diagonal. */
  private double boundWith(SparseLdl factors, double share) {
    for (int i = 0; i < diagonal.length; i++) {
      // An unknown that is not coupled keeps its whole curvature, and its pivot is never used.
      double kept = coupled[i] ? diagonal[i] * (1 - share) : 1;
      matrix[factors.entry(i, i)] = kept;
      curvatures[i] = coupled[i] ? subDown(diagonal[i], kept) : diagonal[i];
    }
    System.arraycopy(matrix, 0, factors.matrix(), 0, matrix.length);
    boolean definite = factors.factor() == diagonal.length;
    counter.add((definite ? 30 : 2) * factors.operations());
    if (!definite) {
      return Double.NaN;
    }
    double[] residuals = factors.residualBounds(matrix, norms);
    double min = 0;
    for (int i = 0; i < diagonal.length; i++) {
      double curvature = coupled[i] ? subDown(curvatures[i], residuals[i]) : curvatures[i];
      if (!Double.isFinite(curvature)) {
        return Double.NaN;
      }
      min =
          addDown(min, form.minTerm(i, form.gradient[2 * i], form.gradient[2 * i + 1], curvature));
    }
    return min;
  }
}

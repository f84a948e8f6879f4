package io.certifront.prover.witness;

import io.certifront.checker.arithmetic.Rounding;
import io.certifront.checker.point.Witness;
import io.certifront.core.algebra.SparseVector;
import io.certifront.core.work.StoppedException;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Combines the nodes of a basis into the rows of an existence proof, and estimates the box on which
 * each row changes its sign.
 */
sealed interface Preconditioner {
  List<Witness.Row> rows();

  /**
   * How far each pivot's variable must reach from x.
   *
   * @param residuals by pivot, a size for its node at x
   * @param slack is added to each scaled row, for what the slopes' rounding and widths contribute
   */
  double[] radii(double[] residuals, double slack);

  /** The distance to the farther of the doubles just beyond a radius. */
  private static double roundedUp(double centre, double radius) {
    double reach = Math.max(radius, 1e-300);
    return Math.max(
        Rounding.addUp(centre, reach) - centre, centre - Rounding.subDown(centre, reach));
  }

  /** Rows of the inverse. They give the smallest box, but may be dense. */
  record Inverse(Jacobian basis, List<Double> x, List<SparseVector> inverse)
      implements Preconditioner {
    static Inverse of(Jacobian basis, List<Double> x, WorkCounter counter) {
      List<SparseVector> inverse = new ArrayList<>();
      for (int k = 0; k < basis.size(); k++) {
        inverse.add(basis.inverseRow(k));
        counter.add(1000L * inverse.get(k).size() + x.size());
        if (k % 64 == 63 && counter.isStopped()) {
          throw new StoppedException();
        }
      }
      return new Inverse(basis, x, inverse);
    }

    @Override
    public List<Witness.Row> rows() {
      List<Witness.Row> rows = new ArrayList<>();
      for (SparseVector row : inverse) {
        int[] terms = new int[row.size()];
        double[] weights = new double[row.size()];
        Arrays.setAll(terms, e -> basis.node(row.index(e)));
        Arrays.setAll(weights, row::value);
        rows.add(new Witness.Row(basis.variable(rows.size()), terms, weights));
      }
      return rows;
    }

    @Override
    public double[] radii(double[] residuals, double slack) {
      double[] radii = new double[basis.size()];
      for (int k = 0; k < radii.length; k++) {
        SparseVector row = inverse.get(k);
        double radius = slack * basis.columnScale(k);
        for (int e = 0; e < row.size(); e++) {
          radius += Math.abs(row.value(e)) * residuals[row.index(e)];
        }
        radii[k] = roundedUp(x.get(basis.variable(k)), radius);
      }
      return radii;
    }
  }

  /**
   * The rows that Gaussian elimination leaves, each made from its node and earlier rows. They are
   * as sparse as the factors, but the box grows along chains of mixed signs.
   */
  record Elimination(Jacobian basis, List<Double> x, int firstRow) implements Preconditioner {
    @Override
    public List<Witness.Row> rows() {
      List<Witness.Row> rows = new ArrayList<>();
      for (int k = 0; k < basis.size(); k++) {
        SparseVector lower = basis.factors().lower(k);
        int[] terms = new int[lower.size() + 1];
        double[] weights = new double[terms.length];
        terms[0] = basis.node(k);
        weights[0] = basis.rowScale(k);
        for (int e = 0; e < lower.size(); e++) {
          terms[e + 1] = firstRow + lower.index(e);
          weights[e + 1] = -lower.value(e);
        }
        rows.add(new Witness.Row(basis.variable(k), terms, weights));
      }
      return rows;
    }

    @Override
    public double[] radii(double[] residuals, double slack) {
      double[] sizes = new double[basis.size()];
      for (int k = 0; k < sizes.length; k++) {
        SparseVector lower = basis.factors().lower(k);
        sizes[k] = residuals[k] * basis.rowScale(k) + slack;
        for (int e = 0; e < lower.size(); e++) {
          sizes[k] += Math.abs(lower.value(e)) * sizes[lower.index(e)];
        }
      }
      double[] radii = new double[sizes.length];
      for (int k = sizes.length - 1; k >= 0; k--) {
        SparseVector upper = basis.factors().upper(k);
        double pivot = 0;
        for (int e = 0; e < upper.size(); e++) {
          int j = basis.pivotOf(upper.index(e));
          if (j == k) {
            pivot = Math.abs(upper.value(e));
          } else if (j > k) {
            sizes[k] += Math.abs(upper.value(e)) * radii[j] / basis.columnScale(j);
          }
        }
        radii[k] = roundedUp(x.get(basis.variable(k)), sizes[k] / pivot * basis.columnScale(k));
      }
      return radii;
    }
  }
}

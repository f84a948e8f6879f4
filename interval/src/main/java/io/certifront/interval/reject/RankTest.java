package io.certifront.interval.reject;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.Region;

/**
 * Rejects a box on which the gradients are independent, since all multipliers would be zero
 * (Goldsztejn, Domes and Chevalier 2014, theorem 1). Interval Gauss elimination proves the rank.
 */
public final class RankTest implements Contractor {
  private final FritzJohnMatrix matrix;
  private final Interval factor = new Interval();
  private final Interval entry = new Interval();

  public RankTest(CompiledProblem problem, IntervalJacobian jacobian, WorkCounter counter) {
    matrix = new FritzJohnMatrix(problem, jacobian, counter);
  }

  @Override
  public boolean contract(Region region) {
    if (!matrix.load(region) || matrix.columns > matrix.freeRows) {
      return true;
    }
    matrix.charge(6L * matrix.columns * matrix.columns * matrix.freeRows);
    for (int k = 0; k < matrix.columns; k++) {
      if (!choosePivot(k)) {
        return true;
      }
      eliminate(k);
    }
    return false;
  }

  /** Moves to the diagonal the entry that is thinnest for its size, and the largest such. */
  private boolean choosePivot(int k) {
    double best = 0;
    int row = k;
    int column = k;
    for (int r = k; r < matrix.freeRows; r++) {
      for (int c = k; c < matrix.columns; c++) {
        double mignitude = Interval.mignitude(matrix.lo[r][c], matrix.hi[r][c]);
        double score = mignitude / (matrix.hi[r][c] - matrix.lo[r][c] + 1e-3 * mignitude + 1e-12);
        if (score > best) {
          best = score;
          row = r;
          column = c;
        }
      }
    }
    swap(matrix.lo, k, row, column);
    swap(matrix.hi, k, row, column);
    return best > 0;
  }

  private void swap(double[][] ends, int k, int row, int column) {
    double[] moved = ends[row];
    ends[row] = ends[k];
    ends[k] = moved;
    for (int r = k; r < matrix.freeRows; r++) {
      double value = ends[r][column];
      ends[r][column] = ends[r][k];
      ends[r][k] = value;
    }
  }

  private void eliminate(int k) {
    for (int r = k + 1; r < matrix.freeRows; r++) {
      WidenedRounding.div(
          factor, -matrix.hi[r][k], -matrix.lo[r][k], matrix.lo[k][k], matrix.hi[k][k]);
      for (int c = k + 1; c < matrix.columns; c++) {
        entry.set(matrix.lo[r][c], matrix.hi[r][c]);
        WidenedRounding.addProduct(entry, factor.lo, factor.hi, matrix.lo[k][c], matrix.hi[k][c]);
        matrix.lo[r][c] = entry.lo;
        matrix.hi[r][c] = entry.hi;
      }
    }
  }
}

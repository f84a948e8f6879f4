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
  private final FritzJohnMatrix g;
  private final Interval factor = new Interval();
  private final Interval entry = new Interval();

  /** The slopes must be up to date for a box that holds each region given. */
  public RankTest(CompiledProblem problem, IntervalJacobian slopes, WorkCounter meter) {
    g = new FritzJohnMatrix(problem, slopes, meter);
  }

  @Override
  public boolean contract(Region region) {
    if (!g.load(region) || g.columns > g.freeRows) {
      return true;
    }
    g.charge(6L * g.columns * g.columns * g.freeRows);
    for (int k = 0; k < g.columns; k++) {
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
    for (int r = k; r < g.freeRows; r++) {
      for (int c = k; c < g.columns; c++) {
        double least = Interval.mignitude(g.lo[r][c], g.hi[r][c]);
        double score = least / (g.hi[r][c] - g.lo[r][c] + 1e-3 * least + 1e-12);
        if (score > best) {
          best = score;
          row = r;
          column = c;
        }
      }
    }
    swap(g.lo, k, row, column);
    swap(g.hi, k, row, column);
    return best > 0;
  }

  private void swap(double[][] matrix, int k, int row, int column) {
    double[] moved = matrix[row];
    matrix[row] = matrix[k];
    matrix[k] = moved;
    for (int r = k; r < g.freeRows; r++) {
      double value = matrix[r][column];
      matrix[r][column] = matrix[r][k];
      matrix[r][k] = value;
    }
  }

  private void eliminate(int k) {
    for (int r = k + 1; r < g.freeRows; r++) {
      WidenedRounding.div(factor, -g.hi[r][k], -g.lo[r][k], g.lo[k][k], g.hi[k][k]);
      for (int c = k + 1; c < g.columns; c++) {
        entry.set(g.lo[r][c], g.hi[r][c]);
        WidenedRounding.addProduct(entry, factor.lo, factor.hi, g.lo[k][c], g.hi[k][c]);
        g.lo[r][c] = entry.lo;
        g.hi[r][c] = entry.hi;
      }
    }
  }
}

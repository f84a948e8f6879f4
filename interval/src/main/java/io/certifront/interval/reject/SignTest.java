package io.certifront.interval.reject;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.Region;

/**
 * Rejects a box on which moving one variable improves every objective and every constraint that may
 * be active (Goldsztejn, Domes and Chevalier 2014, theorem 2). Functions that do not change with it
 * do no harm, if one objective does.
 */
public final class SignTest implements Contractor {
  private final FritzJohnMatrix g;

  /** The slopes must be up to date for a box that holds each region given. */
  public SignTest(CompiledProblem problem, IntervalJacobian slopes, WorkCounter meter) {
    g = new FritzJohnMatrix(problem, slopes, meter);
  }

  @Override
  public boolean contract(Region region) {
    if (!g.load(region)) {
      return true;
    }
    for (int r = 0; r < g.rows; r++) {
      if ((!g.atLower[r] && improves(r, -1)) || (!g.atUpper[r] && improves(r, 1))) {
        return false;
      }
    }
    return true;
  }

  private boolean improves(int row, int direction) {
    boolean gains = false;
    for (int c = 0; c < g.columns; c++) {
      double most = direction > 0 ? g.hi[row][c] : -g.lo[row][c];
      if (!g.isConstantIn(row, c) && (g.signless[c] || most >= 0)) {
        return false;
      }
      gains |= c < g.objectives && most < 0;
    }
    return gains;
  }
}

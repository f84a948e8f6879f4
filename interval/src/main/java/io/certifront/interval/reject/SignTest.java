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
  private final FritzJohnMatrix matrix;

  public SignTest(CompiledProblem problem, IntervalJacobian jacobian, WorkCounter counter) {
    matrix = new FritzJohnMatrix(problem, jacobian, counter);
  }

  @Override
  public boolean contract(Region region) {
    if (!matrix.load(region)) {
      return true;
    }
    for (int r = 0; r < matrix.rows; r++) {
      if ((!matrix.atLower[r] && improves(r, -1)) || (!matrix.atUpper[r] && improves(r, 1))) {
        return false;
      }
    }
    return true;
  }

  private boolean improves(int row, int direction) {
    boolean gains = false;
    for (int c = 0; c < matrix.columns; c++) {
      double maxSlope = direction > 0 ? matrix.hi[row][c] : -matrix.lo[row][c];
      if (!matrix.isConstantIn(row, c) && (matrix.freeSign[c] || maxSlope >= 0)) {
        return false;
      }
      gains |= c < matrix.objectives && maxSlope < 0;
    }
    return gains;
  }
}

package io.certifront.interval.reject;

import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.Region;

/**
 * The generalised monotonicity test (Fernández and Tóth 2009). It rejects a box on which some move
 * of two variables together improves every objective, and every constraint that may be active and
 * has either.
 */
public final class PairMonotonicity implements Contractor {
  private static final int MOVES_PER_POLL = 32;

  private final FritzJohnMatrix matrix;

  public PairMonotonicity(CompiledProblem problem, IntervalJacobian jacobian, WorkCounter counter) {
    matrix = new FritzJohnMatrix(problem, jacobian, counter);
  }

  @Override
  public boolean contract(Region region) {
    if (!matrix.load(region)) {
      return true;
    }

    // A move is a row and a direction: twice the row, plus one if it is upward.
    for (int first = 0; first < 2 * matrix.rows; first++) {
      if (first % MOVES_PER_POLL == MOVES_PER_POLL - 1 && matrix.isStopped()) {
        return true;
      }
      matrix.charge(6L * matrix.rows);
      for (int second = (first | 1) + 1; isAllowed(first) && second < 2 * matrix.rows; second++) {
        if (isAllowed(second) && improve(first, second)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isAllowed(int move) {
    return !(move % 2 == 1 ? matrix.atUpper : matrix.atLower)[move / 2];
  }

  /** Whether the first move, and t times the second, lower every column for some t above zero. */
  private boolean improve(int first, int second) {
    double min = 0;
    double max = POSITIVE_INFINITY;
    for (int c = 0; c < matrix.columns && min < max; c++) {
      if (c < matrix.objectives
          || !matrix.isConstantIn(first / 2, c)
          || !matrix.isConstantIn(second / 2, c)) {
        double own = slope(first, c);
        double other = slope(second, c);
        if (matrix.freeSign[c] || (own >= 0 && other >= 0)) {
          return false;
        }
        if (other < 0) {
          min = Math.max(min, divUp(own, -other));
        } else if (other > 0) {
          max = Math.min(max, divDown(-own, other));
        }
      }
    }
    return min < max;
  }

  private double slope(int move, int column) {
    return move % 2 == 1 ? matrix.hi[move / 2][column] : -matrix.lo[move / 2][column];
  }
}

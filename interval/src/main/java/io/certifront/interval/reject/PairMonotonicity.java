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
  private final FritzJohnMatrix g;

  /** The slopes must be up to date for a box that holds each region given. */
  public PairMonotonicity(CompiledProblem problem, IntervalJacobian slopes, WorkCounter meter) {
    g = new FritzJohnMatrix(problem, slopes, meter);
  }

  @Override
  public boolean contract(Region region) {
    if (!g.load(region)) {
      return true;
    }
    g.charge(12L * g.rows * g.rows);
    // A move is a row and a direction: twice the row, plus one if it is upward.
    for (int first = 0; first < 2 * g.rows; first++) {
      for (int second = (first | 1) + 1; isOpen(first) && second < 2 * g.rows; second++) {
        if (isOpen(second) && improve(first, second)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isOpen(int move) {
    return !(move % 2 == 1 ? g.atUpper : g.atLower)[move / 2];
  }

  /** Whether the first move, and t times the second, lower every column for some t above zero. */
  private boolean improve(int first, int second) {
    double least = 0;
    double most = POSITIVE_INFINITY;
    for (int c = 0; c < g.columns && least < most; c++) {
      if (c < g.objectives || !g.isConstantIn(first / 2, c) || !g.isConstantIn(second / 2, c)) {
        double own = slope(first, c);
        double other = slope(second, c);
        if (g.signless[c] || (own >= 0 && other >= 0)) {
          return false;
        }
        if (other < 0) {
          least = Math.max(least, divUp(own, -other));
        } else if (other > 0) {
          most = Math.min(most, divDown(-own, other));
        }
      }
    }
    return least < most;
  }

  private double slope(int move, int column) {
    return move % 2 == 1 ? g.hi[move / 2][column] : -g.lo[move / 2][column];
  }
}

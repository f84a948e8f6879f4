package io.certifront.interval.lp;

import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;

/**
 * A safe bound with its reduced costs: the objective is at least the bound, plus |slope| times the
 * distance of each column from its end. So a cutoff limits those distances.
 */
public final class ReducedCosts {
  /** Takes the range that is left of a column. Returns false if the column then has no value. */
  public interface Sink {
    boolean tighten(int column, double lower, double upper);
  }

  private final double[] slopes;
  private final double[] ends;
  private final Interval kept = new Interval();
  private double bound = NEGATIVE_INFINITY;

  /** For the first so many columns of a program. */
  public ReducedCosts(int columns) {
    slopes = new double[columns];
    ends = new double[columns];
  }

  /** Encloses the values of a column at which it raises the objective by at most the room. */
  public static void reach(Interval out, double slope, double end, double room) {
    double radius = divUp(room, Math.abs(slope));
    out.set(subDown(end, radius), addUp(end, radius));
  }

  /** Takes the last bound that was proved. */
  public void read(SafeBound safe) {
    bound = safe.lastBound();
    for (int c = 0; c < slopes.length; c++) {
      slopes[c] = safe.slope(c);
      ends[c] = safe.end(c);
    }
  }

  /**
   * Keeps each point within the columns of that bound whose objective is at most the cutoff.
   * Returns false once the sink does.
   */
  public boolean tighten(double cutoff, Sink sink) {
    double room = Math.max(0, subUp(cutoff, bound));
    if (!Double.isFinite(bound) || !(room < POSITIVE_INFINITY)) {
      return true;
    }
    for (int c = 0; c < slopes.length; c++) {
      if (slopes[c] != 0) {
        reach(kept, slopes[c], ends[c], room);
        if (!sink.tighten(c, kept.lo, kept.hi)) {
          return false;
        }
      }
    }
    return true;
  }
}

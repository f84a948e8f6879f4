package io.certifront.interval.search;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.contract.Region;
import io.certifront.interval.contract.Slopes;
import io.certifront.interval.frontier.Corner;
import java.util.Arrays;
import java.util.List;

/** Splits a region in two that cover it, in a variable or in an objective. */
final class Splitter {
  // What each measure counts for in a variable's score.
  private static final double BLAME = 1;
  private static final double CURVATURE = 0.3;
  private static final double SMEAR = 0.1;
  private static final double WIDTH = 0.01;

  private final CompiledProblem problem;
  private final Slopes slopes;
  private final double[] scores;
  private final double[] terms;

  Splitter(CompiledProblem problem, Slopes slopes) {
    this.problem = problem;
    this.slopes = slopes;
    scores = new double[problem.variables.length];
    terms = new double[scores.length];
  }

  /**
   * Splits the objective in which the corners spread most. Both halves start as copies of the
   * region. Returns false if the corners do not spread.
   */
  boolean splitObjective(Region low, Region high, List<Corner> corners, double[] unit) {
    int best = -1;
    double widest = 2;
    double at = 0;
    for (int f = 0; f < unit.length; f++) {
      double least = POSITIVE_INFINITY;
      double most = NEGATIVE_INFINITY;
      for (int c = 0; c < corners.size(); c++) {
        double value = Math.min(corners.get(c).key()[f], low.hi[f]);
        least = Math.min(least, value);
        most = value < POSITIVE_INFINITY ? Math.max(most, value) : most;
      }
      if ((most - least) / unit[f] > widest) {
        widest = (most - least) / unit[f];
        best = f;
        at = Interval.middle(least, most);
      }
    }
    if (best < 0 || !(low.lo[best] < at && at < low.hi[best])) {
      return false;
    }
    low.hi[best] = at;
    high.lo[best] = at;
    return true;
  }

  /**
   * Splits the variable that is most to blame for the error in the cut that failed. Both halves
   * start as copies of the region. Returns false if the box is too small to split.
   */
  boolean splitVariable(Region low, Region high, Bounding bounding) {
    score(low, bounding.multipliers(), bounding.weakestPoint());
    bounding.blame(terms);
    addShares(BLAME);
    int best = -1;
    for (int i = 0; i < scores.length; i++) {
      double at = cutPoint(low, i);
      boolean splits = at < low.box[2 * i + 1] && (at > low.box[2 * i] || isUnitStep(i, at));
      if (splits && (best < 0 || scores[i] > scores[best])) {
        best = i;
      }
    }
    if (best >= 0) {
      double at = cutPoint(low, best);
      low.box[2 * best + 1] = at;
      high.box[2 * best] = isUnitStep(best, at) ? at + 1 : at;
    }
    return best >= 0;
  }

  /**
   * The sum of relative smears (Trombettoni et al. 2011) finds what the functions depend on. Where
   * a cut has failed, the smear of its Lagrangian's curvature counts for more: the relaxation is
   * exact in a variable whose slopes do not vary.
   */
  private void score(Region region, double[] multipliers, double[] weakest) {
    Arrays.fill(scores, 0);
    Arrays.fill(terms, 0);
    for (int f = 0; f < problem.functions; f++) {
      if (!slopes.isSatisfied(f)) {
        addSmear(region, f);
      }
    }
    System.arraycopy(scores, 0, terms, 0, terms.length);
    Arrays.fill(scores, 0);
    addShares(SMEAR);
    for (int f = 0; f < problem.functions; f++) {
      int[] variables = problem.gradientVariables[f];
      for (int e = 0; multipliers[f] != 0 && e < variables.length; e++) {
        int i = variables[e];
        double fraction =
            problem.variables[i].integer() ? Math.abs(weakest[i] - Math.rint(weakest[i])) : 0;
        double error =
            smear(slopes.hi(f, e) - slopes.lo(f, e), region, i)
                + Math.min(1e100, Interval.magnitude(slopes.lo(f, e), slopes.hi(f, e)))
                    * 8
                    * fraction;
        terms[i] += Math.abs(multipliers[f]) * error;
      }
    }
    addShares(CURVATURE);
    // A little for width alone, so that no variable waits for ever; an unbounded one goes first.
    for (int i = 0; i < scores.length; i++) {
      terms[i] = Math.min(region.width(i) / problem.variables[i].scale(region.box[2 * i]), 1);
      scores[i] += region.width(i) == POSITIVE_INFINITY ? 0.5 : 0;
    }
    addShares(WIDTH);
  }

  private void addSmear(Region region, int f) {
    int[] variables = problem.gradientVariables[f];
    double total = 0;
    for (int e = 0; e < variables.length; e++) {
      terms[e] = smear(Interval.magnitude(slopes.lo(f, e), slopes.hi(f, e)), region, variables[e]);
      total += terms[e];
    }
    for (int e = 0; total > 0 && e < variables.length; e++) {
      scores[variables[e]] += terms[e] / total;
    }
  }

  private static double smear(double slope, Region region, int variable) {
    return (slope < 1e100 ? slope : 1e100) * Math.min(region.width(variable), 1e100);
  }

  /** Shares a weight among the variables in proportion to their terms, and clears those. */
  private void addShares(double weight) {
    double total = 0;
    for (double term : terms) {
      total += term;
    }
    for (int i = 0; total > 0 && total < POSITIVE_INFINITY && i < terms.length; i++) {
      scores[i] += weight * terms[i] / total;
    }
    Arrays.fill(terms, 0);
  }

  /** The middle; on an unbounded side, a point that recedes ever faster. */
  private double cutPoint(Region region, int i) {
    double lo = region.box[2 * i];
    double hi = region.box[2 * i + 1];
    double at = Interval.middle(lo, hi);
    if (hi == POSITIVE_INFINITY && lo >= 0) {
      at = beyond(lo);
    } else if (lo == NEGATIVE_INFINITY && hi <= 0) {
      at = -beyond(-hi);
    }
    return problem.variables[i].integer() ? Math.floor(at) : at;
  }

  private static double beyond(double end) {
    return Math.min(Double.MAX_VALUE, 1 + 4 * end + end * Math.sqrt(Math.sqrt(end)));
  }

  /** Whether the next value after a cut is one more. Beyond 2^52 the halves share an end. */
  private boolean isUnitStep(int variable, double at) {
    return problem.variables[variable].integer() && Math.abs(at) < 0x1p52;
  }
}

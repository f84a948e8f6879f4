package io.certifront.interval.search;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.Region;
import io.certifront.interval.search.SearchOptions.Split;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How much a split of each variable promises, by one of the {@link Split} rules. */
final class SplitScores {
  // What each measure counts for in the adaptive rule.
  private static final double BLAME = 1;
  private static final double CURVATURE = 0.3;
  private static final double SMEAR = 0.1;
  private static final double WIDTH = 0.01;

  /**
   * After this many splits that gain little, and one for each variable, every other ignores blame.
   */
  private static final int PATIENCE = 6;

  private final CompiledProblem problem;
  private final Split rule;
  private final boolean paves;
  private final IntervalJacobian slopes;
  private final @Nullable Bounding bounding;
  private final double[] scores;
  private final double[] terms;

  /** The slopes, and the bounding if there is one, must have dealt last with each node given. */
  SplitScores(Workbench bench, IntervalJacobian slopes, @Nullable Bounding bounding) {
    this.slopes = slopes;
    this.bounding = bounding;
    problem = bench.problem;
    rule = bench.options.split();
    paves = bench.options.paves();
    scores = new double[problem.variables.length];
    terms = new double[scores.length];
  }

  double[] of(Node node) {
    Region region = node.region;
    Arrays.fill(scores, 0);
    switch (rule) {
      case SC1 -> Arrays.setAll(scores, i -> -Math.floorMod(i - node.lastSplit - 1, scores.length));
      case SC2 -> Arrays.setAll(scores, region::width);
      case SC3 -> addSmears(region, 1);
      case ADAPTIVE -> {
        if (paves) {
          // Every side of a paving's box must become narrow, whatever is to blame.
          addSmears(region, 1);
          Arrays.setAll(scores, i -> region.width(i) * (scores[i] + SMEAR));
        } else {
          addAdaptive(region, node.stalls > PATIENCE + scores.length && node.stalls % 2 == 0);
        }
      }
    }

    return scores;
  }

  /** Mostly the blame for the error in the cut that failed. */
  private void addAdaptive(Region region, boolean stalled) {
    addSmears(region, SMEAR);
    if (bounding != null && !stalled) {
      addCurvatures(region, bounding.multipliers(), bounding.weakestPoint());
      bounding.blame(terms);
      addShares(BLAME);
    }
    // A little for width alone, so that no variable waits for ever; an unbounded one goes first.
    for (int i = 0; i < scores.length; i++) {
      terms[i] = Math.min(region.width(i) / problem.variables[i].scale(region.box[2 * i]), 1);
      scores[i] += region.width(i) == POSITIVE_INFINITY ? 0.5 : 0;
    }
    addShares(stalled ? BLAME : WIDTH);
  }

  /**
   * The sum of relative smears (Trombettoni et al. 2011) finds what the functions depend on. The
   * scores are still zero.
   */
  private void addSmears(Region region, double weight) {
    for (int f = 0; f < problem.functions; f++) {
      int[] variables = problem.gradientVariables[f];
      double total = 0;
      for (int e = 0; e < variables.length && !slopes.isSatisfied(f); e++) {
        terms[e] =
            smear(Interval.magnitude(slopes.lo(f, e), slopes.hi(f, e)), region, variables[e]);
        total += terms[e];
      }
      for (int e = 0; total > 0 && e < variables.length; e++) {
        scores[variables[e]] += terms[e] / total;
      }
    }
    System.arraycopy(scores, 0, terms, 0, terms.length);
    Arrays.fill(scores, 0);
    addShares(weight);
  }

  /**
   * The relaxation is exact in a variable whose slopes do not vary, unless it is a fractional
   * integer.
   */
  private void addCurvatures(Region region, double[] multipliers, double[] weakest) {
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
}

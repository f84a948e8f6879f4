package io.certifront.interval.search;

import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.contract.Region;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.search.SearchOptions.Split;
import java.util.List;

/** Splits a node in two that cover it, in a variable or in an objective. */
final class Splitter {
  private final Workbench bench;
  private final CompiledProblem problem;
  private final SplitScores scores;

  Splitter(Workbench bench, SplitScores scores) {
    this.bench = bench;
    this.scores = scores;
    problem = bench.problem;
  }

  /** Splits the objective in which the corners spread most. Returns false if they do not spread. */
  boolean splitAmong(List<LocalUpperBound> corners, Node node, List<Node> children) {
    int best = -1;
    double widest = 2;
    double at = 0;
    for (int f = 0; f < problem.objectives; f++) {
      double least = POSITIVE_INFINITY;
      double most = NEGATIVE_INFINITY;
      for (int c = 0; c < corners.size(); c++) {
        double value = Math.min(corners.get(c).key()[f], node.region.hi[f]);
        least = Math.min(least, value);
        most = value < POSITIVE_INFINITY ? Math.max(most, value) : most;
      }
      if ((most - least) / node.unit[f] > widest) {
        widest = (most - least) / node.unit[f];
        best = f;
        at = Interval.middle(least, most);
      }
    }
    return best >= 0 && splitObjective(node, best, at, children);
  }

  /** Halves the objective that spans most tolerances. Returns false if none spans one. */
  boolean splitWidestObjective(Node node, List<Node> children) {
    Region region = node.region;
    int best = -1;
    double widest = 1;
    for (int f = 0; f < problem.objectives; f++) {
      double width = (region.hi[f] - region.lo[f]) / node.unit[f];
      if (width > widest && width < POSITIVE_INFINITY) {
        widest = width;
        best = f;
      }
    }
    return best >= 0
        && splitObjective(node, best, Interval.middle(region.lo[best], region.hi[best]), children);
  }

  /**
   * Splits the variable with the best score. A box that has none to split stays in the pool as it
   * is.
   */
  void splitVariable(Node low, List<Node> children) {
    if (isPaved(low.region)) {
      bench.pool.keepPaved(low.region);
      bench.recycle(low);
      return;
    }
    double[] score = scores.of(low);
    int best = -1;
    for (int i = 0; i < score.length; i++) {
      best = (best < 0 || score[i] > score[best]) && splits(low.region, i) ? i : best;
    }
    if (best < 0 && !low.unsplittable) {
      // It may have become this small only after it was bounded.
      low.unsplittable = true;
      children.add(low);
      return;
    }
    if (best < 0) {
      bench.pool.keepStuck(low.region);
      bench.recycle(low);
      return;
    }
    double at = cutPoint(low.region, best);
    low.noteSplit(best);
    Node high = bench.copyOf(low);
    low.region.box[2 * best + 1] = at;
    high.region.box[2 * best] = isUnitStep(best, at) ? at + 1 : at;
    children.add(high);
    children.add(low);
  }

  /** Whether a box is narrow enough for the paving, if there is one. */
  boolean isPaved(Region region) {
    for (int i = 0; i < problem.variables.length; i++) {
      if (isWide(region, i)) {
        return false;
      }
    }
    return bench.options.paves();
  }

  private boolean splitObjective(Node low, int f, double at, List<Node> children) {
    if (!(low.region.lo[f] < at && at < low.region.hi[f])) {
      return false;
    }
    Node high = bench.copyOf(low);
    low.region.hi[f] = at;
    high.region.lo[f] = at;
    children.add(high);
    children.add(low);
    return true;
  }

  private boolean isWide(Region region, int i) {
    return subUp(region.box[2 * i + 1], region.box[2 * i]) > bench.options.pave();
  }

  private boolean splits(Region region, int i) {
    double at = cutPoint(region, i);
    return isWide(region, i)
        && at < region.box[2 * i + 1]
        && (at > region.box[2 * i] || isUnitStep(i, at));
  }

  /** The middle; on an unbounded side, a point that recedes ever faster. */
  private double cutPoint(Region region, int i) {
    double lo = region.box[2 * i];
    double hi = region.box[2 * i + 1];
    double at = Interval.middle(lo, hi);
    double cells =
        bench.options.split() == Split.ADAPTIVE
            ? Math.ceil((hi - lo) / bench.options.pave() * (1 + 1e-9))
            : 0;
    if (cells > 2 && cells < 1e6) {
      // Whole numbers of the paving's cells on both sides leave the fewest boxes.
      at = lo + (hi - lo) * (Math.floor(cells / 2) / cells);
    } else if (hi == POSITIVE_INFINITY && lo >= 0) {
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

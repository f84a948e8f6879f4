package io.certifront.interval.contract;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.cutoff.SearchRegion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Dominance CID for two objectives (Martin 2014, 5.2.1). The cutoff that dominates most of the
 * region's objective box leaves two rectangles of it, or three. Each is contracted apart, and their
 * hull is kept.
 */
public final class DominanceCid implements Contractor {
  /** The cutoff must dominate this share of the objective box. */
  private static final double MIN_SHARE = 0.125;

  private static final Comparator<LocalUpperBound> LEFT_TO_RIGHT =
      Comparator.comparingDouble(bound -> bound.key()[0]);

  private final SearchRegion upperBounds;
  private final Contractor inner;
  private final boolean full;
  private final List<LocalUpperBound> above = new ArrayList<>();
  private final Region part;
  private final Region hull;

  /** The inner contractor must lose no member. */
  public DominanceCid(
      CompiledProblem problem, SearchRegion upperBounds, Contractor inner, boolean full) {
    this.upperBounds = upperBounds;
    this.inner = inner;
    this.full = full;
    part = Region.whole(problem);
    hull = Region.whole(problem);
  }

  @Override
  public boolean contract(Region region) {
    if (region.lo.length != 2) {
      return true;
    }
    upperBounds.collectAbove(region.lo, above);
    above.sort(LEFT_TO_RIGHT);
    double largest = 0;
    double x = 0;
    double y = 0;
    // Each two neighbouring local upper bounds give the coordinates of one cutoff.
    for (int c = 1; c < above.size(); c++) {
      double share =
          share(region, 0, above.get(c - 1).key()[0]) * share(region, 1, above.get(c).key()[1]);
      if (share > largest) {
        largest = share;
        x = above.get(c - 1).key()[0];
        y = above.get(c).key()[1];
      }
    }
    if (largest < MIN_SHARE) {
      return true;
    }
    hull.clear();
    // The rectangle below the cutoff goes with the smaller of the other two.
    boolean joinsLeft = !full && share(region, 1, y) < share(region, 0, x);
    boolean joinsRight = !full && !joinsLeft;
    keep(region, NEGATIVE_INFINITY, x, joinsLeft ? NEGATIVE_INFINITY : y, POSITIVE_INFINITY);
    keep(region, joinsRight ? NEGATIVE_INFINITY : x, POSITIVE_INFINITY, NEGATIVE_INFINITY, y);
    if (full) {
      keep(region, NEGATIVE_INFINITY, x, NEGATIVE_INFINITY, y);
    }
    return region.narrowTo(hull);
  }

  private static double share(Region region, int f, double from) {
    return Math.max(0, region.hi[f] - from) / (region.hi[f] - region.lo[f]);
  }

  private void keep(Region region, double left, double right, double bottom, double top) {
    part.copy(region);
    if (part.narrowObjective(0, left, right)
        && part.narrowObjective(1, bottom, top)
        && inner.contract(part)) {
      hull.include(part);
    }
  }
}

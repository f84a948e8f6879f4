package io.certifront.interval.contract;

import static java.lang.Double.NEGATIVE_INFINITY;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.cutoff.SearchRegion;

/**
 * The dominance peeler (Martin 2014, 5.2.1). A member that no cutoff dominates lies below a local
 * upper bound, which is then above the region's ideal point. So no objective need exceed its
 * largest value among those bounds.
 */
public final class DominancePeeler implements Contractor {
  private final SearchRegion upperBounds;
  private final boolean peels;
  private final WorkCounter counter;

  /** Unless it peels, it only drops a region that is dominated whole. */
  public DominancePeeler(SearchRegion upperBounds, boolean peels, WorkCounter counter) {
    this.counter = counter;
    this.upperBounds = upperBounds;
    this.peels = peels;
  }

  @Override
  public boolean contract(Region region) {
    counter.add(60L * region.hi.length);
    for (int f = 0; f < (peels ? region.hi.length : 1); f++) {
      double max = upperBounds.maxAmongAbove(region.lo, f);
      if (max == NEGATIVE_INFINITY) {
        return false;
      }
      region.hi[f] = peels ? Math.min(region.hi[f], max) : region.hi[f];
    }
    return true;
  }
}

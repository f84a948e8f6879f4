package io.certifront.interval.contract;

import static java.lang.Double.NEGATIVE_INFINITY;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.cutoff.LocalUpperBoundSet;

/**
 * The dominance peeler (Martin 2014, 5.2.1). What is left to search lies below the corners in a
 * region's reach, so no objective need exceed the largest of them.
 */
public final class DominancePeeler implements Contractor {
  private final LocalUpperBoundSet staircase;
  private final boolean peels;
  private final WorkCounter meter;

  /** Unless it peels, it only drops a region that is dominated whole. */
  public DominancePeeler(LocalUpperBoundSet staircase, boolean peels, WorkCounter meter) {
    this.meter = meter;
    this.staircase = staircase;
    this.peels = peels;
  }

  @Override
  public boolean contract(Region region) {
    meter.add(60L * region.hi.length);
    for (int f = 0; f < (peels ? region.hi.length : 1); f++) {
      double most = staircase.maxAmongAbove(region.lo, f);
      if (most == NEGATIVE_INFINITY) {
        return false;
      }
      region.hi[f] = peels ? Math.min(region.hi[f], most) : region.hi[f];
    }
    return true;
  }
}

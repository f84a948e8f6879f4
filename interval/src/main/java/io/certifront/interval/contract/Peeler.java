package io.certifront.interval.contract;

import static java.lang.Double.NEGATIVE_INFINITY;

import io.certifront.core.local.Meter;
import io.certifront.interval.frontier.Staircase;

/**
 * The dominance peeler (Martin 2014, 5.2.1). What is left to search lies below the corners in a
 * region's reach, so no objective need exceed the largest of them.
 */
public final class Peeler implements Contractor {
  private final Staircase staircase;
  private final boolean peels;
  private final Meter meter;

  /** Unless it peels, it only drops a region that is dominated whole. */
  public Peeler(Staircase staircase, boolean peels, Meter meter) {
    this.meter = meter;
    this.staircase = staircase;
    this.peels = peels;
  }

  @Override
  public boolean contract(Region region) {
    meter.add(60L * region.hi.length);
    for (int f = 0; f < (peels ? region.hi.length : 1); f++) {
      double most = staircase.mostAbove(region.lo, f);
      if (most == NEGATIVE_INFINITY) {
        return false;
      }
      region.hi[f] = peels ? Math.min(region.hi[f], most) : region.hi[f];
    }
    return true;
  }
}

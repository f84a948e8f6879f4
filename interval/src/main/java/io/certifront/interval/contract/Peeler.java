package io.certifront.interval.contract;

import io.certifront.core.local.Meter;
import static java.lang.Double.NEGATIVE_INFINITY;

import io.certifront.interval.frontier.Corner;
import io.certifront.interval.frontier.Staircase;
import java.util.ArrayList;
import java.util.List;

/**
 * The dominance peeler (Martin 2014, 5.2.1). What is left to search lies below the corners in a
 * region's reach, so no objective need exceed the largest of them.
 */
public final class Peeler implements Contractor {
  private final Staircase staircase;
  private final boolean peels;
  private final Meter meter;
  private final List<Corner> corners = new ArrayList<>();

  /** Unless it peels, it only drops a region that is dominated whole. */
  public Peeler(Staircase staircase, boolean peels, Meter meter) {
    this.meter = meter;
    this.staircase = staircase;
    this.peels = peels;
  }

  @Override
  public boolean contract(Region region) {
    staircase.cornersAbove(region.lo, corners);
    meter.add(20 + 8L * corners.size());
    for (int f = 0; peels && f < region.hi.length; f++) {
      double most = NEGATIVE_INFINITY;
      for (int c = 0; c < corners.size(); c++) {
        most = Math.max(most, corners.get(c).key()[f]);
      }
      region.hi[f] = Math.min(region.hi[f], most);
    }
    return !corners.isEmpty();
  }
}

package io.certifront.interval.contract;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;

/**
 * 3B shaving with constructive disjunction (Lhomme 1993; Trombettoni and Chabert 2007). Slices of a
 * variable are refuted from each end inward. The first two that stand, and what lies between them,
 * are contracted apart, and their hull is kept.
 */
public final class Shaving implements Contractor {
  private static final int SLICES = 8;

  /** One call treats this many variables, and the next goes on from there. */
  private static final int MAX_VARIABLES = 16;

  private final Contractor inner;
  private final WorkCounter counter;
  private final Region part;
  private final Region hull;
  private int next;

  /** The inner contractor must lose no member. */
  public Shaving(CompiledProblem problem, Contractor inner, WorkCounter counter) {
    this.inner = inner;
    this.counter = counter;
    part = Region.whole(problem);
    hull = Region.whole(problem);
  }

  @Override
  public boolean contract(Region region) {
    int variables = region.box.length / 2;
    for (int turn = 0; turn < Math.min(variables, MAX_VARIABLES) && !counter.isStopped(); turn++) {
      next = (next + 1) % variables;
      if (region.width(next) > 0
          && region.width(next) < POSITIVE_INFINITY
          && !shave(region, next)) {
        return false;
      }
    }
    return true;
  }

  private boolean shave(Region region, int i) {
    hull.clear();
    int low = 0;
    while (low < SLICES && !keep(region, i, low, low + 1)) {
      low++;
    }
    int high = SLICES - 1;
    while (high > low && !keep(region, i, high, high + 1)) {
      high--;
    }
    if (high > low + 1) {
      keep(region, i, low + 1, high);
    }
    return region.narrowTo(hull);
  }

  /** Adds what is left of some slices to the hull. Returns false if nothing is. */
  private boolean keep(Region region, int i, int from, int to) {
    part.copy(region);
    part.narrow(i, edge(region, i, from), edge(region, i, to));
    // After a stop signal the slices are kept as they are.
    if (!counter.isStopped() && !inner.contract(part)) {
      return false;
    }
    hull.include(part);
    return true;
  }

  private static double edge(Region region, int i, int slice) {
    double last = region.box[2 * i + 1];
    return slice == SLICES
        ? last
        : Math.min(last, region.box[2 * i] + region.width(i) / SLICES * slice);
  }
}

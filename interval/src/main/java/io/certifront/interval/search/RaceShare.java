package io.certifront.interval.search;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Supplier;

/**
 * The share of all work that the second set of nodes gets in a {@link Race}. It falls as the run
 * goes on. With one objective it also follows how the two bounds compare after the same work.
 */
final class RaceShare {
  /** After the work w, the second set may usually have had {@code sqrt(w * SCALE)}. */
  private static final double SCALE = 4e7;

  /** Its share of all work instead, while it does more with the same work. */
  private static final double FASTER_SHARE = 0.7;

  /** The part of its usual share that it keeps while it does less. */
  private static final double SLOWER_FACTOR = 0.3;

  private enum Pace {
    FASTER,
    UNCLEAR,
    SLOWER
  }

  /** A front's bound costs too much to be kept. */
  private final boolean keepsBounds;

  private BoundHistory first = new BoundHistory();
  private BoundHistory second = new BoundHistory();
  private Pace pace = Pace.UNCLEAR;

  RaceShare(int objectives) {
    keepsBounds = objectives == 1;
  }

  /** The work that the second set may have had, out of this work on both. */
  double allowed(double work) {
    double usual = Math.min(work / 2, Math.sqrt(work * SCALE));
    return switch (pace) {
      case FASTER -> FASTER_SHARE * work;
      case UNCLEAR -> usual;
      case SLOWER -> SLOWER_FACTOR * usual;
    };
  }

  /** Books to the first set whatever part of the work on both is not booked yet. */
  void recordFirst(double work, Supplier<List<double[]>> bound) {
    if (keepsBounds) {
      first.add(Math.max(0, (long) work - first.work() - second.work()), bound);
    }
  }

  void recordSecond(long spent, Supplier<List<double[]>> bound) {
    if (keepsBounds) {
      second.add(spent, bound);
    }
  }

  /** The two sets have changed places. */
  void exchange() {
    BoundHistory former = first;
    first = second;
    second = former;
  }

  /**
   * @param isBetter whether one bound is clearly better than another
   * @param favoured whether the second set has the benefit of the doubt
   */
  void compare(BiPredicate<List<double[]>, List<double[]>> isBetter, boolean favoured) {
    long common = Math.min(first.work(), second.work());
    List<double[]> firstBound = first.boundAfter(common);
    List<double[]> bound = second.boundAfter(common);
    if (bound == null || firstBound == null) {
      pace = Pace.UNCLEAR;
    } else if (isBetter.test(firstBound, bound)) {
      pace = Pace.SLOWER;
    } else {
      pace = favoured || isBetter.test(bound, firstBound) ? Pace.FASTER : Pace.UNCLEAR;
    }
  }
}

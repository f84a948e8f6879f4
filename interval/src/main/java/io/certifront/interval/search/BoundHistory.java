package io.certifront.interval.search;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The bound that a set of nodes had as its work grew. */
final class BoundHistory {
  private static final double MIN_WORK = 1e7;

  /** A bound is kept whenever the work has grown by this factor. */
  private static final double STEP = 1.3;

  private final TreeMap<Long, List<double[]>> bounds = new TreeMap<>();
  private double next = MIN_WORK;
  private long work;

  /** Notes work that has just been spent on the nodes. */
  void add(long spent, Supplier<List<double[]>> bound) {
    work += spent;
    if (work >= next) {
      next = STEP * work;
      bounds.put(work, bound.get());
    }
  }

  long work() {
    return work;
  }

  /** The last bound that took no more than this work, or else the first; null if there is none. */
  @Nullable List<double[]> boundAfter(long spent) {
    Map.Entry<Long, List<double[]>> entry = bounds.floorEntry(spent);
    entry = entry == null ? bounds.firstEntry() : entry;
    return entry == null ? null : entry.getValue();
  }
}

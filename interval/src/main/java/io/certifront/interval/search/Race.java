package io.certifront.interval.search;

import static java.util.Objects.requireNonNull;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.cutoff.CutoffSet;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Racing (Shinano and others 2018): one worker also searches the whole domain on the other
 * formulation, in a tree of its own. Once that tree has the better bound, the two exchange their
 * nodes. Each covers the domain, so the bound stays true. The second tree's share of the work falls
 * as the run goes on.
 */
final class Race {
  /** The head start ends after this many nodes if they have given no finite bound. */
  private static final int UNBOUNDED_NODES = 8;

  /** After the work w, the second tree may have had {@code sqrt(w * SCALE)}. */
  private static final double SCALE = 4e7;

  /** The work that the second tree may still have once the first is stuck. */
  private static final long LAST_WORK = 50_000_000;

  /** The second tree leads once its gap is this share of the first one's. */
  private static final double LEAD = 0.8;

  /** The bounds are compared whenever the second tree's work has grown by this factor. */
  private static final double COMPARISON_STEP = 1.3;

  private final SearchTree first;
  private final CutoffSet cutoffs;
  private final WorkCounter counter;
  private final long startedAt;
  private final boolean beganExtended;
  private double headStart;
  private boolean checkedBound;
  private @Nullable SearchTree second;
  private long secondWork;
  private long lastWorkEnd = Long.MAX_VALUE;
  private double nextComparison;
  private boolean exchangeDue;

  Race(SearchTree first, CutoffSet cutoffs, WorkCounter counter) {
    this.first = first;
    this.cutoffs = cutoffs;
    this.counter = counter;
    startedAt = counter.work();
    beganExtended = first.isExtended();
    headStart = FormulationChoice.headStart(first.problem);
  }

  /** The tree that the next node comes from. */
  SearchTree next() {
    if (exchangeDue) {
      exchangeDue = !first.exchangeNodes(requireNonNull(second));
      return first;
    }
    boolean stuck = first.waitsForRace();
    if (stuck && lastWorkEnd == Long.MAX_VALUE) {
      lastWorkEnd = secondWork + LAST_WORK;
    }
    boolean due = stuck ? secondWork < lastWorkEnd : isDue();
    if (due && second == null && (stuck || first.isBranching())) {
      second = first.onFormulation(!beganExtended);
    }
    if (due && second != null && second.waiting() > 0 && first.reserveNode()) {
      return second;
    }
    if (stuck) {
      first.endRace();
    }
    return first;
  }

  /** Notes a node of the second tree. */
  void record(long work) {
    SearchTree other = requireNonNull(second);
    secondWork += work;
    if (secondWork >= nextComparison || other.waiting() == 0) {
      nextComparison = COMPARISON_STEP * secondWork;
      exchangeDue = leads(other);
    }
  }

  private boolean isDue() {
    if (!checkedBound && first.nodes() >= UNBOUNDED_NODES) {
      checkedBound = true;
      headStart = isFinite(first.snapshot().bound()) ? headStart : 0;
    }
    double work = (double) (counter.work() - startedAt);
    return work >= headStart && secondWork <= Math.min(work / 2, Math.sqrt(work * SCALE));
  }

  private boolean leads(SearchTree other) {
    other.takeCutoffs(first);
    counter.add(1000L * (first.size() + other.size()));
    if (other.waiting() == 0) {
      return !other.isStuck();
    }
    List<double[]> bound = other.snapshot().bound();
    List<double[]> firstBound = first.snapshot().bound();
    if (!isFinite(bound) || !isFinite(firstBound)) {
      return isFinite(bound);
    }
    if (cutoffs.latest() != null) {
      return gap(bound) < LEAD * gap(firstBound);
    }
    // Without a point there is no gap, but the bounds of one objective can still be compared.
    return cutoffs.unit().length == 1
        && !bound.isEmpty()
        && !firstBound.isEmpty()
        && bound.get(0)[0] > firstBound.get(0)[0] + 0.01 * Math.abs(firstBound.get(0)[0]);
  }

  private double gap(List<double[]> bound) {
    return cutoffs.archive().gap(bound, cutoffs.unit());
  }

  private static boolean isFinite(List<double[]> bound) {
    return bound.stream().flatMapToDouble(Arrays::stream).allMatch(value -> value > -1e100);
  }
}

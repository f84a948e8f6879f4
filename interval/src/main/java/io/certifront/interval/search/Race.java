package io.certifront.interval.search;

import static java.util.Objects.requireNonNull;

import io.certifront.core.front.Archive;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Racing (Shinano and others 2018): the whole domain is also searched on the other formulation,
 * with nodes of its own. Once those have the better bound, the two sets of nodes change places.
 * Each covers the domain, so the bound stays true. One worker runs the race, or the coordinator of
 * a cluster.
 */
public final class Race {
  /** The head start ends after this many nodes if they have given no finite bound. */
  private static final int UNBOUNDED_NODES = 8;

  /** The work that the second set may still have once the first is stuck. */
  private static final long LAST_WORK = 50_000_000;

  /** The second set leads once its gap is this share of the first one's. */
  private static final double LEAD = 0.8;

  /**
   * On a front, the gap of branch and cut falls late and then quickly. So where that begins, it has
   * this head start, and only a far smaller gap takes the lead from it.
   */
  private static final double FRONT_HEAD_START = 1e9;

  private static final double FRONT_LEAD = 0.2;

  /** The first gaps of a front say little, so the second set has this much work before them. */
  private static final double FIRST_FRONT_COMPARISON = 1.5e8;

  /** The bounds are compared whenever the second set's work has grown by this factor. */
  private static final double COMPARISON_STEP = 1.3;

  private final SearchTree tree;
  private final Archive archive;
  private final Supplier<double[]> unit;
  private final WorkCounter counter;
  private final long startedAt;
  private final RaceShare share;
  private final boolean favoursExtended;
  private final boolean extendedFront;
  private boolean secondIsExtended;
  private double headStart;
  private boolean checkedBound;
  private @Nullable DomainCover second;
  private long secondWork;
  private long lastWorkEnd = Long.MAX_VALUE;
  private double nextComparison;

  private Race(SearchTree tree, Archive archive, Supplier<double[]> unit, WorkCounter counter) {
    this.tree = tree;
    this.archive = archive;
    this.unit = unit;
    this.counter = counter;
    startedAt = counter.work();
    synchronized (tree) {
      OpenNodes open = tree.lead().open;
      secondIsExtended =
          !(open.size() == 0
              ? FormulationChoice.beginsExtended(tree.problem, tree.options())
              : open.first().history.extended);
    }
    share = new RaceShare(tree.problem.objectives);
    favoursExtended = FormulationChoice.favoursExtended(tree.problem);
    nextComparison = tree.problem.objectives > 1 ? FIRST_FRONT_COMPARISON : 0;
    extendedFront = tree.problem.objectives > 1 && !secondIsExtended;
    headStart = extendedFront ? FRONT_HEAD_START : FormulationChoice.headStart(tree.problem);
  }

  /**
   * The race of the tree's present pass; null if it has none, or if another caller runs it.
   *
   * @param unit gives the tolerance of the archive, by which the two bounds are compared
   * @param counter counts the work on both sets of nodes: of one worker, or of a whole cluster
   */
  public static @Nullable Race claim(
      SearchTree tree, Archive archive, Supplier<double[]> unit, WorkCounter counter) {
    return tree.claimRace() ? new Race(tree, archive, unit, counter) : null;
  }

  /** Lends nodes of the second set if they are due; null otherwise. {@link #record} follows. */
  public @Nullable NodeLease lend(int maxBoxes) {
    DomainCover due = due();
    return due == null ? null : tree.lend(due, 1, maxBoxes);
  }

  /** Notes work on the second set, whose outcome is back in the tree. */
  public void record(long work) {
    DomainCover other = requireNonNull(second);
    secondWork += work;
    share.recordSecond(work, () -> tree.snapshot(other).bound());
    boolean exhausted;
    boolean stuck;
    synchronized (tree) {
      exhausted = other.isExhausted();
      stuck = exhausted && other.closed.isStuck();
      if (!exhausted && (secondWork < nextComparison || secondWork < comparisonWork(other))) {
        return;
      }
      counter.add(comparisonWork(other));
    }
    nextComparison = COMPARISON_STEP * secondWork;
    if (exhausted ? !stuck : isBetter(tree.snapshot(other).bound(), tree.snapshot().bound())) {
      second = tree.exchange(other);
      share.exchange();
      secondIsExtended = !secondIsExtended;
    }
    share.compare(this::isBetter, favoursExtended && secondIsExtended);
  }

  /** The second set, if the next node should be one of its own; null otherwise. */
  @Nullable DomainCover due() {
    boolean stuck = tree.waitsForRace();
    if (stuck && lastWorkEnd == Long.MAX_VALUE) {
      lastWorkEnd = secondWork + LAST_WORK;
    }
    if (stuck ? secondWork < lastWorkEnd : isDue()) {
      synchronized (tree) {
        if (second == null && (stuck || tree.lead().isBranching())) {
          second =
              new DomainCover(tree.problem, tree.options().order(), tree.lead().closed.cutoffs);
          second.addRoot(tree.problem, tree.domain, secondIsExtended);
        }
        if (second != null && second.waiting() > 0) {
          return second;
        }
      }
    }
    if (stuck) {
      tree.endRace();
    }
    return null;
  }

  /** With many points this can exceed the work of the nodes, which must then come first. */
  private long comparisonWork(DomainCover other) {
    return 1000L * (tree.size() + other.open.size() + other.closed.size());
  }

  private boolean isDue() {
    if (!checkedBound && tree.nodes() >= UNBOUNDED_NODES) {
      checkedBound = true;
      headStart = isFinite(tree.snapshot().bound()) ? headStart : 0;
    }
    // The other workers have done about as much as this one.
    double work = (double) (counter.work() - startedAt) * Math.max(1, tree.workers());
    share.recordFirst(work, () -> tree.snapshot().bound());
    return work >= headStart && secondWork <= share.allowed(work);
  }

  private boolean isBetter(List<double[]> bound, List<double[]> firstBound) {
    if (!isFinite(bound) || !isFinite(firstBound)) {
      return isFinite(bound);
    }
    if (archive.size() > 0) {
      double lead = extendedFront && !secondIsExtended ? FRONT_LEAD : LEAD;
      return archive.gap(bound, unit.get()) < lead * archive.gap(firstBound, unit.get());
    }
    // Without a point there is no gap, but the bounds of one objective can still be compared.
    return archive.objectives() == 1
        && !bound.isEmpty()
        && !firstBound.isEmpty()
        && bound.get(0)[0] > firstBound.get(0)[0] + 0.01 * Math.abs(firstBound.get(0)[0]);
  }

  private static boolean isFinite(List<double[]> bound) {
    return bound.stream().flatMapToDouble(Arrays::stream).allMatch(value -> value > -1e100);
  }
}

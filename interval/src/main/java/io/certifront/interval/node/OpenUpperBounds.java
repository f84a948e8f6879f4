package io.certifront.interval.node;

import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Region;
import io.certifront.interval.cutoff.CutoffSet;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.relax.ObjectiveCut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * The local upper bounds that the focus node may still reach below, given its objective cuts so
 * far. Each one's gap says how far below, in units of the tolerance.
 */
public final class OpenUpperBounds {
  private final CutoffSet cutoffs;
  private final WorkCounter counter;
  private final List<LocalUpperBound> open = new ArrayList<>();

  /** Reused from node to node; the first {@link #cutCount} are this node's. */
  private final List<ObjectiveCut> cuts = new ArrayList<>();

  /** The region's ideal point when the gaps were last brought up to date. */
  private final double[] ideal;

  /** The region's upper limits plus its inherited gap. Cutoffs above that cannot lower the gap. */
  private final double[] reach;

  private final ObjectiveLattice lattice;
  private final Region clipped;
  private final InheritedCuts inherited;
  private final Predicate<double[]> isClosed = this::isClosedByInherited;

  private Region region = new Region(0, 0);
  private double inheritedGap;
  private int cutCount;
  private long visit;
  private boolean empty;

  OpenUpperBounds(CutoffSet cutoffs, ObjectiveLattice lattice, WorkCounter counter) {
    this.lattice = lattice;
    this.cutoffs = cutoffs;
    this.counter = counter;
    ideal = new double[cutoffs.unit().length];
    reach = new double[ideal.length];
    clipped = new Region(0, ideal.length);
    inherited = new InheritedCuts(ideal.length);
  }

  void start(Subproblem node) {
    region = node.region;
    inheritedGap = node.gapIn(cutoffs.unit());
    cutCount = 0;
    empty = false;
    visit++;
    for (int f = 0; f < reach.length; f++) {
      reach[f] = addUp(region.hi[f], mulUp(inheritedGap, cutoffs.unit()[f]));
    }
    inherited.start(node.cuts, cutoffs.unit());
    cutoffs.upperBounds().follow(region.lo, reach, isClosed, open);
    applyCuts();
  }

  /** The cuts that decide the gaps, for the node's children. */
  ObjectiveCut[] decidingCuts() {
    for (int b = 0; b < open.size(); b++) {
      markUsed(open.get(b));
    }
    return inherited.select(cuts, cutCount);
  }

  /**
   * Narrows the region's objectives to the hull of the open bounds, below which are all members
   * that no cutoff dominates. Returns false if nothing is left.
   */
  boolean narrowObjectives(ObjectiveCut[] valid) {
    for (int f = 0; f < ideal.length; f++) {
      double max = NEGATIVE_INFINITY;
      for (int b = 0; b < open.size(); b++) {
        max = Math.max(max, open.get(b).key()[f]);
      }
      if (!region.narrowObjective(f, NEGATIVE_INFINITY, lattice.maxBelow(f, max))) {
        return false;
      }
    }
    for (ObjectiveCut cut : valid) {
      if (!cut.narrowObjectives(region)) {
        return false;
      }
    }
    return true;
  }

  public List<LocalUpperBound> list() {
    return open;
  }

  public int cutCount() {
    return cutCount;
  }

  /** A gap that holds for the node: the largest of the open ones, or the inherited one if less. */
  public double gap() {
    double largest = 0;
    for (int b = 0; b < open.size(); b++) {
      largest = Math.max(largest, open.get(b).gap);
    }
    return Math.min(largest, inheritedGap);
  }

  /** Catches up with new cutoffs. */
  public void update() {
    cutoffs.upperBounds().update(region.lo, reach, isClosed, open);
    applyCuts();
  }

  /** A cut to write, which counts once it is added. */
  public ObjectiveCut nextCut() {
    if (cutCount == cuts.size()) {
      cuts.add(new ObjectiveCut(region.box.length / 2, region.lo.length));
    }
    return cuts.get(cutCount);
  }

  /** The gap that one cut leaves by itself. */
  public double gapBy(ObjectiveCut cut, LocalUpperBound bound) {
    return cut.gap(bound.key(), below(bound.key()), cutoffs.unit(), POSITIVE_INFINITY);
  }

  /** Adds the cut that {@link #nextCut} gave. */
  public void add(ObjectiveCut next) {
    cutCount++;
    empty |= !next.narrowObjectives(region);
    applyCuts();
  }

  /**
   * Reduced-cost tightening: narrows the box to what the last few cuts let lie below an open bound.
   * Returns false if nothing does.
   */
  public boolean narrowVariables(int lastCuts) {
    for (int k = Math.max(0, cutCount - lastCuts); k < cutCount; k++) {
      ObjectiveCut cut = cuts.get(k);
      if (!cut.narrowVariables(region, maxSlack(cut))) {
        return false;
      }
    }
    return true;
  }

  /** How far above a cut's level a member may be, and still lie below an open bound. */
  public double maxSlack(ObjectiveCut cut) {
    double slack = 0;
    for (int b = 0; b < open.size(); b++) {
      double own = cut.roughSlack(open.get(b).key(), below(open.get(b).key()));
      slack = own > slack ? own : slack;
    }
    return slack;
  }

  /** Notes a proof that the region holds nothing that the cutoffs do not dominate. */
  public void closeAll() {
    empty = true;
    applyCuts();
  }

  /** Brings the gaps up to date with the cuts, and with the region's ideal point. */
  public void applyCuts() {
    counter.add(30L * open.size());
    double[] unit = cutoffs.unit();
    boolean raised = !Arrays.equals(ideal, region.lo);
    System.arraycopy(region.lo, 0, ideal, 0, ideal.length);
    for (int b = open.size() - 1; b >= 0; b--) {
      LocalUpperBound bound = open.get(b);
      Region limits = below(bound.key());
      if (bound.visit != visit) {
        bound.visit = visit;
        bound.cuts = 0;
        bound.gap = POSITIVE_INFINITY;
        bound.decidingCut = -1;
        applyInherited(bound, limits, unit);
      }
      double gap = empty ? 0 : bound.gap;
      if (raised || bound.cuts == 0) {
        gap = Math.min(gap, idealGap(bound.key(), limits, unit));
      }
      for (int k = cutCount - 1; k >= bound.cuts && gap > 0; k--) {
        double left = cuts.get(k).gap(bound.key(), limits, unit, gap);
        if (left < gap) {
          gap = left;
          bound.decidingCut = inherited.size() + k;
        }
      }
      bound.gap = gap;
      bound.cuts = cutCount;
      if (gap <= 0) {
        markUsed(bound);
        open.set(b, open.get(open.size() - 1));
        open.remove(open.size() - 1);
      }
    }
  }

  /**
   * The upper limits of the members below a bound, until the next call. An objective with whole
   * values stays a whole step below it.
   */
  Region below(double[] bound) {
    if (lattice.isEmpty()) {
      return region;
    }
    for (int f = 0; f < bound.length; f++) {
      double max = lattice.maxBelow(f, bound[f]);
      clipped.hi[f] = max < bound[f] && max < region.hi[f] ? max : region.hi[f];
    }
    return clipped;
  }

  private boolean isClosedByInherited(double[] bound) {
    if (inherited.size() == 0) {
      return false;
    }
    counter.add(20 + 2L * inherited.size());
    Region limits = below(bound);
    int best = inherited.best(bound, limits);
    boolean closed = inherited.get(best).gap(bound, limits, cutoffs.unit(), POSITIVE_INFINITY) <= 0;
    if (closed) {
      inherited.markUsed(best);
    }
    return closed;
  }

  private void applyInherited(LocalUpperBound bound, Region limits, double[] unit) {
    if (inherited.size() > 0) {
      counter.add(20 + 2L * inherited.size());
      bound.decidingCut = inherited.best(bound.key(), limits);
      bound.gap =
          inherited.get(bound.decidingCut).gap(bound.key(), limits, unit, POSITIVE_INFINITY);
    }
  }

  private void markUsed(LocalUpperBound bound) {
    if (bound.decidingCut >= 0) {
      inherited.markUsed(bound.decidingCut);
    }
  }

  /** How far the region's ideal point is below a bound, rounded up. */
  private double idealGap(double[] bound, Region limits, double[] unit) {
    double min = POSITIVE_INFINITY;
    for (int f = 0; f < bound.length; f++) {
      if (bound[f] <= region.lo[f] || limits.hi[f] < region.lo[f]) {
        return 0;
      }
      double gap = (bound[f] - region.lo[f]) / unit[f];
      min = gap < min ? gap : min;
    }
    return min * (1 + 1e-15) + Double.MIN_NORMAL;
  }
}

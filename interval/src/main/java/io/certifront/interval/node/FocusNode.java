package io.certifront.interval.node;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Region;
import io.certifront.interval.cutoff.CutoffSet;
import io.certifront.interval.cutoff.LocalUpperBound;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The node that a worker is processing, with all that its parts have learned about it. Parts talk
 * to each other only through it. Gaps and gains are in units of the tolerance.
 */
public final class FocusNode {
  /**
   * With several objectives, a point must be this far ahead of the archive to be worth its cost.
   */
  private static final double MIN_GAIN = 0.55;

  /** From three objectives on, the number of points falls with a higher power of their distance. */
  private static final double MIN_SURFACE_GAIN = 0.7;

  /** No point is asked to be further ahead than this. */
  private static final double MAX_GAIN = 30;

  private final CutoffSet cutoffs;
  private final boolean gradual;
  private final OpenUpperBounds upperBounds;
  private final double[] aim;
  private final double minGain;
  private Subproblem node = new Subproblem(new Region(0, 0));
  private @Nullable RelaxedSolution solution;
  private double @Nullable [] errorShares;
  private boolean crowded;

  /** The gap to which the node is brought in this turn. */
  private double level;

  /** A gradual search closes a share of each node's gap at a time. */
  public FocusNode(
      CutoffSet cutoffs, ObjectiveLattice lattice, boolean gradual, WorkCounter counter) {
    this.cutoffs = cutoffs;
    this.gradual = gradual;
    upperBounds = new OpenUpperBounds(cutoffs, lattice, counter);
    aim = new double[cutoffs.unit().length];
    minGain = aim.length > 2 ? MIN_SURFACE_GAIN : MIN_GAIN;
  }

  /** Forgets the last node. */
  public void moveTo(Subproblem next) {
    node = next;
    solution = null;
    errorShares = null;
    crowded = false;
  }

  /** Finds the local upper bounds that the region, as it is now, reaches below. */
  public void findUpperBounds() {
    upperBounds.start(node);
    // Leaving a quarter of the gap at each turn spreads the work evenly along the front.
    double gap = upperBounds.gap();
    level = gradual && gap > 2 && gap < POSITIVE_INFINITY ? gap / 4 : 0;
  }

  /** Writes the gap that is now proved into the node, and returns it. */
  public double recordGap() {
    node.gap = upperBounds.gap();
    node.unit = cutoffs.unit();
    return node.gap;
  }

  /**
   * Leaves the cuts to the node's children, and narrows its objectives to the open bounds. Returns
   * false if nothing is left.
   */
  public boolean recordCuts() {
    if (aim.length == 1) {
      return true;
    }
    node.cuts = upperBounds.decidingCuts();
    return node.cuts.length == 0 || upperBounds.narrowObjectives(node.cuts);
  }

  public Region region() {
    return node.region;
  }

  public BranchingHistory history() {
    return node.history;
  }

  /** The parent's, until the node's own linear program has been solved. */
  public @Nullable WarmStart warmStart() {
    return node.warmStart;
  }

  /** Splits that were made on another formulation, as by another release, are forgotten. */
  public @Nullable ColumnSplit columnSplitsOn(long formulation) {
    if (node.formulation != formulation) {
      node.formulation = formulation;
      node.columnSplits = null;
    }
    return node.columnSplits;
  }

  public void setWarmStart(WarmStart start) {
    node.warmStart = start;
  }

  public double[] unit() {
    return cutoffs.unit();
  }

  public OpenUpperBounds upperBounds() {
    return upperBounds;
  }

  /** Null until a relaxation has been solved on this node. */
  public @Nullable RelaxedSolution solution() {
    return solution;
  }

  public void setSolution(@Nullable RelaxedSolution solved) {
    solution = solved;
  }

  /** Error shares from a cut that came closer than the solution's; null if there was none. */
  public double @Nullable [] errorShares() {
    return errorShares;
  }

  public void setErrorShares(double @Nullable [] shares) {
    errorShares = shares;
  }

  /** Whether the cuts work, but the node reaches below too many bounds for one turn. */
  public boolean isCrowded() {
    return crowded;
  }

  public void markCrowded() {
    crowded = true;
  }

  /** The open bound with the largest gap, among those that need work in this turn. */
  public @Nullable LocalUpperBound nextTarget() {
    LocalUpperBound target = null;
    List<LocalUpperBound> open = upperBounds.list();
    for (int b = 0; b < open.size(); b++) {
      LocalUpperBound bound = open.get(b);
      if ((target == null || bound.gap > target.gap) && bound.gap > allowedGap(bound)) {
        target = bound;
      }
    }
    return target;
  }

  /** Whether a bound has been cut off far enough for this turn, or replaced by a better point. */
  public boolean isResolved(LocalUpperBound bound) {
    return bound.isRemoved() || bound.gap <= allowedGap(bound);
  }

  /** The gap that a bound may keep in this turn: more where the archive is still coarse. */
  public double allowedGap(LocalUpperBound bound) {
    double pending = cutoffs.isSettled() ? 0 : CutoffSet.MARGIN;
    double gain = expectedGain(bound);
    return Math.max(pending, gain > minGain ? Math.min(level, 3 * gain) : 0);
  }

  /** The objective vector that a cut must keep the node from reaching below. */
  public double[] aim(LocalUpperBound bound) {
    double[] limits = upperBounds.below(bound.key()).hi;
    for (int f = 0; f < aim.length; f++) {
      aim[f] = Math.min(limits[f], bound.key()[f] - allowedGap(bound) * unit()[f]);
    }
    return aim;
  }

  /** How far ahead of the archive a design below a bound seems to be. */
  public double expectedGain(LocalUpperBound bound) {
    if (Double.isNaN(bound.gain)) {
      bound.gain = bound.chordGain(unit());
    }
    return bound.gain;
  }

  /** How far ahead of the archive a member below an open bound can be. */
  public double maxGain(LocalUpperBound bound) {
    return bound.gap + (cutoffs.isSettled() ? CutoffSet.MARGIN : 0);
  }

  /** How far ahead of the archive a design below a bound must be to be taken in this turn. */
  public double requiredGain(LocalUpperBound bound) {
    if (aim.length == 1) {
      return 0.01;
    }
    return bound.isEnd() ? MIN_GAIN / 2 : Interval.clamp(level / 2, minGain, MAX_GAIN);
  }
}

package io.certifront.interval.node;

import static java.lang.Double.POSITIVE_INFINITY;

/** The splits that led to a node. It steers branching, and proves nothing. */
public final class BranchingHistory {
  /** The gap must fall to this share for a split to count as progress. */
  private static final double PROGRESS = 0.7;

  /** The variable that was split last; -1 if none. */
  public int lastVariable = -1;

  /** The splits since the last progress. */
  public int stalls;

  /** The gap at the last progress, in the first objective's own scale. */
  public double gapAtProgress = POSITIVE_INFINITY;

  /** Whether the node was already too small to split when it was last bounded. */
  public boolean unsplittable;

  /** Whether it descends from a root on the extended formulation. */
  public boolean extended;

  public void copy(BranchingHistory other) {
    lastVariable = other.lastVariable;
    stalls = other.stalls;
    extended = other.extended;
    gapAtProgress = other.gapAtProgress;
    unsplittable = other.unsplittable;
  }

  public void recordSplit(int variable, double gap) {
    lastVariable = variable;
    stalls = gap < PROGRESS * gapAtProgress ? 0 : stalls + 1;
    gapAtProgress = stalls == 0 ? gap : gapAtProgress;
  }
}

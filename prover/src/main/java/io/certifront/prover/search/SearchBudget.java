package io.certifront.prover.search;

import java.util.function.DoubleSupplier;

/**
 * Shares a run's time and nodes among the cases of a depth-first search. The first side of a split
 * gets half of what its case has left, so that a search which cannot finish still bounds all of the
 * domain evenly. A deadline is a share of the whole budget.
 */
public final class SearchBudget {
  private final DoubleSupplier timeUsed;
  private final long nodeLimit;
  private final double unshared;
  private long nodes;
  private boolean ranOut;

  /**
   * @param timeUsed rises from 0, and is at least 1 once the search must end
   * @param unshared up to this share of the budget no case is given up
   */
  public SearchBudget(DoubleSupplier timeUsed, long nodeLimit, double unshared) {
    this.timeUsed = timeUsed;
    this.nodeLimit = nodeLimit;
    this.unshared = unshared;
  }

  public long nodes() {
    return nodes;
  }

  /** Whether some case was given up for lack of time or nodes. */
  public boolean ranOut() {
    return ranOut;
  }

  /** Whether a search may still hope to finish. */
  public boolean isUnshared() {
    return used() < unshared;
  }

  boolean beginNode() {
    boolean allowed = isBefore(1);
    nodes += allowed ? 1 : 0;
    return allowed;
  }

  boolean allowsSplit(double deadline) {
    return isBefore(Math.max(unshared, deadline));
  }

  /** The deadline of a split's first side. */
  double halfwayTo(double deadline) {
    return (Math.max(unshared, used()) + deadline) / 2;
  }

  private boolean isBefore(double deadline) {
    boolean before = used() < deadline;
    ranOut |= !before;
    return before;
  }

  private double used() {
    return Math.max(
        timeUsed.getAsDouble(), nodeLimit == 0 ? 1 : (double) nodes / (double) nodeLimit);
  }
}

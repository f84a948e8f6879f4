package io.certifront.interval.bound;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.heuristic.CandidateFilter;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.schedule.Budget;

/**
 * Bounds a node only while that earns its time, and tries its middle as a point in any case. It
 * serves a paving, where most boxes hold an optimum, so that no cut can close them.
 */
public final class ThrottledBounding implements Bounding {
  /** The nodes that closing a box is taken to save. */
  private static final double CLOSING_GAIN = 10;

  private final Bounding bounding;
  private final Budget budget;
  private final CandidateFilter candidates;
  private final WorkCounter counter;
  private double[] middle = new double[0];

  public ThrottledBounding(
      Bounding bounding, Budget budget, CandidateFilter candidates, WorkCounter counter) {
    this.bounding = bounding;
    this.budget = budget;
    this.candidates = candidates;
    this.counter = counter;
  }

  @Override
  public Outcome bound(FocusNode node) {
    int variables = node.region().box.length / 2;
    middle = middle.length == variables ? middle : new double[variables];
    node.region().middle(middle);
    candidates.tryAsItIs(middle);
    if (!budget.isDue()) {
      return Outcome.WEAK;
    }
    long before = counter.work();
    boolean closed = bounding.bound(node) == Outcome.CLOSED;
    budget.settle(counter.work() - before, closed ? CLOSING_GAIN : 0);
    return closed ? Outcome.CLOSED : Outcome.WEAK;
  }
}

package io.certifront.interval.node;

import io.certifront.interval.cutoff.LocalUpperBound;

/** Looks for feasible designs. Whatever it proposes is certified before it counts. */
public interface PrimalHeuristic {
  /** Looks for a design below the target, which takes that local upper bound away. */
  void propose(FocusNode node, LocalUpperBound target);
}

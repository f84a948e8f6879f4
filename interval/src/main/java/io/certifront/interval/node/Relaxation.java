package io.certifront.interval.node;

import io.certifront.interval.cutoff.LocalUpperBound;

/**
 * Bounds the objectives on the focus node. It adds {@link ObjectiveCut}s that keep the node from
 * reaching below a local upper bound, and may leave its solution in the node.
 */
public interface Relaxation {
  /** A new node is in focus. */
  void start(FocusNode node);

  /** Adds its first cut against the target. */
  void solve(FocusNode node, LocalUpperBound target);

  /** Makes a costlier attempt, once the first cuts and the heuristics have all failed. */
  void refine(FocusNode node, LocalUpperBound target);
}

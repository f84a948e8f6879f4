package io.certifront.interval.nodelp;

import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.node.FocusNode;

/** What the linear program minimises to show that a node does not reach below a target. */
interface LpObjective {
  /** Turns to a target, once the columns have the node's bounds. */
  void aimAt(FocusNode node, LocalUpperBound target);

  /** Gives up the cost, until the next {@link #aimAt}, so that another can be minimised. */
  void release();

  /** The value above which the target is out of reach. */
  double cutoff();

  /** Whether it is the same for every target, so that the values of two nodes can be compared. */
  boolean isConstant();

  /** Gives the node the safe bound from the last solve, and tightens columns by reduced costs. */
  void prove(FocusNode node);
}

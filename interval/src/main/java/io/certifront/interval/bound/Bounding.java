package io.certifront.interval.bound;

import io.certifront.interval.node.FocusNode;

/** Tries to close the focus node, and leaves in it the gap that it has proved. */
public interface Bounding {
  /** How an attempt ended. */
  enum Outcome {
    CLOSED,
    /** What is left needs a finer archive than other nodes do yet. */
    DEFERRED,
    /** The cuts work, but there are too many local upper bounds for one turn. */
    CROWDED,
    /** The box is too large for its relaxations. */
    WEAK
  }

  Outcome bound(FocusNode node);
}

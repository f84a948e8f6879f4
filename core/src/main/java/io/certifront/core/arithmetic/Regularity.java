package io.certifront.core.arithmetic;

/** What is proved of a function on the whole of a box, from the least to the most. */
public enum Regularity {
  /** It may be undefined somewhere. */
  PARTIAL,
  /** It may jump, as atan2 does at its cut. */
  DEFINED,
  /**
   * Its slope may be unbounded, as at the edge of sqrt's domain. The mean value theorem holds
   * within the box, with the enclosures of the derivatives.
   */
  CONTINUOUS,
  /** It is Lipschitz near the box, and may have kinks. */
  LIPSCHITZ,
  /** It is infinitely differentiable near the box. */
  SMOOTH;

  public boolean atLeast(Regularity other) {
    return compareTo(other) >= 0;
  }

  public Regularity and(Regularity other) {
    return atLeast(other) ? other : this;
  }
}

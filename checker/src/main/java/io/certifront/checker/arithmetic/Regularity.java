package io.certifront.checker.arithmetic;

/**
 * What is known of a function restricted to a box. Each level but the first includes those before.
 */
public enum Regularity {
  /** It may be undefined at some members. */
  PARTIAL,
  DEFINED,
  CONTINUOUS,
  /** Twice continuously differentiable. */
  SMOOTH;

  public boolean atLeast(Regularity other) {
    return compareTo(other) >= 0;
  }

  /**
   * For a function that is smooth within its closed domain, given the least distance to the edge.
   */
  static Regularity byDistanceToEdge(double distance) {
    return distance > 0 ? SMOOTH : distance == 0 ? CONTINUOUS : PARTIAL;
  }
}

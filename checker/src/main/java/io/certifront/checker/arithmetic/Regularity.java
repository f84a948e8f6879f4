package io.certifront.checker.arithmetic;

/**
 * What is known of a function restricted to a box. Each level but the first includes those before.
 */
public enum Regularity {
  /** It may be undefined at some members. */
  PARTIAL,
  DEFINED,
  CONTINUOUS;

  public boolean atLeast(Regularity other) {
    return compareTo(other) >= 0;
  }
}

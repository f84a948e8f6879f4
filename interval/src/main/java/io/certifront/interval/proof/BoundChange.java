package io.certifront.interval.proof;

/**
 * One bound of a node that has become tighter.
 *
 * @param reason the name of the part that proved it
 * @param index of the variable or the objective
 */
public record BoundChange(String reason, Kind kind, int index, double value) {
  /** Which bound it is. */
  public enum Kind {
    VARIABLE_LOWER,
    VARIABLE_UPPER,
    OBJECTIVE_LOWER,
    OBJECTIVE_UPPER
  }
}

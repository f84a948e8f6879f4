package io.certifront.core.api;

/** An objective's name and direction. */
public record Objective(String name, Sense sense) {
  /** Whether less or more is better. */
  public enum Sense {
    MINIMIZE,
    MAXIMIZE
  }
}

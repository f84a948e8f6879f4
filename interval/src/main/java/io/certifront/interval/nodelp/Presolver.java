package io.certifront.interval.nodelp;

/** Tightens the global bounds of the columns, while the focus node is the whole domain. */
public interface Presolver {
  /** What a call achieved. */
  enum Result {
    /** No design is left that the cutoffs do not dominate. */
    EMPTY,
    /** Enough has changed for the linear program to be solved again. */
    REDUCED,
    UNCHANGED
  }

  Result presolve();
}

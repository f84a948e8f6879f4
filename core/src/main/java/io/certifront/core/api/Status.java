package io.certifront.core.api;

import java.util.Locale;

/** How a run ended. Whatever the status, the points are feasible and the bound is true. */
public enum Status {
  /** The gap is at most 1. */
  PROVED,
  /** No point is feasible. */
  INFEASIBLE,
  /** A limit on time, nodes or memory was reached, or the run was cancelled. */
  STOPPED,
  /** The run could do no more, and has no proof. */
  UNPROVED;

  /** The lower-case name that files and messages use. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}

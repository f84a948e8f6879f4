package io.certifront.core.model;

import io.certifront.core.api.Objective;

/** An objective, and the node that is to be minimised: its negation, if it is maximised. */
public record MinimizedObjective(Objective objective, int node) {
  /** The objective of a file that has none. It is the constant 0. */
  public static final Objective FEASIBILITY =
      new Objective("feasibility", Objective.Sense.MINIMIZE);

  /** The factor between the user's values and the minimised ones. */
  public int sign() {
    return objective.sense() == Objective.Sense.MINIMIZE ? 1 : -1;
  }
}

package io.certifront.interval.heuristic;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.interval.cutoff.CutoffSet;
import io.certifront.interval.nodelp.PseudoCosts;

/** Chooses the variable that a dive rounds next, and the direction. */
public interface DivingRule {
  boolean roundsUp(int variable, double value);

  /** The variable with the highest score is rounded. By default it is the one that moves least. */
  default double score(int variable, double value, boolean up) {
    return up ? value - Math.ceil(value) : Math.floor(value) - value;
  }

  /** To the nearest integer. */
  static DivingRule fractional() {
    return (variable, value) -> value - Math.floor(value) >= 0.5;
  }

  /** Always up, which decides a whole set of alternatives at once. */
  static DivingRule upward() {
    return (variable, value) -> true;
  }

  /** Towards the latest point of the archive (Danna, Rothberg and Le Pape 2005). */
  static DivingRule guided(CutoffSet cutoffs) {
    return (variable, value) -> {
      CertifiedPoint guide = cutoffs.latest();
      return guide == null ? value - Math.floor(value) >= 0.2 : guide.x()[variable] > value;
    };
  }

  /** In the direction that raises the bound less, first where the other would raise it most. */
  static DivingRule byPseudoCosts(PseudoCosts costs) {
    return new DivingRule() {
      @Override
      public boolean roundsUp(int variable, double value) {
        double fraction = value - Math.floor(value);
        return fraction > 0.7
            || (fraction > 0.3
                && costs.gain(variable, value, true) < costs.gain(variable, value, false));
      }

      @Override
      public double score(int variable, double value, boolean up) {
        return (1e-9 + costs.gain(variable, value, !up)) / (1e-9 + costs.gain(variable, value, up));
      }
    };
  }
}

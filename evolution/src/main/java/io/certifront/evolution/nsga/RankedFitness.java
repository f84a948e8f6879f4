package io.certifront.evolution.nsga;

import io.certifront.core.dominance.Vectors;
import java.util.Arrays;

/** A design's objectives and total violation, in floating point, and its place in a generation. */
final class RankedFitness implements Comparable<RankedFitness> {
  final double[] objectives;

  /** Zero if it seems feasible, and infinite where a function is undefined. */
  final double violation;

  int rank;
  double crowding;

  /** Whether it has been considered for the archive. */
  boolean examined;

  RankedFitness(double[] objectives, double violation) {
    this.objectives = objectives;
    this.violation = violation;
  }

  /** Constraint domination (Deb et al. 2002), where an equal counts as dominating. */
  boolean dominates(RankedFitness other) {
    return (violation > 0 || other.violation > 0)
        ? violation <= other.violation
        : Vectors.atMost(objectives, other.objectives);
  }

  /** The crowded comparison: by rank, then by room. */
  boolean beats(RankedFitness other) {
    return rank != other.rank ? rank < other.rank : crowding > other.crowding;
  }

  /** An order in which nothing dominates what comes before it, but for equals. */
  @Override
  public int compareTo(RankedFitness other) {
    int order = Double.compare(violation, other.violation);
    return order != 0 ? order : Arrays.compare(objectives, other.objectives);
  }
}

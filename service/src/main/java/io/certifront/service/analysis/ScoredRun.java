package io.certifront.service.analysis;

import java.util.OptionalLong;

/**
 * A run with its scores: an {@link RunOutcome} without the vectors, which would fill the memory.
 */
record ScoredRun(
    String solver,
    OptionalLong seed,
    String status,
    String reason,
    String file,
    double seconds,
    double nodes,
    double gap,
    int points,
    Scores scores) {

  /** Each is NaN where no run on the problem found a point. */
  record Scores(double hypervolume, double igdPlus, double epsilon, double provedDistance) {
    static final Scores NONE = new Scores(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  ScoredRun(RunOutcome run, Scores scores) {
    this(
        run.solver(),
        run.seed(),
        run.status(),
        run.reason(),
        run.file(),
        run.seconds(),
        run.nodes(),
        run.gap(),
        run.front().size(),
        scores);
  }

  boolean isProof() {
    return status.equals("proved") || status.equals("infeasible");
  }

  boolean isImported() {
    return status.equals(RunOutcome.IMPORTED);
  }

  /** A cost of the proof. It is infinite for a censored run, which so ranks behind every proof. */
  double toProof(double cost) {
    return isImported() ? Double.NaN : isProof() ? cost : Double.POSITIVE_INFINITY;
  }
}

package io.certifront.service.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Says in a sentence which solver won on a problem, or why none can be named. */
final class Verdict {
  private Verdict() {}

  /**
   * Judges by the time to a proof if several solvers sought one and some found it, or else by the
   * front.
   */
  static Optional<String> of(ProblemScores scores) {
    boolean timed =
        entrants(scores, Measure.SECONDS).size() > 1
            && scores.rows().stream().anyMatch(ScoredRun::isProof);
    Measure measure = timed ? Measure.SECONDS : Measure.HYPERVOLUME;
    List<String> solvers = entrants(scores, measure);
    return solvers.size() < 2
        ? Optional.empty()
        : Optional.of(
            scores.instance().name()
                + ", by "
                + measure.label
                + ": "
                + outcome(scores, measure, solvers));
  }

  /** The fewest runs of each solver with which a test could name a winner among so many. */
  static int minRuns(int solvers) {
    int pairs = solvers * (solvers - 1) / 2;
    int runs = 1;
    // Of the C(2n, n) orders of two samples, two are the most extreme. Holm multiplies by the
    // pairs.
    for (double orders = 2; 2 * pairs / orders >= PairwiseComparison.LEVEL; runs++) {
      orders *= 2.0 * (2 * runs + 1) / (runs + 1);
    }
    return runs;
  }

  private static String outcome(ProblemScores scores, Measure measure, List<String> solvers) {
    List<PairwiseComparison> tests = PairwiseComparison.all(scores, measure);
    for (String solver : solvers) {
      List<PairwiseComparison> wins =
          tests.stream()
              .filter(test -> test.p() < PairwiseComparison.LEVEL && test.better().equals(solver))
              .toList();
      if (wins.size() == solvers.size() - 1) {
        double p = wins.stream().mapToDouble(PairwiseComparison::p).max().orElseThrow();
        return solver + " won (p = " + PairwiseComparison.format(p) + ").";
      }
    }
    ToDoubleFunction<String> loss =
        solver -> measure.loss(RankStatistics.quantile(scores.sample(solver, measure), 0.5));
    double best = solvers.stream().mapToDouble(loss).min().orElseThrow();
    List<String> leaders =
        solvers.stream().filter(solver -> loss.applyAsDouble(solver) == best).toList();
    String lead =
        leaders.size() == 1
            ? leaders.get(0) + " has the best median"
            : "the best medians are equal";
    int runs =
        solvers.stream()
            .mapToInt(solver -> scores.sample(solver, measure).length)
            .min()
            .orElseThrow();
    int needed = minRuns(solvers.size());
    return runs < needed
        ? lead
            + ", and the seeds are too few for a verdict: it takes "
            + needed
            + " for each solver."
        : lead + ", and no solver is significantly better than all others.";
  }

  private static List<String> entrants(ProblemScores scores, Measure measure) {
    return scores.solvers().stream()
        .filter(solver -> scores.sample(solver, measure).length > 0)
        .toList();
  }
}

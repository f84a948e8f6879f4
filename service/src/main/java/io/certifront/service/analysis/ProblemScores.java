package io.certifront.service.analysis;

import io.certifront.core.indicator.ReferenceFront;
import io.certifront.service.experiment.ExperimentProblem;
import java.util.List;
import java.util.Map;

/**
 * All the runs on one problem, scored.
 *
 * @param unit what a distance of 1 stands for in each objective; empty if no run found a point
 * @param exact whether the hypervolumes are exact: see {@link ReferenceFront#isExact}
 * @param fronts with two objectives, some points of each solver's first run, in the user's signs
 */
record ProblemScores(
    ExperimentProblem instance,
    List<ScoredRun> rows,
    List<Double> unit,
    boolean exact,
    Map<String, List<double[]>> fronts) {

  List<String> solvers() {
    return rows.stream().map(ScoredRun::solver).distinct().toList();
  }

  List<ScoredRun> runsOf(String solver) {
    return rows.stream().filter(row -> row.solver().equals(solver)).toList();
  }

  /** A solver's values, sorted, without those that do not apply. */
  double[] sample(String solver, Measure measure) {
    return runsOf(solver).stream()
        .mapToDouble(measure::of)
        .filter(v -> !Double.isNaN(v))
        .sorted()
        .toArray();
  }
}

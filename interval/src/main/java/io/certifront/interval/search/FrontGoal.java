package io.certifront.interval.search;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.bound.Bounding;
import io.certifront.interval.branch.RelaxationErrorScores;
import io.certifront.interval.branch.VariableScores;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.Region;
import io.certifront.interval.heuristic.CandidateFilter;
import io.certifront.interval.schedule.PartScheduler;

/** Proves a front, or an optimum, to the tolerance. */
record FrontGoal(SearchOptions options) implements SearchGoal {
  @Override
  public boolean keepsEveryOptimum() {
    return false;
  }

  @Override
  public boolean isGradual() {
    return options.order() == SearchOptions.Order.ADAPTIVE
        && options.method() == SearchOptions.Method.DIRECT;
  }

  @Override
  public double minWidth() {
    return 0;
  }

  @Override
  public boolean isFinal(Region region) {
    return false;
  }

  @Override
  public Bounding bounding(
      Bounding cuts, PartScheduler scheduler, CandidateFilter candidates, WorkCounter counter) {
    return cuts;
  }

  @Override
  public VariableScores scores(CompiledProblem problem, IntervalJacobian jacobian) {
    return new RelaxationErrorScores(problem, jacobian);
  }
}

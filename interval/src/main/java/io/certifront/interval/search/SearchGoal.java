package io.certifront.interval.search;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.bound.Bounding;
import io.certifront.interval.branch.VariableScores;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.Region;
import io.certifront.interval.heuristic.CandidateFilter;
import io.certifront.interval.schedule.PartScheduler;

/** What the search is to prove: a front to a tolerance, or a paving of the Pareto set. */
interface SearchGoal {
  static SearchGoal of(SearchOptions options) {
    return options.paves() ? new PavingGoal(options) : new FrontGoal(options);
  }

  /** Whether every optimal design must stay in some box. Otherwise one for each value is enough. */
  boolean keepsEveryOptimum();

  /** Whether a node's gap is closed a share at a time, which needs the largest to come first. */
  boolean isGradual();

  /** A variable that is no wider than this is not split. */
  double minWidth();

  /** Whether a box is part of the answer as it is. */
  boolean isFinal(Region region);

  /** How much use the goal makes of the cuts. */
  Bounding bounding(
      Bounding cuts, PartScheduler scheduler, CandidateFilter candidates, WorkCounter counter);

  /** The scores by which variables are chosen, unless the options name others. */
  VariableScores scores(CompiledProblem problem, IntervalJacobian jacobian);
}

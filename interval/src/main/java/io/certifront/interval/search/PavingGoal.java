package io.certifront.interval.search;

import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.bound.Bounding;
import io.certifront.interval.bound.ThrottledBounding;
import io.certifront.interval.branch.SmearScores;
import io.certifront.interval.branch.VariableScores;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.Region;
import io.certifront.interval.heuristic.CandidateFilter;
import io.certifront.interval.schedule.PartScheduler;

/** Covers the whole Pareto set with boxes of a given width. */
record PavingGoal(SearchOptions options) implements SearchGoal {
  /** The share of all work that cuts get while they close no box. */
  private static final double CUT_SHARE = 0.1;

  @Override
  public boolean keepsEveryOptimum() {
    return true;
  }

  @Override
  public boolean isGradual() {
    return false;
  }

  @Override
  public double minWidth() {
    return options.pave();
  }

  @Override
  public boolean isFinal(Region region) {
    for (int i = 0; i < region.box.length; i += 2) {
      if (subUp(region.box[i + 1], region.box[i]) > minWidth()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Bounding bounding(
      Bounding cuts, PartScheduler scheduler, CandidateFilter candidates, WorkCounter counter) {
    boolean forced = options.use(SearchOptions.Part.RELAXATION) == SearchOptions.Use.ON;
    return new ThrottledBounding(cuts, scheduler.byYield(CUT_SHARE, forced), candidates, counter);
  }

  @Override
  public VariableScores scores(CompiledProblem problem, IntervalJacobian jacobian) {
    return new SmearScores(problem, jacobian).timesWidth();
  }
}

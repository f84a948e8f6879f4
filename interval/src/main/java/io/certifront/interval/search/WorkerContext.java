package io.certifront.interval.search;

import static java.lang.Double.NEGATIVE_INFINITY;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Region;
import io.certifront.interval.cutoff.CutoffSet;
import io.certifront.interval.heuristic.CandidateFilter;
import io.certifront.interval.heuristic.ConflictAnalysis;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.ObjectiveLattice;
import io.certifront.interval.proof.BoundChangeTracker;
import io.certifront.interval.schedule.PartAccount;
import io.certifront.interval.schedule.PartScheduler;
import java.util.function.Consumer;

/** The state of one worker, from which its parts are built. No part sees more than it is given. */
record WorkerContext(
    CompiledProblem problem,
    SearchOptions options,
    ToleranceRule rule,
    SearchGoal goal,
    WorkCounter counter,
    CutoffSet cutoffs,
    CandidateFilter candidates,
    ConflictAnalysis conflicts,
    PartScheduler scheduler,
    FocusNode focus,
    NodePool nodes) {

  /** Each new point of the worker's own goes to {@code found}. */
  static WorkerContext of(
      SearchTree tree,
      ToleranceRule rule,
      WorkCounter counter,
      BoundChangeTracker changes,
      Consumer<CertifiedPoint> found) {
    CompiledProblem problem = tree.problem;
    SearchGoal goal = SearchGoal.of(tree.options());
    CutoffSet cutoffs = new CutoffSet(problem.objectives, rule, goal.keepsEveryOptimum(), counter);
    cutoffs.settle(problem.objectives == 1 || !goal.isGradual());
    PartScheduler scheduler = new PartScheduler(counter, changes);
    return new WorkerContext(
        problem,
        tree.options(),
        rule,
        goal,
        counter,
        cutoffs,
        new CandidateFilter(problem, cutoffs, counter, found),
        new ConflictAnalysis(problem, cutoffs, scheduler, counter),
        scheduler,
        new FocusNode(cutoffs, new ObjectiveLattice(problem), goal.isGradual(), counter),
        new NodePool());
  }

  /** Whether a region may hold a design that no cutoff dominates. */
  boolean isUndominated(Region region) {
    counter.add(60);
    return cutoffs.upperBounds().maxAmongAbove(region.lo, 0) > NEGATIVE_INFINITY;
  }

  /** The account of a part that gets this share of all work while it saves no node. */
  PartAccount account(SearchOptions.Part part, double share) {
    boolean forced = options.use(part) == SearchOptions.Use.ON;
    return scheduler.account(part.key(), scheduler.byYield(share, forced));
  }
}

package io.certifront.interval.heuristic;

import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.PrimalHeuristic;
import io.certifront.interval.node.RelaxedSolution;

/** Starts a local search from the solution of the node's relaxation. */
public final class RelaxedPointHeuristic implements PrimalHeuristic {
  private final LocalSearch search;

  public RelaxedPointHeuristic(LocalSearch search) {
    this.search = search;
  }

  @Override
  public void propose(FocusNode node, LocalUpperBound target) {
    RelaxedSolution solution = node.solution();
    if (solution != null) {
      search.tryFrom(solution.point(), node, target);
    }
  }
}

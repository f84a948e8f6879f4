package io.certifront.interval.heuristic;

import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.PrimalHeuristic;

/** Starts a local search from the middle of the node's box. */
public final class MidpointHeuristic implements PrimalHeuristic {
  private final LocalSearch search;
  private final double[] middle;

  public MidpointHeuristic(CompiledProblem problem, LocalSearch search) {
    this.search = search;
    middle = new double[problem.variables.length];
  }

  @Override
  public void propose(FocusNode node, LocalUpperBound target) {
    node.region().middle(middle);
    search.tryFrom(middle, node, target);
  }
}

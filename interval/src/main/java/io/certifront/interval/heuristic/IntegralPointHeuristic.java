package io.certifront.interval.heuristic;

import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.PrimalHeuristic;
import io.certifront.interval.nodelp.LpSolution;

/** Completes the solution of the linear program, where that needs no rounding. */
public final class IntegralPointHeuristic implements PrimalHeuristic {
  private final LpSolution solution;
  private final IntegerCompletion completion;
  private final boolean feasibleOnly;

  /** With {@code feasibleOnly} it takes only solutions that seem to meet every constraint. */
  public IntegralPointHeuristic(
      LpSolution solution, IntegerCompletion completion, boolean feasibleOnly) {
    this.solution = solution;
    this.completion = completion;
    this.feasibleOnly = feasibleOnly;
  }

  @Override
  public void propose(FocusNode node, LocalUpperBound target) {
    if (solution.isPresent() && solution.fractionalCount() == 0) {
      double[] design = solution.design();
      if (feasibleOnly ? completion.seemsBetter(design) : completion.visit(design)) {
        completion.complete(design, node, target);
      }
    }
  }
}

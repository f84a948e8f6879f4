package io.certifront.interval.heuristic;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.local.LocalSolver;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Hc4;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.schedule.FailureBudget;
import org.jspecify.annotations.Nullable;

/** Runs the local solver towards a local upper bound, for the parts that have a start for it. */
public final class LocalSearch {
  /**
   * The failed work granted to the search for anchors. With one objective, a solver that crawls
   * would otherwise find a new bound, and start again, for ever.
   */
  private static final long ANCHOR_ADVANCE = 2_000_000;

  private final CompiledProblem problem;
  private final CandidateFilter candidates;
  private final @Nullable LocalSolver solver;
  private final FailureBudget budget;
  private final WorkCounter counter;
  private final double[] domain;
  private final double[] x;
  private final double[] reference;
  private final double[] direction;

  /** Without a solver, each start is tried as it is. */
  public LocalSearch(
      CompiledProblem problem,
      CandidateFilter candidates,
      @Nullable LocalSolver solver,
      FailureBudget budget,
      WorkCounter counter) {
    this.problem = problem;
    this.candidates = candidates;
    this.solver = solver;
    this.budget = budget;
    this.counter = counter;
    domain = Hc4.feasibleDomain(problem);
    x = new double[problem.variables.length];
    reference = new double[problem.objectives];
    direction = new double[problem.objectives];
  }

  /** Offers the target's anchor, or looks for one if that promises enough. */
  public void tryAnchor(FocusNode node, LocalUpperBound target) {
    double minGain = node.requiredGain(target);
    double[] anchor = target.anchor;
    if (anchor != null) {
      if (target.gain > minGain && !candidates.offer(anchor, target.multipliers, minGain)) {
        target.gain = 0;
      }
    } else if (solver != null
        && target.supportCount() > 0
        && (target.isEnd() || node.expectedGain(target) > minGain)) {
      findAnchor(node, target);
    }
  }

  /** Finds the best design below the target, from between the points that support it. */
  public void findAnchor(FocusNode node, LocalUpperBound target) {
    boolean single = problem.objectives == 1;
    if (single && !budget.isDueWith(ANCHOR_ADVANCE)) {
      return;
    }
    long before = counter.work();
    target.meanDesign(x);
    target.multipliers = descend(node, target, domain);
    budget.settle(single ? counter.work() - before : 0, 0);
    target.anchor = x.clone();
    target.gain = candidates.gain(x, 1e-6);
    tryAnchor(node, target);
  }

  /** Tries a design as it is and, as far as the budget goes, as the start of a descent. */
  public void tryFrom(double[] start, FocusNode node, LocalUpperBound target) {
    if (solver == null) {
      candidates.tryAsItIs(start);
      return;
    }
    double minGain = node.requiredGain(target);
    boolean promising = candidates.gain(start, 1e-9) > minGain;
    if (promising || budget.isDue()) {
      long before = counter.work();
      boolean found =
          descendFrom(start, node, target) || (promising && candidates.offer(start, null, minGain));
      budget.settle(counter.work() - before, found ? 1 : 0);
    }
  }

  /**
   * Moves a design to the best below the target within the node's box. Returns the multipliers
   * there; null without a local solver.
   */
  public double @Nullable [] descendInNode(
      double[] design, FocusNode node, LocalUpperBound target) {
    System.arraycopy(design, 0, x, 0, x.length);
    double[] multipliers = descend(node, target, node.region().box);
    System.arraycopy(x, 0, design, 0, x.length);
    double minGain = node.requiredGain(target);
    if (candidates.gain(design, 1e-6) > minGain && !descendFrom(design, node, target)) {
      candidates.offer(design, null, minGain);
    }
    return multipliers;
  }

  /** Descends from a design, whatever the budget. Returns whether it found a point. */
  public boolean descendFrom(double[] start, FocusNode node, LocalUpperBound target) {
    double minGain = node.requiredGain(target);
    System.arraycopy(start, 0, x, 0, x.length);
    double[] multipliers = descend(node, target, domain);
    return candidates.gain(x, POSITIVE_INFINITY) > minGain
        && candidates.offer(x, multipliers, minGain);
  }

  /** Returns the multipliers at which it ends; null without a local solver. */
  private double @Nullable [] descend(FocusNode node, LocalUpperBound target, double[] box) {
    if (solver == null) {
      return null;
    }
    boolean first = target.supportCount() == 0;
    double[] values = candidates.objectivesAt(x);
    for (int f = 0; f < reference.length; f++) {
      reference[f] = first ? values[f] : target.key()[f];
      direction[f] = first ? 1e-3 * (1 + Math.abs(values[f])) : node.unit()[f];
    }
    solver.solve(x, box, reference, direction, problem.objectives == 1 ? 1e-3 : 0.02);
    return solver.multipliers().clone();
  }
}

package io.certifront.interval.relax;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.Region;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * X-Newton (Araya, Trombettoni and Neveu 2012): narrows each variable to its range over the linear
 * relaxation, with the objectives at their limits. Each program's multipliers make an {@link
 * ObjectiveCut}, which does the narrowing.
 */
public final class XNewton implements Contractor {
  /** A call ends after this much work, and the next goes on from there. */
  private static final long MAX_WORK = 30_000_000;

  private final Supplier<ProjectedRelaxation> relaxations;
  private final WorkCounter counter;
  private final DenseDualSimplex simplex;
  private final ObjectiveCut cut;
  private final double[] objective;

  /**
   * The ends of each variable that some program's point has reached, so that none can move them.
   */
  private final boolean[] reached;

  private int next;

  /** It leaves a region alone unless the relaxation was started on one that contains it. */
  public XNewton(
      CompiledProblem problem, Supplier<ProjectedRelaxation> relaxations, WorkCounter counter) {
    this.relaxations = relaxations;
    this.counter = counter;
    int n = problem.variables.length;
    simplex = new DenseDualSimplex(n + 1, ProjectedRelaxation.maxRows(problem) + 1, counter);
    cut = new ObjectiveCut(n, problem.objectives);
    objective = new double[n + 1];
    reached = new boolean[2 * n];
  }

  @Override
  public boolean contract(Region region) {
    ProjectedRelaxation relaxation = relaxations.get();
    if (!relaxation.covers(region)) {
      return true;
    }
    Arrays.fill(reached, false);
    int first = next;
    long workEnd = counter.work() + MAX_WORK;
    for (int k = 0; k < reached.length && counter.work() < workEnd && !counter.isStopped(); k++) {
      int end = (first + k) % reached.length;
      next = (first + k + 1) % reached.length;
      double width = region.width(end / 2);
      if (!reached[end]
          && width > 0
          && width < POSITIVE_INFINITY
          && !tighten(relaxation, region, end)) {
        next = first;
        return false;
      }
    }
    return true;
  }

  private boolean tighten(ProjectedRelaxation relaxation, Region region, int end) {
    relaxation.writeFeasibleSet(region, simplex);
    Arrays.fill(objective, 0);
    objective[end / 2] = end % 2 == 0 ? 1 : -1;
    objective[objective.length - 1] = -1;
    simplex.addRow(objective, 0);
    simplex.solve();
    for (int other = 0; other < reached.length; other++) {
      reached[other] |= simplex.solution[other / 2] * (other % 2 == 0 ? -1 : 1) > 0.95;
    }
    relaxation.combine(simplex.multipliers, region, cut);
    double slack = cut.slack(region.hi, region);
    return !(slack <= 0) && cut.narrowVariables(region, slack);
  }
}

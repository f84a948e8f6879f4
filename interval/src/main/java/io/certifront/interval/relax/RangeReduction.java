package io.certifront.interval.relax;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.local.Meter;
import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.Region;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * X-Newton (Araya, Trombettoni and Neveu 2012): narrows each variable to its range over the linear
 * relaxation, with the objectives at their limits. Each program's multipliers make a {@link Cut},
 * which does the narrowing.
 */
public final class RangeReduction implements Contractor {
  private final Supplier<Relaxation> relaxations;
  private final Meter meter;
  private final DualSimplex simplex;
  private final Cut cut;
  private final double[] goal;

  /**
   * The ends of each variable that some program's point has reached, so that none can move them.
   */
  private final boolean[] reached;

  /** The relaxation must have been started on a region that holds each one given. */
  public RangeReduction(CompiledProblem problem, Supplier<Relaxation> relaxations, Meter meter) {
    this.relaxations = relaxations;
    this.meter = meter;
    int n = problem.variables.length;
    simplex = new DualSimplex(n + 1, Relaxation.mostRows(problem) + 1, meter);
    cut = new Cut(n, problem.objectives);
    goal = new double[n + 1];
    reached = new boolean[2 * n];
  }

  @Override
  public boolean contract(Region region) {
    Arrays.fill(reached, false);
    for (int end = 0; end < reached.length && !meter.isStopped(); end++) {
      double width = region.width(end / 2);
      if (!reached[end] && width > 0 && width < POSITIVE_INFINITY && !push(region, end)) {
        return false;
      }
    }
    return true;
  }

  private boolean push(Region region, int end) {
    Relaxation relaxation = relaxations.get();
    relaxation.writeFeasibleSet(region, simplex);
    Arrays.fill(goal, 0);
    goal[end / 2] = end % 2 == 0 ? 1 : -1;
    goal[goal.length - 1] = -1;
    simplex.addRow(goal, 0);
    simplex.solve();
    for (int other = 0; other < reached.length; other++) {
      reached[other] |= simplex.solution[other / 2] * (other % 2 == 0 ? -1 : 1) > 0.95;
    }
    relaxation.combine(simplex.multipliers, region, cut);
    double room = cut.room(region.hi, region);
    return !(room <= 0) && cut.narrowVariables(region, room);
  }
}

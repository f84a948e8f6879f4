package io.certifront.interval.contract;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.work.WorkCounter;
import java.util.function.IntPredicate;

/**
 * HC4 propagation (Benhamou et al. 1999) over the whole tape at once: ranges go forward, and the
 * limits on the objectives and constraints come back. Integer variables are rounded inward.
 */
public final class Hc4 implements Contractor {
  private final CompiledProblem problem;
  private final Hc4Sweeps sweeps;
  private final WorkCounter counter;

  /** The region on whose members the ranges hold; empty if there is none. */
  private final Region covered;

  public Hc4(CompiledProblem problem, WorkCounter counter) {
    this.problem = problem;
    this.counter = counter;
    sweeps = new Hc4Sweeps(problem.tape);
    covered = Region.whole(problem);
    covered.clear();
  }

  /** A box around all feasible designs. It shows a local solver where sqrt, say, is defined. */
  public static double[] feasibleDomain(CompiledProblem problem) {
    Region region = Region.whole(problem);
    return new Hc4(problem, new WorkCounter()).contract(region) ? region.box : problem.domain();
  }

  /** After a contraction, a range for each slot that holds at every member of the region. */
  public double[] ranges() {
    return sweeps.evaluator.ranges;
  }

  /**
   * Makes the {@link #ranges} hold on a region, which stays as it is. Returns false if it has no
   * member.
   */
  public boolean cover(Region region) {
    return covered.contains(region) || contract(region.duplicate());
  }

  @Override
  public boolean contract(Region region) {

    counter.add(15L * problem.tape.valuesEnd);
    covered.copy(region);
    if (sweeps.start(region.box) && applyLimits(region)) {
      return true;
    }
    covered.clear();
    return false;
  }

  /**
   * Pauses on the way forward, as {@link IntervalEvaluator#evaluate(double[], int[], IntPredicate)}
   * does.
   */
  boolean contract(Region region, int[] stops, IntPredicate pause) {
    counter.add(15L * problem.tape.valuesEnd);
    covered.clear();
    return sweeps.start(region.box, stops, pause) && applyLimits(region);
  }

  private boolean applyLimits(Region region) {
    for (int f = 0; f < problem.functions; f++) {
      if (!sweeps.meet(
          problem.roots[f], region.minValue(problem, f), region.maxValue(problem, f))) {
        return false;
      }
    }
    if (!sweeps.sweepBack(problem.tape.valuesEnd)) {
      return false;
    }
    double[] v = ranges();
    for (int f = 0; f < problem.objectives; f++) {
      if (!region.narrowObjective(f, v[2 * problem.roots[f]], v[2 * problem.roots[f] + 1])) {
        return false;
      }
    }
    return sweeps.narrow(region) && region.round(problem);
  }
}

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
  private final Hc4Sweeps propagation;
  private final WorkCounter meter;

  public Hc4(CompiledProblem problem, WorkCounter meter) {
    this.problem = problem;
    this.meter = meter;
    propagation = new Hc4Sweeps(problem.tape);
  }

  /** A box around all feasible designs. It shows a local solver where sqrt, say, is defined. */
  public static double[] feasibleDomain(CompiledProblem problem) {
    Region region = Region.whole(problem);
    return new Hc4(problem, new WorkCounter()).contract(region) ? region.box : problem.domain();
  }

  /** After a contraction, a range for each slot that holds at every member of the region. */
  public double[] ranges() {
    return propagation.evaluator.ranges;
  }

  @Override
  public boolean contract(Region region) {
    meter.add(15L * problem.tape.valuesEnd);
    return propagation.start(region.box) && applyLimits(region);
  }

  /**
   * Pauses on the way forward, as {@link IntervalEvaluator#evaluate(double[], int[], IntPredicate)}
   * does.
   */
  boolean contract(Region region, int[] stops, IntPredicate pause) {
    meter.add(15L * problem.tape.valuesEnd);
    return propagation.start(region.box, stops, pause) && applyLimits(region);
  }

  private boolean applyLimits(Region region) {
    for (int f = 0; f < problem.functions; f++) {
      if (!propagation.meet(problem.roots[f], region.least(problem, f), region.most(problem, f))) {
        return false;
      }
    }
    if (!propagation.sweepBack(problem.tape.valuesEnd)) {
      return false;
    }
    double[] v = ranges();
    for (int f = 0; f < problem.objectives; f++) {
      if (!region.narrowObjective(f, v[2 * problem.roots[f]], v[2 * problem.roots[f] + 1])) {
        return false;
      }
    }
    return propagation.narrow(region) && region.round(problem);
  }
}

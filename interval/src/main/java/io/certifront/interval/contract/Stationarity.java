package io.certifront.interval.contract;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;

/**
 * Propagation on {@code df/dx = 0} for one objective (Vanaret 2015, 5.2.3), in each variable that
 * no bound or constraint can hold.
 */
public final class Stationarity implements Contractor {
  private final CompiledProblem problem;
  private final InteriorVariables free;
  private final WorkCounter meter;
  private final Hc4Sweeps propagation;

  /** The slopes must be up to date for a box that holds each region given. */
  public Stationarity(CompiledProblem problem, IntervalJacobian slopes, WorkCounter meter) {
    this.problem = problem;
    this.meter = meter;
    free = new InteriorVariables(problem, slopes);
    propagation = new Hc4Sweeps(problem.tape);
  }

  @Override
  public boolean contract(Region region) {
    if (!free.find(region)) {
      return true;
    }
    meter.add(15L * problem.tape.gradientsEnd);
    if (!propagation.start(region.box)) {
      return false;
    }
    propagation.evaluator.evaluateGradients();
    for (int k = 0; k < free.count; k++) {
      if (!propagation.meet(free.slots[k], 0, 0)) {
        return false;
      }
    }
    return propagation.sweepBack(problem.tape.gradientsEnd)
        && propagation.narrow(region)
        && region.round(problem);
  }
}

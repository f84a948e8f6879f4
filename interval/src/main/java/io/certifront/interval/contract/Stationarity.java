package io.certifront.interval.contract;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;

/**
 * Propagation on {@code df/dx = 0} for one objective (Vanaret 2015, 5.2.3), in each of the {@link
 * InteriorVariables}.
 */
public final class Stationarity implements Contractor {
  private final CompiledProblem problem;
  private final InteriorVariables interior;
  private final WorkCounter counter;
  private final Hc4Sweeps sweeps;

  public Stationarity(CompiledProblem problem, IntervalJacobian jacobian, WorkCounter counter) {
    this.problem = problem;
    this.counter = counter;
    interior = new InteriorVariables(problem, jacobian);
    sweeps = new Hc4Sweeps(problem.tape);
  }

  @Override
  public boolean contract(Region region) {
    if (!interior.find(region)) {
      return true;
    }
    counter.add(15L * problem.tape.gradientsEnd);
    if (!sweeps.start(region.box)) {
      return false;
    }
    sweeps.evaluator.evaluateGradients();
    for (int k = 0; k < interior.count; k++) {
      if (!sweeps.meet(interior.slots[k], 0, 0)) {
        return false;
      }
    }
    return sweeps.sweepBack(problem.tape.gradientsEnd)
        && sweeps.narrow(region)
        && region.round(problem);
  }
}

package io.certifront.interval.contract;

import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;

/**
 * Monotonic hull consistency (Araya, Trombettoni and Neveu 2010). A function has its minimum on the
 * face of the box where each monotone variable is at its better end. Propagation on that face
 * suffers less from dependency, so it narrows the other variables better. The derivatives then
 * narrow the monotone ones.
 */
public final class Mohc implements Contractor {
  private final CompiledProblem problem;
  private final IntervalJacobian jacobian;
  private final WorkCounter counter;
  private final Hc4Sweeps sweeps;
  private final double[] face;

  public Mohc(CompiledProblem problem, IntervalJacobian jacobian, WorkCounter counter) {
    this.problem = problem;
    this.jacobian = jacobian;
    this.counter = counter;
    sweeps = new Hc4Sweeps(problem.tape);
    face = new double[2 * problem.variables.length];
  }

  @Override
  public boolean contract(Region region) {
    if (!jacobian.cover(region.box)) {
      return false;
    }
    for (int f = 0; f < problem.functions && !counter.isStopped(); f++) {
      if (jacobian.isContinuous(f)
          && !jacobian.isSatisfied(f)
          && !(revise(region, f, 1) && (!problem.isEquality(f) || revise(region, f, -1)))) {
        return false;
      }
    }
    return region.round(problem);
  }

  /** Enforces the upper limit on {@code sign * f}. */
  private boolean revise(Region region, int f, int sign) {
    int[] slots = problem.supports[f];
    if (!chooseFace(region, f, sign)) {
      return true;
    }
    counter.add(20L * slots.length);
    if (!sweeps.start(face, slots)) {
      return true;
    }
    int root = problem.roots[f];
    double[] v = sweeps.evaluator.ranges;
    double min = sign > 0 ? v[2 * root] : -v[2 * root + 1];
    double limit = region.maxValue(problem, f);
    if ((f < problem.objectives && !region.narrowObjective(f, min, limit))
        || !sweeps.meet(
            root, sign > 0 ? NEGATIVE_INFINITY : -limit, sign > 0 ? limit : POSITIVE_INFINITY)
        || !sweeps.sweepBack(slots)) {
      return false;
    }
    double slack = subUp(limit, min);
    int[] variables = problem.gradientVariables[f];
    for (int e = 0; e < variables.length; e++) {
      int i = variables[e];
      double slope = Interval.mignitude(jacobian.lo(f, e), jacobian.hi(f, e));
      double radius = slope > 0 ? divUp(slack, slope) : POSITIVE_INFINITY;
      boolean kept =
          face[2 * i] < face[2 * i + 1]
              ? region.narrow(i, v[2 * i], v[2 * i + 1])
              : region.narrow(i, subDown(face[2 * i], radius), addUp(face[2 * i], radius));
      if (!kept) {
        return false;
      }
    }
    return true;
  }

  /** Returns false if the face is the whole box. */
  private boolean chooseFace(Region region, int f, int sign) {
    Region.copyVariables(problem.supports[f], region.box, face);
    boolean moved = false;
    int[] variables = problem.gradientVariables[f];
    for (int e = 0; e < variables.length; e++) {
      int i = variables[e];
      boolean rising = jacobian.lo(f, e) >= 0;
      double end = face[rising == (sign > 0) ? 2 * i : 2 * i + 1];
      if ((rising || jacobian.hi(f, e) <= 0) && Double.isFinite(end)) {
        moved |= region.width(i) > 0;
        face[2 * i] = end;
        face[2 * i + 1] = end;
      }
    }
    return moved;
  }
}

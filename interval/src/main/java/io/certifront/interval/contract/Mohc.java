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
 * Monotonic hull consistency (Araya, Trombettoni and Neveu 2010). A function is least with each
 * variable that it is monotone in at one end. Evaluated there it has less dependency, so it narrows
 * the other variables better; and its slopes then narrow the monotone ones.
 */
public final class Mohc implements Contractor {
  private final CompiledProblem problem;
  private final IntervalJacobian slopes;
  private final WorkCounter meter;
  private final Hc4Sweeps propagation;
  private final double[] face;

  /** The slopes must be up to date for a box that holds each region given. */
  public Mohc(CompiledProblem problem, IntervalJacobian slopes, WorkCounter meter) {
    this.problem = problem;
    this.slopes = slopes;
    this.meter = meter;
    propagation = new Hc4Sweeps(problem.tape);
    face = new double[2 * problem.variables.length];
  }

  @Override
  public boolean contract(Region region) {
    for (int f = 0; f < problem.functions; f++) {
      if (slopes.isContinuous(f)
          && !slopes.isSatisfied(f)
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
    meter.add(20L * slots.length);
    if (!propagation.start(face, slots)) {
      return true;
    }
    int root = problem.roots[f];
    double[] v = propagation.evaluator.ranges;
    double least = sign > 0 ? v[2 * root] : -v[2 * root + 1];
    double limit = region.most(problem, f);
    if ((f < problem.objectives && !region.narrowObjective(f, least, limit))
        || !propagation.meet(
            root, sign > 0 ? NEGATIVE_INFINITY : -limit, sign > 0 ? limit : POSITIVE_INFINITY)
        || !propagation.sweepBack(slots)) {
      return false;
    }
    double room = subUp(limit, least);
    int[] variables = problem.gradientVariables[f];
    for (int e = 0; e < variables.length; e++) {
      int i = variables[e];
      double slope = Interval.mignitude(slopes.lo(f, e), slopes.hi(f, e));
      double reach = slope > 0 ? divUp(room, slope) : POSITIVE_INFINITY;
      boolean kept =
          face[2 * i] < face[2 * i + 1]
              ? region.narrow(i, v[2 * i], v[2 * i + 1])
              : region.narrow(i, subDown(face[2 * i], reach), addUp(face[2 * i], reach));
      if (!kept) {
        return false;
      }
    }
    return true;
  }

  /** Returns false if the face is the whole box. */
  private boolean chooseFace(Region region, int f, int sign) {
    System.arraycopy(region.box, 0, face, 0, face.length);
    boolean moved = false;
    int[] variables = problem.gradientVariables[f];
    for (int e = 0; e < variables.length; e++) {
      int i = variables[e];
      boolean rising = slopes.lo(f, e) >= 0;
      double end = face[rising == (sign > 0) ? 2 * i : 2 * i + 1];
      if ((rising || slopes.hi(f, e) <= 0) && Double.isFinite(end)) {
        moved |= region.width(i) > 0;
        face[2 * i] = end;
        face[2 * i + 1] = end;
      }
    }
    return moved;
  }
}

package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.sqrtDown;

import io.certifront.core.arithmetic.Interval;

/**
 * {@code u^2 / N} for an argument u of the norm N, and 0 where N is 0. It is convex, and the
 * weighted shares add up to the norm. Tangents of the shares converge far faster than those of a
 * long norm (Vielma, Dunning, Huchette and Lubin 2017).
 */
final class NormShareTerm extends Term {
  /** At least {@code |u| / N} at every feasible point. */
  private final double maxRatio;

  /** The weight is positive, and at most that of the square in the norm. */
  NormShareTerm(int column, Argument u, Argument norm, double weight) {
    super(column, u, norm);
    maxRatio = divUp(1, sqrtDown(weight));
  }

  /** Where a point's norm is too small for its u, this is the steepest tangent that is of use. */
  @Override
  public double value(double[] point) {
    double r = ratio(point);
    return r * (2 * first.value(point) - r * second.value(point));
  }

  private double ratio(double[] point) {
    double u = first.value(point);
    return u == 0
        ? 0
        : Interval.clamp(u / Math.max(second.value(point), Double.MIN_NORMAL), -maxRatio, maxRatio);
  }

  @Override
  void range(Interval out, Interval u, Interval norm) {
    double min = Interval.mignitude(u.lo, u.hi);
    double max = Interval.magnitude(u.lo, u.hi);
    out.set(
        norm.hi > 0 ? mulDown(min, divDown(min, norm.hi)) : 0,
        mulUp(max, norm.lo > 0 ? Math.min(maxRatio, divUp(max, norm.lo)) : maxRatio));
  }

  @Override
  boolean isDefined(Interval u, Interval norm) {
    return true;
  }

  /** The norm's own terms narrow the arguments as well. */
  @Override
  void narrow(Interval u, Interval norm, double lo, double hi) {}

  @Override
  public void estimate(int sign, Estimators estimators) {
    addTangent(ratio(estimators.point), estimators);
  }

  @Override
  public void estimateInitially(int sign, Estimators estimators) {
    addTangent(maxRatio / 4, estimators);
    addTangent(-maxRatio / 4, estimators);
  }

  /** From {@code (u - r N)^2 >= 0}. */
  private void addTangent(double r, Estimators estimators) {
    estimators.add(0).add(first, 2 * r).add(second, mulDown(-r, r));
  }

  @Override
  public boolean estimates(int sign) {
    return sign > 0;
  }

  @Override
  public boolean isConvex(int sign) {
    return sign > 0;
  }
}

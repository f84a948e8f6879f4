package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.mulDown;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.ReverseOperations;

/** {@code x * y}, relaxed by McCormick's (1976) inequalities, which are its envelopes. */
final class ProductTerm extends Term {
  ProductTerm(int column, Argument x, Argument y) {
    super(column, x, y);
  }

  @Override
  public double value(double[] point) {
    return first.value(point) * second.value(point);
  }

  @Override
  void range(Interval out, Interval x, Interval y) {
    DirectedRounding.mul(out, x.lo, x.hi, y.lo, y.hi);
  }

  @Override
  boolean isDefined(Interval x, Interval y) {
    return true;
  }

  @Override
  void narrow(Interval x, Interval y, double lo, double hi) {
    ReverseOperations.mul(x, y.lo, y.hi, lo, hi);
    ReverseOperations.mul(y, x.lo, x.hi, lo, hi);
  }

  @Override
  public void estimate(int sign, Estimators estimators) {
    first.range(estimators.x, estimators.lower, estimators.upper);
    second.range(estimators.y, estimators.lower, estimators.upper);
    addCorner(sign, false, sign < 0, estimators);
    addCorner(sign, true, sign > 0, estimators);
  }

  /** At a corner (p, q) of the box, {@code (x - p)(y - q)} has one sign throughout. */
  private void addCorner(int sign, boolean upperX, boolean upperY, Estimators estimators) {
    double p = upperX ? estimators.x.hi : estimators.x.lo;
    double q = upperY ? estimators.y.hi : estimators.y.lo;
    estimators
        .add(mulDown(-sign * p, q))
        .add(first, sign * q)
        .add(second, sign * p)
        .assumeBound(first, p, upperX)
        .assumeBound(second, q, upperY);
  }

  @Override
  public int monotonicity(int k, double[] lower, double[] upper) {
    return sign(k == 0 ? second : first, lower, upper);
  }
}

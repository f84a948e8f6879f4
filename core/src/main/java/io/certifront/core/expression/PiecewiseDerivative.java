package io.certifront.core.expression;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;

/**
 * The first or second generalised derivative of a piecewise function. Only derivatives use it. It
 * is a node even where it is zero, so that the gradient still shows what the function depends on.
 */
record PiecewiseDerivative(PiecewiseFunction function, boolean second) implements UnaryFunction {
  @Override
  public double value(double x) {
    Interval slope = new Interval();
    range(slope, x, x);
    return slope.middle();
  }

  @Override
  public void range(Interval out, double lo, double hi) {
    if (second) {
      function.secondDerivative(out, lo, hi);
    } else {
      function.derivative(out, lo, hi);
    }
  }

  @Override
  public void derivative(Interval out, double lo, double hi) {
    out.setEntire();
  }

  @Override
  public void secondDerivative(Interval out, double lo, double hi) {
    out.setEntire();
  }

  @Override
  public void narrow(Interval x, double lo, double hi) {
    // Every x may have such a slope, for all that is known here.
  }

  @Override
  public Regularity regularity(double lo, double hi) {
    return Regularity.DEFINED;
  }
}

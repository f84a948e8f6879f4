package io.certifront.core.expression;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.arithmetic.Regularity;

/**
 * The identity, in a node whose second operand is another form of the first, with the same value.
 * The node lies in the ranges of both. It is safe to ignore the second.
 */
public enum EqualForms implements UnaryFunction {
  IDENTITY;

  @Override
  public double value(double x) {
    return x;
  }

  @Override
  public void range(Interval out, double lo, double hi) {
    out.set(lo, hi);
  }

  @Override
  public void derivative(Interval out, double lo, double hi) {
    out.set(1, 1);
  }

  @Override
  public void secondDerivative(Interval out, double lo, double hi) {
    out.set(0, 0);
  }

  @Override
  public void narrow(Interval x, double lo, double hi) {
    x.intersect(lo, hi);
  }

  @Override
  public Regularity regularity(double lo, double hi) {
    return Regularity.SMOOTH;
  }

  @Override
  public Rational exact(Rational x) {
    return x;
  }
}

package io.certifront.checker.arithmetic;

import org.jspecify.annotations.Nullable;

/** {@link Binary#POW} with a constant exponent. */
public record RealPower(Constant exponent) implements Unary {
  public RealPower {
    if (!exponent.enclosure().isBounded()) {
      throw new IllegalArgumentException("the exponent " + exponent + " is not finite");
    }
  }

  @Override
  public Interval range(Interval x) {
    return Powers.real(x, exponent.enclosure());
  }

  @Override
  public Interval preimage(Interval y, Interval x) {
    return Powers.base(y, x, exponent.enclosure());
  }

  @Override
  public Interval derivative(Interval x) {
    return Binary.POW.partialLeft(x, exponent.enclosure());
  }

  @Override
  public Interval curvature(Interval x) {
    Interval lower = exponent.enclosure().subtract(Interval.ONE);
    return Binary.POW.partialLeft(x, lower).multiply(exponent.enclosure());
  }

  @Override
  public Regularity regularity(Interval x) {
    return Binary.POW.regularity(x, exponent.enclosure());
  }

  @Override
  public @Nullable Fraction exact(Fraction x) {
    Fraction power = exponent.exact();
    return power == null ? null : Powers.exact(x, power);
  }

  @Override
  public boolean isWhole(boolean wholeArgument) {
    return false;
  }

  @Override
  public String toString() {
    return "real-power " + exponent;
  }
}

package io.certifront.core.expression;

import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Powers;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.ReverseOperations;
import io.certifront.core.arithmetic.WidenedRounding;
import org.jspecify.annotations.Nullable;

/**
 * x^c for a constant c that is not whole, so that the base must be positive, or zero if c is.
 *
 * @param exponentLo at most c; no whole number lies between this and {@code exponentHi}
 * @param exponentHi at least c
 */
public record RealPower(double exponentLo, double exponentHi) implements UnaryFunction {
  // Written out for a quick start, as in IntegerPower.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RealPower that
        && Double.compare(exponentLo, that.exponentLo) == 0
        && Double.compare(exponentHi, that.exponentHi) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(exponentLo) + Double.hashCode(exponentHi);
  }

  @Override
  public double value(double x) {
    return Math.pow(x, exponentLo);
  }

  @Override
  public void range(Interval out, double lo, double hi) {
    Powers.real(out, lo, hi, exponentLo, exponentHi);
  }

  @Override
  public void derivative(Interval out, double lo, double hi) {
    Powers.real(out, lo, hi, subDown(exponentLo, 1), subUp(exponentHi, 1));
    WidenedRounding.mul(out, out.lo, out.hi, exponentLo, exponentHi);
  }

  @Override
  public void secondDerivative(Interval out, double lo, double hi) {
    Powers.real(out, lo, hi, subDown(exponentLo, 2), subUp(exponentHi, 2));
    WidenedRounding.mul(out, out.lo, out.hi, exponentLo, exponentHi);
    WidenedRounding.mul(out, out.lo, out.hi, subDown(exponentLo, 1), subUp(exponentHi, 1));
  }

  @Override
  public void narrow(Interval x, double lo, double hi) {
    ReverseOperations.base(x, exponentLo, exponentHi, lo, hi);
  }

  @Override
  public Regularity regularity(double lo, double hi) {
    return Op.POW.regularity(lo, hi, exponentLo, exponentHi);
  }
}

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
 * @param least at most c; no whole number lies between this and {@code most}
 * @param most at least c
 */
public record RealPower(double least, double most) implements UnaryFunction {
  // Written out for a quick start, as in WholePower.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RealPower that
        && Double.compare(least, that.least) == 0
        && Double.compare(most, that.most) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Double.hashCode(least) + Double.hashCode(most);
  }

  @Override
  public double value(double x) {
    return Math.pow(x, least);
  }

  @Override
  public void range(Interval out, double lo, double hi) {
    Powers.real(out, lo, hi, least, most);
  }

  @Override
  public void slope(Interval out, double lo, double hi) {
    Powers.real(out, lo, hi, subDown(least, 1), subUp(most, 1));
    WidenedRounding.mul(out, out.lo, out.hi, least, most);
  }

  @Override
  public void curvature(Interval out, double lo, double hi) {
    Powers.real(out, lo, hi, subDown(least, 2), subUp(most, 2));
    WidenedRounding.mul(out, out.lo, out.hi, least, most);
    WidenedRounding.mul(out, out.lo, out.hi, subDown(least, 1), subUp(most, 1));
  }

  @Override
  public void narrow(Interval x, double lo, double hi) {
    ReverseOperations.base(x, least, most, lo, hi);
  }

  @Override
  public Regularity regularity(double lo, double hi) {
    return Op.POW.regularity(lo, hi, least, most);
  }
}

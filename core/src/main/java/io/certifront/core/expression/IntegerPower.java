package io.certifront.core.expression;

import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Powers;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.ReverseOperations;
import io.certifront.core.arithmetic.WidenedRounding;
import org.jspecify.annotations.Nullable;

/** x^n for a whole n, on any base but zero when n is negative. */
public record IntegerPower(int n) implements UnaryFunction {
  // Written out, since linking a record's own takes a tenth of a short solve.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IntegerPower that && n == that.n;
  }

  @Override
  public int hashCode() {
    return n;
  }

  @Override
  public double value(double x) {
    double result = 1;
    double factor = x;
    for (int rest = Math.abs(n); rest > 0; rest >>= 1) {
      if ((rest & 1) != 0) {
        result *= factor;
      }
      factor *= factor;
    }
    return n < 0 ? 1 / result : result;
  }

  @Override
  public void range(Interval out, double lo, double hi) {
    Powers.integer(out, lo, hi, n);
  }

  @Override
  public void derivative(Interval out, double lo, double hi) {
    WidenedRounding.power(out, lo, hi, n == 0 ? 0 : n - 1);
    WidenedRounding.mul(out, out.lo, out.hi, n, n);
  }

  @Override
  public void secondDerivative(Interval out, double lo, double hi) {
    WidenedRounding.power(out, lo, hi, n == 0 || n == 1 ? 0 : n - 2);
    WidenedRounding.mul(out, out.lo, out.hi, mulDown(n, n - 1), mulUp(n, n - 1));
  }

  @Override
  public void narrow(Interval x, double lo, double hi) {
    ReverseOperations.integerPower(x, lo, hi, n);
  }

  @Override
  public Regularity regularity(double lo, double hi) {
    return n >= 0 || lo > 0 || hi < 0 ? Regularity.SMOOTH : Regularity.PARTIAL;
  }

  @Override
  public @Nullable Rational exact(Rational x) {
    return x.power(n);
  }
}

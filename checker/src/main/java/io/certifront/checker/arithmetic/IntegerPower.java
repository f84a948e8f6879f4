package io.certifront.checker.arithmetic;

import org.jspecify.annotations.Nullable;

/** x^n, which is undefined only at zero for a negative n. */
public record IntegerPower(int n) implements Unary {
  @Override
  public Interval range(Interval x) {
    return Powers.whole(x, n);
  }

  @Override
  public Interval preimage(Interval y, Interval x) {
    if (n == 0) {
      return y.contains(1) ? x : Interval.EMPTY;
    }
    Interval positive = Powers.base(y, x, Interval.of(n));
    return positive.hull(
        Powers.base(n % 2 == 0 ? y : y.negate(), x.negate(), Interval.of(n)).negate());
  }

  @Override
  public Interval derivative(Interval x) {
    return Powers.whole(x, n == 0 ? 0 : n - 1L).multiply(n).orEntire();
  }

  @Override
  public Interval curvature(Interval x) {
    return Powers.whole(x, n == 0 || n == 1 ? 0 : n - 2L).multiply(n).multiply(n - 1.0).orEntire();
  }

  @Override
  public Regularity regularity(Interval x) {
    return n < 0 && x.contains(0) ? Regularity.PARTIAL : Regularity.CONTINUOUS;
  }

  @Override
  public @Nullable Fraction exact(Fraction x) {
    try {
      return x.pow(n);
    } catch (ArithmeticException undefinedOrTooLarge) {
      return null;
    }
  }

  @Override
  public boolean isWhole(boolean wholeArgument) {
    return wholeArgument && n >= 0;
  }

  @Override
  public String toString() {
    return "power " + n;
  }
}

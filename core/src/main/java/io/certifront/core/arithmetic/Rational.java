package io.certifront.core.arithmetic;

import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.divUp;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** An exact fraction in lowest terms, with a positive denominator. */
public record Rational(BigInteger numerator, BigInteger denominator)
    implements Comparable<Rational> {
  public static final Rational ZERO = of(0);
  public static final Rational ONE = of(1);
  public static final Rational HALF = new Rational(BigInteger.ONE, BigInteger.TWO);

  /** Larger fractions are left to interval arithmetic, so that exact work stays bounded. */
  private static final int MAX_BITS = 2400;

  public static Rational of(long value) {
    return new Rational(BigInteger.valueOf(value), BigInteger.ONE);
  }

  public static Rational of(BigDecimal value) {
    return value.scale() <= 0
        ? new Rational(value.toBigIntegerExact(), BigInteger.ONE)
        : reduced(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  public static Rational exactly(double finite) {
    int exponent = Math.getExponent(finite) - 52;
    long digits = (long) Math.scalb(finite, -exponent);
    if (digits == 0) {
      return ZERO;
    }
    int zeros = Long.numberOfTrailingZeros(digits);
    exponent += zeros;
    return new Rational(
        BigInteger.valueOf(digits >> zeros).shiftLeft(Math.max(exponent, 0)),
        BigInteger.ONE.shiftLeft(Math.max(-exponent, 0)));
  }

  public Rational add(Rational other) {
    return reduced(
        numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  public Rational negate() {
    return new Rational(numerator.negate(), denominator);
  }

  public Rational multiply(Rational other) {
    return reduced(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  /** This is not zero. */
  public Rational reciprocal() {
    return signum() > 0
        ? new Rational(denominator, numerator)
        : new Rational(denominator.negate(), numerator.negate());
  }

  /** Null where the power is undefined or too large to hold. */
  public @Nullable Rational power(int n) {
    int degree = Math.abs(n);
    if ((n < 0 && signum() == 0) || (long) (bits() - 1) * degree > MAX_BITS) {
      return null;
    }
    Rational power = new Rational(numerator.pow(degree), denominator.pow(degree));
    return n < 0 ? power.reciprocal() : power;
  }

  public int signum() {
    return numerator.signum();
  }

  public boolean isInteger() {
    return denominator.equals(BigInteger.ONE);
  }

  public boolean isSmall() {
    return bits() <= MAX_BITS;
  }

  /** The nearest double, all but always. */
  public double approximate() {
    return decimal().doubleValue();
  }

  /** The doubles next to this number on either side; one double where it is exact. */
  public Interval enclosure() {
    double top = numerator.doubleValue();
    double bottom = denominator.doubleValue();
    if (bits() <= 53) {
      return new Interval(divDown(top, bottom), divUp(top, bottom));
    }
    double near = Interval.clamp(approximate(), -Double.MAX_VALUE, Double.MAX_VALUE);
    double lo = near;
    double hi = near;
    while (Double.isFinite(lo) && exactly(lo).compareTo(this) > 0) {
      lo = Math.nextDown(lo);
    }
    while (Double.isFinite(hi) && exactly(hi).compareTo(this) < 0) {
      hi = Math.nextUp(hi);
    }
    return new Interval(lo, hi);
  }

  @Override
  public int compareTo(Rational other) {
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  // Written out because the generated methods cost tens of milliseconds at their first call.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational that
        && numerator.equals(that.numerator)
        && denominator.equals(that.denominator);
  }

  @Override
  public int hashCode() {
    return numerator.hashCode() * 1_000_003 + denominator.hashCode();
  }

  /** A decimal where a short one is exact, and a fraction otherwise. */
  @Override
  public String toString() {
    if (isInteger() && numerator.bitLength() < 48) {
      return numerator.toString();
    }
    BigDecimal decimal = decimal();
    if (!of(decimal).equals(this)) {
      return isInteger() ? numerator.toString() : numerator + "/" + denominator;
    }
    BigDecimal bare = decimal.stripTrailingZeros();
    return Math.abs(bare.scale()) < 16 ? bare.toPlainString() : bare.toString();
  }

  private BigDecimal decimal() {
    return new BigDecimal(numerator).divide(new BigDecimal(denominator), MathContext.DECIMAL128);
  }

  private int bits() {
    return Math.max(numerator.abs().bitLength(), denominator.bitLength());
  }

  private static Rational reduced(BigInteger numerator, BigInteger denominator) {
    if (denominator.equals(BigInteger.ONE)) {
      return new Rational(numerator, denominator);
    }
    BigInteger common = numerator.gcd(denominator);
    return new Rational(numerator.divide(common), denominator.divide(common));
  }
}

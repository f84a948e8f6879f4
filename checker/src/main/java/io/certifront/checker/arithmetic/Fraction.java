package io.certifront.checker.arithmetic;

import java.math.BigInteger;

/**
 * A rational number in lowest terms, with a positive denominator. A division by zero, or a result
 * of more than {@link #MAX_BITS} bits above or below the line, throws an ArithmeticException.
 */
public record Fraction(BigInteger numerator, BigInteger denominator)
    implements Comparable<Fraction> {
  public static final int MAX_BITS = 1 << 14;
  public static final Fraction ZERO = of(0);
  public static final Fraction ONE = of(1);

  public Fraction {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("division by zero");
    } else if (denominator.signum() > 0 && denominator.bitCount() == 1) {
      int twos =
          (numerator.signum() == 0 ? denominator : numerator.or(denominator)).getLowestSetBit();
      numerator = numerator.shiftRight(twos);
      denominator = denominator.shiftRight(twos);
    } else {
      BigInteger common =
          numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
      numerator = numerator.divide(common);
      denominator = denominator.divide(common);
    }
    checkSize(Math.max(numerator.bitLength(), denominator.bitLength()));
  }

  public static Fraction of(long whole) {
    return new Fraction(BigInteger.valueOf(whole), BigInteger.ONE);
  }

  public static Fraction of(double x) {
    if (!Double.isFinite(x)) {
      throw new ArithmeticException(x + " is not a fraction");
    }
    int exponent = Math.getExponent(x) - 52;
    return binary(BigInteger.valueOf((long) Math.scalb(x, -exponent)), exponent);
  }

  /** The mantissa times 2 to the exponent. */
  static Fraction binary(BigInteger mantissa, int exponent) {
    checkSize(Math.abs((long) exponent));
    return new Fraction(
        mantissa.shiftLeft(Math.max(exponent, 0)),
        BigInteger.ONE.shiftLeft(Math.max(-exponent, 0)));
  }

  public Fraction add(Fraction other) {
    return new Fraction(
        numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
        denominator.multiply(other.denominator));
  }

  public Fraction subtract(Fraction other) {
    return add(other.negate());
  }

  public Fraction multiply(Fraction other) {
    return new Fraction(
        numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  public Fraction divide(Fraction other) {
    return new Fraction(
        numerator.multiply(other.denominator), denominator.multiply(other.numerator));
  }

  public Fraction negate() {
    return new Fraction(numerator.negate(), denominator);
  }

  public Fraction pow(int n) {
    checkSize(Math.abs((long) n) * (numerator.abs().max(denominator).bitLength() - 1));
    Fraction power = new Fraction(numerator.pow(Math.abs(n)), denominator.pow(Math.abs(n)));
    return n < 0 ? ONE.divide(power) : power;
  }

  public Fraction floor() {
    return new Fraction(numerator.subtract(numerator.mod(denominator)), denominator);
  }

  public int signum() {
    return numerator.signum();
  }

  public boolean isWhole() {
    return denominator.equals(BigInteger.ONE);
  }

  @Override
  public int compareTo(Fraction other) {
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  /** The nearest doubles on either side, which are the same if this is a double. */
  public Interval enclosure() {
    if (numerator.bitLength() <= 53 && denominator.bitLength() <= 53) {
      return Interval.of(numerator.doubleValue()).divide(Interval.of(denominator.doubleValue()));
    }
    // Scaled by 2^shift, the whole part has 53 or 54 bits, or fewer among the subnormal numbers.
    BigInteger size = numerator.abs();
    int shift = Math.min(1074, 53 + denominator.bitLength() - size.bitLength());
    BigInteger[] parts =
        size.shiftLeft(Math.max(shift, 0))
            .divideAndRemainder(denominator.shiftLeft(Math.max(-shift, 0)));
    long whole = parts[0].longValueExact();
    long kept = whole >= 1L << 53 ? whole & ~1L : whole;
    double below = Math.scalb((double) kept, -shift);
    boolean exact = kept == whole && parts[1].signum() == 0;
    Interval result =
        new Interval(Math.min(below, Double.MAX_VALUE), exact ? below : Math.nextUp(below));
    return signum() < 0 ? result.negate() : result;
  }

  @Override
  public String toString() {
    return isWhole() ? numerator.toString() : numerator + "/" + denominator;
  }

  private static void checkSize(long bits) {
    if (bits > MAX_BITS) {
      throw new ArithmeticException("a fraction has more than " + MAX_BITS + " bits");
    }
  }
}

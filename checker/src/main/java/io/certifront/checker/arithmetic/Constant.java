package io.certifront.checker.arithmetic;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as a certificate writes it: {@code 3}, {@code 0.1}, {@code 1/3}, {@code 5p-3} (5 times 2
 * to the -3), {@code pi}, {@code inf}, or {@code a~b}, which is some number from a to b.
 */
public final class Constant {
  private static final Pattern FRACTION =
      Pattern.compile("-?\\d+(/\\d+|p-?\\d+|(\\.\\d+)?([eE][-+]?\\d+)?)");

  private final Interval enclosure;

  /** Null for a double, whose value is the enclosure, and for a number that is not rational. */
  private final @Nullable Fraction fraction;

  /** Null for a number that was not read from text. */
  private final @Nullable String token;

  private Constant(Interval enclosure, @Nullable Fraction fraction, @Nullable String token) {
    this.enclosure = enclosure;
    this.fraction = fraction;
    this.token = token;
  }

  public static Constant of(double x) {
    return new Constant(Interval.of(x), null, null);
  }

  public static Constant of(Fraction x) {
    return new Constant(x.enclosure(), x, null);
  }

  /** Throws an IllegalArgumentException if the token is malformed or the number is vast. */
  public static Constant parse(String token) {
    double plain = parsePlain(token);
    if (!Double.isNaN(plain)) {
      return of(plain);
    } else if (token.equals("pi") || token.equals("-pi")) {
      return new Constant(Trigonometry.PI.multiply(token.equals("pi") ? 1 : -1), null, token);
    }
    int tilde = token.indexOf('~');
    if (tilde < 0) {
      Fraction value = parseFraction(token);
      return new Constant(value.enclosure(), value, token);
    }
    Fraction lo = parseFraction(token.substring(0, tilde));
    Fraction hi = parseFraction(token.substring(tilde + 1));
    if (lo.compareTo(hi) >= 0) {
      throw new IllegalArgumentException("the ends of " + token + " are not in order");
    }
    return new Constant(lo.enclosure().hull(hi.enclosure()), null, token);
  }

  /** Reads a token that is exactly a double, or infinite. */
  public static double parseDouble(String token) {
    Interval value = parse(token).enclosure;
    if (!value.isPoint()) {
      throw new IllegalArgumentException(token + " is not a double");
    }
    return value.lo();
  }

  public static String format(double x) {
    if (Double.isInfinite(x)) {
      return x > 0 ? "inf" : "-inf";
    } else if (x == Math.rint(x) && Math.abs(x) < 1e15) {
      return Long.toString((long) x);
    } else if (Double.isNaN(x)) {
      throw new IllegalArgumentException("NaN is not a number");
    }
    int exponent = Math.getExponent(x) - 52;
    long mantissa = (long) Math.scalb(x, -exponent);
    int zeros = Long.numberOfTrailingZeros(mantissa);
    return (mantissa >> zeros) + "p" + (exponent + zeros);
  }

  public Interval enclosure() {
    return enclosure;
  }

  /** The value, or null for pi, infinity and a~b. */
  public @Nullable Fraction exact() {
    return fraction == null && enclosure.isPoint() && enclosure.isBounded()
        ? Fraction.of(enclosure.lo())
        : fraction;
  }

  public boolean isWhole() {
    return fraction != null ? fraction.isWhole() : enclosure.isPoint() && enclosure.lo() % 1 == 0;
  }

  /** Whether both are known to be the same number. Two readings of a~b need not be. */
  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Constant that) || !enclosure.equals(that.enclosure)) {
      return false;
    }
    return this == that
        || enclosure.isPoint()
        || (fraction != null
            ? fraction.equals(that.fraction)
            : toString().endsWith("pi") && that.toString().endsWith("pi"));
  }

  @Override
  public int hashCode() {
    return Double.hashCode(enclosure.lo());
  }

  @Override
  public String toString() {
    return token != null ? token : fraction != null ? fraction.toString() : format(enclosure.lo());
  }

  /** Reads the forms that {@link #format} writes, which fill most of a file. NaN for the rest. */
  private static double parsePlain(String token) {
    if (token.equals("inf") || token.equals("-inf")) {
      return token.equals("inf") ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    int p = token.indexOf('p');
    double mantissa = parseWhole(token, 0, p < 0 ? token.length() : p);
    double exponent = p < 0 ? 0 : parseWhole(token, p + 1, token.length());
    return Math.abs(exponent) < 960 ? Math.scalb(mantissa, (int) exponent) : Double.NaN;
  }

  /** A whole number below 2^53 in size, or NaN. */
  private static double parseWhole(String token, int from, int to) {
    int first = token.startsWith("-", from) ? from + 1 : from;
    double value = first < to ? 0 : Double.NaN;
    for (int i = first; i < to; i++) {
      int digit = token.charAt(i) - '0';
      value = digit >= 0 && digit <= 9 ? 10 * value + digit : Double.NaN;
    }
    return value < 0x1p53 ? (first > from ? -value : value) : Double.NaN;
  }

  private static Fraction parseFraction(String token) {
    if (token.length() > Fraction.MAX_BITS || !FRACTION.matcher(token).matches()) {
      throw new IllegalArgumentException(
          "'" + token.substring(0, Math.min(token.length(), 40)) + "' is not a number");
    }
    String[] parts = token.split("[/p]", -1);
    try {
      if (parts.length == 1) {
        BigDecimal decimal = new BigDecimal(token);
        return Fraction.binary(decimal.unscaledValue(), 0)
            .divide(Fraction.of(10).pow(decimal.scale()));
      }
      BigInteger first = new BigInteger(parts[0]);
      return token.contains("/")
          ? new Fraction(first, new BigInteger(parts[1]))
          : Fraction.binary(first, Integer.parseInt(parts[1]));
    } catch (ArithmeticException | NumberFormatException e) {
      throw new IllegalArgumentException("the number " + token + " is out of range", e);
    }
  }
}

package io.certifront.core.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for people. A claim is rounded the way that keeps it true. */
public final class Numbers {
  private Numbers() {}

  public static String near(double value, int digits) {
    return format(value, digits, RoundingMode.HALF_EVEN);
  }

  public static String up(double value, int digits) {
    return format(value, digits, RoundingMode.CEILING);
  }

  public static String down(double value, int digits) {
    return format(value, digits, RoundingMode.FLOOR);
  }

  /** With enough digits to read back as the same double. */
  public static String exact(double value) {
    return Double.toString(value).replace('E', 'e').replaceFirst("\\.0($|e)", "$1");
  }

  /** A count with its noun, as in "1 point" and "1,200 points". */
  public static String count(long count, String noun) {
    return grouped(count) + " " + noun + (count == 1 ? "" : noun.endsWith("x") ? "es" : "s");
  }

  public static String grouped(long count) {
    StringBuilder digits = new StringBuilder(Long.toString(count));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  public static String seconds(double seconds) {
    return BigDecimal.valueOf(seconds).setScale(seconds < 10 ? 2 : 0, RoundingMode.HALF_UP) + " s";
  }

  private static String format(double value, int digits, RoundingMode mode) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded =
        new BigDecimal(value).round(new MathContext(digits, mode)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < Math.max(digits, 7)
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}

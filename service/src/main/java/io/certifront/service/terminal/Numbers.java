package io.certifront.service.terminal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for people. A claim is rounded the way that keeps it true. */
final class Numbers {
  private Numbers() {}

  static String near(double value, int digits) {
    return format(value, digits, RoundingMode.HALF_EVEN);
  }

  static String up(double value, int digits) {
    return format(value, digits, RoundingMode.CEILING);
  }

  static String down(double value, int digits) {
    return format(value, digits, RoundingMode.FLOOR);
  }

  /** A count with its noun, as in "1 point" and "1,200 points". */
  static String count(long count, String noun) {
    StringBuilder digits = new StringBuilder(Long.toString(count));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits + " " + noun + (count == 1 ? "" : "s");
  }

  static String seconds(double seconds) {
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

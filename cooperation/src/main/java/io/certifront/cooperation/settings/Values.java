package io.certifront.cooperation.settings;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Source;
import io.certifront.core.text.Spelling;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values of settings from text, the same way for a file and for the command line. */
public final class Values {
  private static final Pattern DURATION = Pattern.compile("(.*?)\\s*(ms|s|m|min|h|d)?");

  /** One number such as 1,5 or 2,5e-3, or a list with an item such as the 001 of 0,001. */
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("^\\s*+\\+?\\d*+,\\d++([eE][-+−]?\\d++)?\\s*+$|\\d,0\\d");

  private Values() {}

  public static double number(String text) {
    return decimal(text, "a number, such as 1e-4").doubleValue();
  }

  public static double[] numbers(String text) {
    if (DECIMAL_COMMA.matcher(text).find()) {
      throw new InputException(
          Spelling.quote(text)
              + " looks like a number with a decimal comma. Write decimals with a point, as in"
              + " 0.5, and a list as in 1.0,5.0.");
    }
    String[] items = text.split(",", -1);
    double[] numbers = new double[items.length];
    Arrays.setAll(numbers, i -> number(items[i]));
    return numbers;
  }

  public static long whole(String text) {
    String expected = "a whole number";
    if (text.contains(",")) {
      throw wrong(text, expected + ", with no decimal comma and no grouped thousands");
    }
    try {
      return decimal(text, expected).longValueExact();
    } catch (ArithmeticException notWhole) {
      throw wrong(text, expected);
    }
  }

  /** A whole number that is clamped to an int, so that the check of its range still fails. */
  public static int count(String text) {
    return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, whole(text)));
  }

  public static boolean flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw wrong(text, "true or false");
    };
  }

  public static Duration duration(String text) {
    String expected = "a time such as 90s, 5m or 2h";
    Matcher matcher = DURATION.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!matcher.matches()) {
      throw wrong(text, expected);
    }
    double unit =
        switch (Objects.requireNonNullElse(matcher.group(2), "s")) {
          case "ms" -> 1e6;
          case "s" -> 1e9;
          case "h" -> 3600e9;
          case "d" -> 86400e9;
          default -> 60e9;
        };
    return Duration.ofNanos((long) (decimal(matcher.group(1), expected).doubleValue() * unit));
  }

  public static Set<Source> sources(String text) {
    Set<Source> sources = EnumSet.noneOf(Source.class);
    for (String item : text.isBlank() ? new String[0] : text.split(",", -1)) {
      try {
        sources.add(Source.valueOf(item.strip().toUpperCase(Locale.ROOT)));
      } catch (IllegalArgumentException unknown) {
        throw wrong(item.strip(), "evolution, search or continuation");
      }
    }
    return sources;
  }

  private static BigDecimal decimal(String text, String expected) {
    try {
      return new BigDecimal(text.strip().replace('−', '-'));
    } catch (NumberFormatException malformed) {
      throw wrong(
          text, text.contains(",") ? expected + ", with a point for a decimal comma" : expected);
    }
  }

  static InputException wrong(String text, String expected) {
    return new InputException("expected " + expected + ", not " + Spelling.quote(text) + ".");
  }
}

package io.certifront.cooperation.decide;

import io.certifront.core.api.InputException;
import io.certifront.core.text.Numbers;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.Spelling;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A named amount that is not negative, written {@code NAME=0.5} or {@code NAME=2%}.
 *
 * @param relative whether it is a percentage
 */
record Allowance(String name, BigDecimal amount, boolean relative) {
  private static final Pattern FORM =
      Pattern.compile("(.+?) *= *([-+−]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,2})?) *(%?)");

  static Allowance read(String option, String written) {
    Matcher parts = FORM.matcher(written.strip());
    if (!parts.matches() && FORM.matcher(written.strip().replace(',', '.')).matches()) {
      throw wrong(option, written, "a decimal comma? Write decimals with a point, as in 0.5.");
    }
    if (!parts.matches()) {
      throw wrong(
          option, written, "expected a name, = and an amount, as in width=0.05 or load=10%.");
    }
    BigDecimal amount = new BigDecimal(parts.group(2).replace('−', '-'));
    if (amount.signum() < 0) {
      throw wrong(option, written, "the amount cannot be negative. Leave out the sign.");
    }
    return new Allowance(parts.group(1), amount, !parts.group(3).isEmpty());
  }

  static InputException wrong(String option, String written, String cause) {
    return new InputException(
        SourceText.printable(option + " " + Spelling.quote(written) + ": " + cause));
  }

  /** The amount, or the share that a percentage stands for. */
  BigDecimal factor() {
    return relative ? amount.movePointLeft(2) : amount;
  }

  /** A signed part of it, for people. */
  String times(double share) {
    double part = share * amount.doubleValue();
    return (part < 0 ? "" : "+") + Numbers.near(part, 6) + (relative ? "%" : "");
  }
}

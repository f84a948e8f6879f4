package io.certifront.prover.witness;

import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Fraction;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;

/** Guesses the fraction that a double was rounded from. */
final class SimpleFractions {
  private static final double RELATIVE_ERROR = 1e-14;
  private static final int MAX_CONVERGENTS = 40;

  private SimpleFractions() {}

  /**
   * A short decimal, or else the first convergent of the continued fraction that is near enough.
   */
  static Fraction near(double value) {
    BigDecimal decimal = new BigDecimal(value).round(new MathContext(12)).stripTrailingZeros();
    if (isNear(decimal.doubleValue(), value) && decimal.precision() < 12) {
      return Objects.requireNonNull(Constant.parse(decimal.toString()).exact());
    }
    double[] numerators = {0, 1};
    double[] denominators = {1, 0};
    double rest = value;
    for (int k = 0; k < MAX_CONVERGENTS && Double.isFinite(rest); k++) {
      double whole = Math.rint(rest);
      numerators = new double[] {numerators[1], whole * numerators[1] + numerators[0]};
      denominators = new double[] {denominators[1], whole * denominators[1] + denominators[0]};
      if (isNear(numerators[1] / denominators[1], value)) {
        return Fraction.of(numerators[1]).divide(Fraction.of(denominators[1]));
      }
      rest = 1 / (rest - whole);
    }
    return Fraction.of(value);
  }

  private static boolean isNear(double guess, double value) {
    return Math.abs(guess - value) <= RELATIVE_ERROR * Math.abs(value);
  }
}

package io.certifront.core.reader;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.text.SourceLocation;
import java.math.BigDecimal;

/** What numbers mean in every format: as decimals, as indices and as exponents. */
public final class Numerals {
  private static final int MAX_NUMBER_LENGTH = 400;

  private Numerals() {}

  public static Rational decimal(String text, SourceLocation place) {
    try {
      BigDecimal value = text.length() > MAX_NUMBER_LENGTH ? null : new BigDecimal(text);
      if (value != null && value.signum() == 0) {
        return Rational.ZERO;
      }
      if (value != null && Math.abs(value.precision() - 1L - value.scale()) <= 308) {
        return Rational.of(value);
      }
    } catch (NumberFormatException malformed) {
      throw place.error("this is not a number that can be read.");
    }
    throw place.error("a number's limits are 400 digits, and a size from 1e-308 to 1e308.");
  }

  public static int index(ExpressionGraph graph, Term term, SourceLocation place) {
    Rational value = term.varies() ? null : graph.rational(term.node());
    if (value == null || !value.isInteger()) {
      throw place.error("an index must be a constant whole number.");
    }
    if (value.numerator().bitLength() > 30) {
      throw place.error("this is past the limit of 2^30 for an index.");
    }
    return value.numerator().intValue();
  }

  /** A constant whole exponent takes any base, so a constant must be known to be whole or not. */
  public static int power(
      ExpressionBuilder builder, int base, Term exponent, SourceLocation place) {
    if (!exponent.varies()) {
      Rational exact = builder.graph().rational(exponent.node());
      Interval value = builder.graph().enclosure(exponent.node());
      if (value == null || (exact == null && Math.floor(value.hi) >= value.lo)) {
        throw place.error("cannot tell whether this exponent is whole. Write it as a number.");
      }
      if (Interval.magnitude(value.lo, value.hi) > ExpressionBuilder.MAX_EXPONENT) {
        throw place.error("this is past the limit of 1e9 for an exponent.");
      }
      if (exact != null && exact.isInteger()) {
        return builder.power(base, exact.numerator().intValue());
      }
    }
    return builder.realPower(base, exponent.node());
  }
}

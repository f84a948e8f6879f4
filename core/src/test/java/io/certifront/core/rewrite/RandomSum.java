package io.certifront.core.rewrite;

import io.certifront.core.testing.Oracle;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** Sums of products of a few factors in x and y, so that every rule finds something to collect. */
final class RandomSum {
  /** A text with its literal value at the point; null if it is undefined there. */
  record Sample(String text, BigDecimal value) {
    Sample with(String operator, Sample other, BinaryOperator<BigDecimal> operation) {
      return new Sample(
          "(" + text + operator + other.text + ")",
          value == null || other.value == null ? null : operation.apply(value, other.value));
    }

    Sample under(String format, UnaryOperator<BigDecimal> function) {
      return new Sample(format.formatted(text), value == null ? null : function.apply(value));
    }

    Sample plus(Sample other) {
      return with(" + ", other, RandomSum::add);
    }

    Sample minus(Sample other) {
      return with(" - ", other, (a, b) -> add(a, b.negate()));
    }

    Sample times(Sample other) {
      return with("*", other, BigDecimal::multiply);
    }
  }

  private static final List<String> NUMBERS = List.of("1", "1", "-1", "2", "0.5", "-3", "0", "0.1");

  private final SplittableRandom random;
  private final List<Sample> factors = new ArrayList<>();

  RandomSum(SplittableRandom random, double x, double y) {
    this.random = random;
    factors.add(new Sample("x", Oracle.real(x)));
    factors.add(new Sample("y", Oracle.real(y)));
    for (int extra = random.nextInt(4); extra > 0; extra--) {
      factors.add(newFactor());
    }
  }

  /** What is left of 9*(1/9) - 1 is the oracle's rounding, and must not pass for a divisor. */
  private static BigDecimal add(BigDecimal a, BigDecimal b) {
    BigDecimal sum = a.add(b);
    return sum.abs().scaleByPowerOfTen(50).compareTo(a.abs()) < 0 ? BigDecimal.ZERO : sum;
  }

  Sample sum(int terms) {
    Sample sum = term();
    for (int i = 1; i < terms; i++) {
      sum = random.nextBoolean() ? sum.plus(term()) : sum.minus(term());
    }
    return sum;
  }

  private Sample term() {
    Sample term = number();
    for (int count = random.nextInt(4); count > 0; count--) {
      term =
          switch (random.nextInt(8)) {
            case 0 -> term.with("/", factor(), Oracle::divide);
            case 1 -> term.times(power(factor()));
            case 2 -> term.times(factor().under("log(%s)", Oracle::log));
            default -> term.times(factor());
          };
    }
    return term;
  }

  private Sample newFactor() {
    return switch (random.nextInt(8)) {
      case 0, 1 -> sum(2);
      case 2 -> factor().times(number()).plus(factor());
      case 3 -> factor().with("/", factor(), Oracle::divide).under("log(%s)", Oracle::log);
      case 4 -> factor().times(factor()).times(number()).under("log(%s)", Oracle::log);
      case 5 -> sum(2).under("sqrt(%s)", Oracle::sqrt);
      case 6 -> new Sample("pi", Oracle.PI.round(Oracle.DIGITS));
      default -> term();
    };
  }

  private Sample power(Sample base) {
    int n = random.nextInt(-2, 5);
    return base.under("(%s)^" + n, t -> Oracle.integerPower(t, n));
  }

  private Sample factor() {
    return factors.get(random.nextInt(factors.size()));
  }

  private Sample number() {
    String number = NUMBERS.get(random.nextInt(NUMBERS.size()));
    return new Sample("(" + number + ")", new BigDecimal(number));
  }
}

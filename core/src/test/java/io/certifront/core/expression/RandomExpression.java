package io.certifront.core.expression;

import io.certifront.core.testing.Oracle;
import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** The text of an expression in x and y, with its literal value at one point; null if undefined. */
record RandomExpression(String text, BigDecimal value) {
  private static final List<String> NUMBERS = List.of("0", "1", "2", "-1", "0.1", "-3", "0.5");
  private static final List<BuiltinFunction> FUNCTIONS =
      List.of(BuiltinFunction.LOG, BuiltinFunction.SQRT, BuiltinFunction.ABS, BuiltinFunction.ATAN);

  /** Both operands are often the same, as that is what the rewrites look for. */
  static RandomExpression of(SplittableRandom random, int depth, double x, double y) {
    if (depth == 0 || random.nextInt(6) == 0) {
      String number = NUMBERS.get(random.nextInt(NUMBERS.size()));
      return switch (random.nextInt(4)) {
        case 0, 1 -> new RandomExpression("x", Oracle.real(x));
        case 2 -> new RandomExpression("y", Oracle.real(y));
        default -> new RandomExpression("(" + number + ")", new BigDecimal(number));
      };
    }
    RandomExpression a = of(random, depth - 1, x, y);
    RandomExpression b = random.nextInt(4) == 0 ? a : of(random, depth - 1, x, y);
    int n = random.nextInt(-2, 4);
    String real = n < 0 ? "-0.5" : n < 2 ? "0.5" : "1.5";
    BuiltinFunction function = FUNCTIONS.get(random.nextInt(FUNCTIONS.size()));
    return switch (random.nextInt(12)) {
      case 0 -> a.with("(%s + %s)", b, BigDecimal::add);
      case 1 -> a.with("(%s - %s)", b, BigDecimal::subtract);
      case 2, 3 -> a.with("(%s * %s)", b, BigDecimal::multiply);
      case 4 -> a.with("(%s / %s)", b, Oracle::divide);
      case 5 -> a.with("min(%s, %s)", b, BigDecimal::min);
      case 6 -> a.with("max(%s, %s)", b, BigDecimal::max);
      case 7 -> a.under("(-%s)", BigDecimal::negate);
      case 8 -> a.under("(%s^" + n + ")", t -> Oracle.integerPower(t, n));
      case 9 -> a.under("(%s^" + real + ")", t -> Oracle.realPower(t, new BigDecimal(real)));
      case 10 ->
          a.with(
              "(%s * %s)",
              a.under("(" + n + "*%s)", t -> t.multiply(BigDecimal.valueOf(n)))
                  .under("log(%s)", Oracle::log),
              BigDecimal::multiply);
      default -> a.under(function + "(%s)", t -> UnaryOracle.value(function, t));
    };
  }

  private RandomExpression with(
      String format, RandomExpression other, BinaryOperator<BigDecimal> operation) {
    return new RandomExpression(
        format.formatted(text, other.text),
        value == null || other.value == null ? null : operation.apply(value, other.value));
  }

  private RandomExpression under(String format, UnaryOperator<BigDecimal> function) {
    return new RandomExpression(
        format.formatted(text), value == null ? null : function.apply(value));
  }
}

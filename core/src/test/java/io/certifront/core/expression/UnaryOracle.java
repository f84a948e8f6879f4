package io.certifront.core.expression;

import static io.certifront.core.testing.Oracle.divide;
import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;

import io.certifront.core.testing.Oracle;
import java.math.BigDecimal;
import java.math.MathContext;

/** The value and derivatives of each function in high precision; null where there is none. */
final class UnaryOracle {
  private static final BigDecimal LN2 = Oracle.log(BigDecimal.valueOf(2));
  private static final BigDecimal ERF_SLOPE = divide(BigDecimal.valueOf(2), Oracle.sqrt(Oracle.PI));

  private UnaryOracle() {}

  static BigDecimal value(UnaryFunction function, BigDecimal x) {
    if (!(function instanceof BuiltinFunction builtin)) {
      return powerDerivative(function, x, 0);
    }
    return switch (builtin) {
      case SQRT -> Oracle.sqrt(x);
      case EXP -> Oracle.exp(x);
      case LOG -> Oracle.log(x);
      case LOG10 -> x.signum() > 0 ? divide(Oracle.log(x), Oracle.LN10) : null;
      case LOG2 -> x.signum() > 0 ? divide(Oracle.log(x), LN2) : null;
      case ERF -> erf(x);
      case SIN -> Oracle.sin(x);
      case COS -> Oracle.cos(x);
      case TAN -> Oracle.tan(x);
      case ASIN -> Oracle.asin(x);
      case ACOS -> Oracle.acos(x);
      case ATAN -> Oracle.atan2(x, ONE);
      case SINH -> Oracle.sinh(x);
      case COSH -> Oracle.cosh(x);
      case TANH -> divide(Oracle.sinh(x), Oracle.cosh(x));
      case ABS -> x.abs();
      case ENTROPY -> x.signum() > 0 ? x.multiply(Oracle.log(x)) : null;
      case SIGN -> BigDecimal.valueOf(x.signum());
    };
  }

  /** At a point of the domain. */
  static BigDecimal slope(UnaryFunction function, BigDecimal x) {
    if (!(function instanceof BuiltinFunction builtin)) {
      return powerDerivative(function, x, 1);
    }
    return switch (builtin) {
      case SQRT -> divide(new BigDecimal("0.5"), Oracle.sqrt(x));
      case EXP -> Oracle.exp(x);
      case LOG -> divide(ONE, x);
      case LOG10 -> divide(ONE, x.multiply(Oracle.LN10));
      case LOG2 -> divide(ONE, x.multiply(LN2));
      case ERF -> Oracle.exp(x.pow(2).negate()).multiply(ERF_SLOPE);
      case SIN -> Oracle.cos(x);
      case COS -> Oracle.sin(x).negate();
      case TAN -> divide(ONE, Oracle.cos(x).pow(2));
      case ASIN -> divide(ONE, Oracle.sqrt(ONE.subtract(x.pow(2))));
      case ACOS -> divide(ONE.negate(), Oracle.sqrt(ONE.subtract(x.pow(2))));
      case ATAN -> divide(ONE, ONE.add(x.pow(2)));
      case SINH -> Oracle.cosh(x);
      case COSH -> Oracle.sinh(x);
      case TANH -> divide(ONE, Oracle.cosh(x).pow(2));
      case ABS -> BigDecimal.valueOf(x.signum());
      case ENTROPY -> Oracle.log(x).add(ONE);
      case SIGN -> ZERO;
    };
  }

  /** At a point that has a slope. */
  static BigDecimal curvature(UnaryFunction function, BigDecimal x) {
    if (!(function instanceof BuiltinFunction builtin)) {
      return powerDerivative(function, x, 2);
    }
    BigDecimal slope = slope(function, x);
    BigDecimal two = BigDecimal.valueOf(2);
    return switch (builtin) {
      case EXP, SINH, COSH -> value(function, x);
      case SIN, COS -> value(function, x).negate();
      case SQRT -> divide(slope.negate(), two.multiply(x));
      case LOG, LOG2, LOG10 -> divide(slope.negate(), x);
      case ERF -> two.multiply(x).multiply(slope).negate();
      case ASIN, ACOS -> divide(slope.multiply(x), ONE.subtract(x.pow(2)));
      case ATAN -> divide(two.multiply(x).negate(), ONE.add(x.pow(2)).pow(2));
      case TAN -> divide(two.multiply(Oracle.sin(x)), Oracle.cos(x).pow(3));
      case TANH -> divide(two.multiply(Oracle.sinh(x)).negate(), Oracle.cosh(x).pow(3));
      case ENTROPY -> divide(ONE, x);
      case ABS, SIGN -> ZERO;
    };
  }

  private static BigDecimal powerDerivative(UnaryFunction function, BigDecimal x, int order) {
    if (function instanceof SignedPower signed) {
      UnaryFunction power = new RealPower(signed.exponentLo + 1, signed.exponentLo + 1);
      BigDecimal size = x.signum() == 0 ? ZERO : powerDerivative(power, x.abs(), order);
      return x.signum() < 0 && order != 1 ? size.negate() : size;
    }
    BigDecimal exponent =
        Oracle.real(
            function instanceof IntegerPower whole
                ? whole.n()
                : ((RealPower) function).exponentLo());
    BigDecimal factor = ONE;
    for (int k = 0; k < order; k++) {
      factor = factor.multiply(exponent);
      exponent = exponent.subtract(ONE);
    }
    BigDecimal power =
        function instanceof IntegerPower
            ? Oracle.integerPower(x, exponent.intValue())
            : Oracle.realPower(x, exponent);
    return factor.signum() == 0 ? ZERO : power == null ? null : factor.multiply(power);
  }

  /** By the alternating Maclaurin series, which the code under test does not use. */
  private static BigDecimal erf(BigDecimal x) {
    if (x.abs().compareTo(BigDecimal.valueOf(7)) > 0) {
      // Any value this near to 1 falls between the same two doubles.
      return ONE.subtract(new BigDecimal("1e-25")).multiply(BigDecimal.valueOf(x.signum()));
    }
    MathContext digits = new MathContext(70);
    BigDecimal factor = x.multiply(x, digits).negate();
    BigDecimal power = x.round(digits);
    BigDecimal sum = power;
    for (int n = 1; power.abs().compareTo(sum.abs().scaleByPowerOfTen(-45)) > 0; n++) {
      power = power.multiply(factor).divide(BigDecimal.valueOf(n), digits);
      sum = sum.add(power.divide(BigDecimal.valueOf(2L * n + 1), digits), digits);
    }
    return sum.multiply(ERF_SLOPE);
  }
}

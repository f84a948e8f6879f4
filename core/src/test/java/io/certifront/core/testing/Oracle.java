package io.certifront.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import ch.obermuhlner.math.big.BigDecimalMath;
import io.certifront.core.arithmetic.Interval;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Real functions to 60 digits, over the whole range of doubles. Null stands for undefined. */
public final class Oracle {
  public static final MathContext DIGITS = new MathContext(60);

  private static final BigDecimal ONE = BigDecimal.ONE;
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  /** Enough digits to reduce an angle of 1e308. */
  public static final BigDecimal PI = BigDecimalMath.pi(new MathContext(420));

  public static final BigDecimal HALF_PI = PI.divide(TWO);
  public static final BigDecimal LN10 = log(BigDecimal.TEN);

  /** The relative error allowed to the oracle itself. */
  private static final BigDecimal DOUBT = new BigDecimal("1e-40");

  /** Past this, exp is so far outside the doubles that its exact size does not matter. */
  private static final BigDecimal LARGEST_EXPONENT = BigDecimal.valueOf(4000);

  private Oracle() {}

  public static BigDecimal real(double x) {
    return new BigDecimal(x);
  }

  public static void assertEncloses(Interval range, BigDecimal value, Object what) {
    BigDecimal doubt = value.abs().multiply(DOUBT);
    assertThat(
            compare(range.lo, value.add(doubt)) <= 0
                && compare(range.hi, value.subtract(doubt)) >= 0)
        .as(() -> what + ": " + range + " holds " + value.round(MathContext.DECIMAL128))
        .isTrue();
  }

  /** Compares exactly; the double may be infinite. */
  public static int compare(double a, BigDecimal b) {
    return Double.isInfinite(a) ? (int) Math.signum(a) : real(a).compareTo(b);
  }

  /** A narrow interval that is sure to hold the true value. */
  public static Interval around(BigDecimal value) {
    BigDecimal doubt = value.abs().multiply(DOUBT);
    double near = value.round(DIGITS).doubleValue();
    return new Interval(
        compare(near, value.subtract(doubt)) <= 0 ? near : Math.nextDown(near),
        compare(near, value.add(doubt)) >= 0 ? near : Math.nextUp(near));
  }

  public static BigDecimal divide(BigDecimal a, BigDecimal b) {
    return b == null || b.signum() == 0 ? null : a.divide(b, DIGITS);
  }

  public static BigDecimal sqrt(BigDecimal x) {
    return x.signum() < 0
        ? null
        : BigDecimalMath.sqrt(fraction(x), DIGITS).scaleByPowerOfTen(halfScale(x));
  }

  public static BigDecimal exp(BigDecimal x) {
    return BigDecimalMath.exp(
        x.min(LARGEST_EXPONENT).max(LARGEST_EXPONENT.negate()).round(DIGITS), DIGITS);
  }

  public static BigDecimal log(BigDecimal x) {
    return x.signum() <= 0 ? null : BigDecimalMath.log(x.round(DIGITS), DIGITS);
  }

  public static BigDecimal sin(BigDecimal x) {
    BigDecimal turns = x.divide(PI, 0, RoundingMode.HALF_EVEN);
    BigDecimal sine = BigDecimalMath.sin(x.subtract(turns.multiply(PI)).round(DIGITS), DIGITS);
    return turns.toBigInteger().testBit(0) ? sine.negate() : sine;
  }

  public static BigDecimal cos(BigDecimal x) {
    return sin(x.add(HALF_PI));
  }

  public static BigDecimal tan(BigDecimal x) {
    return divide(sin(x), cos(x));
  }

  public static BigDecimal asin(BigDecimal x) {
    return x.abs().compareTo(ONE) > 0 ? null : atan2(x, sqrt(ONE.subtract(x.pow(2))));
  }

  public static BigDecimal acos(BigDecimal x) {
    return x.abs().compareTo(ONE) > 0 ? null : atan2(sqrt(ONE.subtract(x.pow(2))), x);
  }

  public static BigDecimal atan2(BigDecimal y, BigDecimal x) {
    if (y.signum() < 0) {
      return atan2(y.negate(), x).negate();
    }
    if (x.signum() < 0) {
      return PI.subtract(atan2(y, x.negate()), DIGITS);
    }
    if (y.compareTo(x) > 0) {
      return HALF_PI.subtract(atan2(x, y), DIGITS);
    }
    if (x.signum() == 0) {
      return null;
    }
    // One Newton step from a double gives about 48 digits, as the error of tan is cubic here.
    BigDecimal ratio = divide(y, x);
    BigDecimal guess = real(Math.atan(ratio.doubleValue()));
    BigDecimal slope = tan(guess);
    return guess.add(divide(ratio.subtract(slope), ONE.add(ratio.multiply(slope))), DIGITS);
  }

  public static BigDecimal sinh(BigDecimal x) {
    return x.abs().compareTo(ONE) < 0
        ? BigDecimalMath.sinh(x.round(DIGITS), DIGITS)
        : divide(exp(x).subtract(exp(x.negate()), DIGITS), TWO);
  }

  public static BigDecimal cosh(BigDecimal x) {
    return divide(exp(x).add(exp(x.negate()), DIGITS), TWO);
  }

  public static BigDecimal integerPower(BigDecimal x, int n) {
    return x.signum() == 0 && n < 0 ? null : x.round(DIGITS).pow(n, DIGITS);
  }

  public static BigDecimal realPower(BigDecimal x, BigDecimal y) {
    if (x.signum() > 0) {
      return exp(y.multiply(log(x), DIGITS));
    }
    return x.signum() == 0 && y.signum() > 0 ? BigDecimal.ZERO : null;
  }

  /** The library starts from a double, so its argument must be scaled into their range. */
  private static BigDecimal fraction(BigDecimal x) {
    return x.scaleByPowerOfTen(-2 * halfScale(x)).round(DIGITS);
  }

  private static int halfScale(BigDecimal x) {
    return (x.precision() - x.scale()) / 2;
  }
}

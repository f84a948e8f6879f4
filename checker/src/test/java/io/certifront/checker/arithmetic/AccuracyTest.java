package io.certifront.checker.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the functions at single points with a library for arbitrary precision. */
class AccuracyTest {
  private static final MathContext DIGITS = new MathContext(45);
  private static final MathContext VAST = new MathContext(380);
  private static final BigDecimal TURN = BigDecimalMath.pi(VAST).multiply(BigDecimal.valueOf(2));

  @ParameterizedTest
  @CsvSource({
    "EXP, 4",
    "LOG, 12",
    "LOG2, 24",
    "LOG10, 24",
    "SIN, 12",
    "COS, 12",
    "TAN, 32",
    "ASIN, 16",
    "ACOS, 16",
    "ATAN, 8",
    "SINH, 12",
    "COSH, 20",
    "TANH, 16",
    "ERF, 40",
    "XLOGX, 16"
  })
  void enclosesTheTrueValueWithinAFewUlps(Builtin function, int ulps) {
    Samples samples = new Samples(function);
    for (int i = 0; i < 100 * Samples.SCALE; i++) {
      double x = samples.number();
      Interval value = function.range(Interval.of(x));
      if (!value.isEmpty()) {
        BigDecimal truth = truth(function, x);
        // The oracle has rounding errors of its own, which matter where the value is a double.
        Interval allowed = value.isPoint() ? value.hull(Interval.of(truth.doubleValue())) : value;
        assertThat(value.isPoint() ? allowed.isPoint() : Samples.holds(allowed, truth))
            .as("%s gave %s for %s", x, value, truth)
            .isTrue();
        assertThat(value.isBounded() ? Samples.ulps(value) : 0)
            .as("at %s", x)
            .isLessThanOrEqualTo(ulps);
      }
      assertThat(value.isEmpty())
          .isEqualTo(function.regularity(Interval.of(x)) == Regularity.PARTIAL);
    }
  }

  @Test
  void enclosesPowersAndAngles() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 50 * Samples.SCALE; i++) {
      double a = random.nextDouble(-9, 9);
      double b = random.nextDouble(-9, 9);
      Interval angle = Binary.ATAN2.range(Interval.of(a), Interval.of(b));
      Interval power = Binary.POW.range(Interval.of(Math.abs(a)), Interval.of(b));
      assertThat(
              Samples.holds(
                  angle, BigDecimalMath.atan2(new BigDecimal(a), new BigDecimal(b), DIGITS)))
          .isTrue();
      assertThat(
              Samples.holds(
                  power, BigDecimalMath.pow(new BigDecimal(a).abs(), new BigDecimal(b), DIGITS)))
          .isTrue();
      assertThat(Samples.ulps(angle)).isLessThanOrEqualTo(16);
      assertThat(power.hi() / power.lo()).isLessThan(1 + 1e-13);
    }
  }

  /** The second is the double that is nearest to a multiple of pi/2 (Muller, 2006). */
  @ParameterizedTest
  @ValueSource(
      doubles = {1e22, 0x1.6ac5b262ca1ffp849, 0x1.6c6cbc45dc8dep5, 1048575.9, 0x1.39c6fd67805a7p18})
  void reducesHardArguments(double x) {
    for (Builtin function : List.of(Builtin.SIN, Builtin.COS)) {
      Interval value = function.range(Interval.of(x));
      assertThat(Samples.holds(value, truth(function, x))).isTrue();
      assertThat(Samples.ulps(value)).isLessThanOrEqualTo(32);
    }
  }

  @Test
  void holdsItsConstantsToTheLastBit() {
    BigDecimal rest = BigDecimalMath.pi(DIGITS).divide(BigDecimal.valueOf(2), DIGITS);
    Interval[] parts = Trigonometry.HALF_PI_PARTS;
    assertThat(
            Samples.holds(
                parts[2],
                rest.subtract(new BigDecimal(parts[0].lo()))
                    .subtract(new BigDecimal(parts[1].lo()))))
        .isTrue();
    assertThat(Samples.holds(Trigonometry.PI, BigDecimalMath.pi(DIGITS))).isTrue();
    BigDecimal ln2 = BigDecimalMath.log(BigDecimal.valueOf(2), DIGITS);
    assertThat(
            Samples.holds(
                Exponentials.LN2_TAIL, ln2.subtract(new BigDecimal(Exponentials.LN2_HEAD))))
        .isTrue();
  }

  /**
   * Where the value is far beyond the doubles, or far within an ulp of 1, a nearer one stands in.
   */
  private static BigDecimal truth(Builtin function, double at) {
    BigDecimal x = new BigDecimal(at);
    BigDecimal moderate = new BigDecimal(Math.max(-800, Math.min(800, at)));
    if (Math.abs(at) < 1e-9 && at != 0 && !function.name().contains("LOG")) {
      return nearZero(function, x);
    }
    return switch (function) {
      case EXP -> BigDecimalMath.exp(moderate, DIGITS);
      case LOG -> BigDecimalMath.log(x.round(new MathContext(70)), DIGITS);
      case LOG2 -> BigDecimalMath.log2(x.round(new MathContext(70)), DIGITS);
      case LOG10 -> BigDecimalMath.log10(x.round(new MathContext(70)), DIGITS);
      case XLOGX -> truth(Builtin.LOG, at).multiply(x);
      case SIN ->
          BigDecimalMath.sin(x.remainder(TURN).round(new MathContext(70)), new MathContext(70));
      case COS ->
          BigDecimalMath.cos(x.remainder(TURN).round(new MathContext(70)), new MathContext(70));
      case TAN -> truth(Builtin.SIN, at).divide(truth(Builtin.COS, at), DIGITS);
      case ASIN -> BigDecimalMath.asin(x, DIGITS);
      case ACOS -> at == 1 ? BigDecimal.ZERO : BigDecimalMath.acos(x, DIGITS);
      case ATAN -> BigDecimalMath.atan(new BigDecimal(Math.max(-1e18, Math.min(1e18, at))), DIGITS);
      case SINH ->
          truth(Builtin.EXP, at).subtract(truth(Builtin.EXP, -at)).multiply(new BigDecimal("0.5"));
      case COSH ->
          truth(Builtin.EXP, at).add(truth(Builtin.EXP, -at)).multiply(new BigDecimal("0.5"));
      case TANH -> truth(Builtin.SINH, at).divide(truth(Builtin.COSH, at), DIGITS);
      case ERF -> erf(new BigDecimal(Math.max(-6.5, Math.min(6.5, at))));
      default -> throw new IllegalArgumentException(function + " is exact");
    };
  }

  /** Two terms of the series, which tell on which side of x or of 1 the value lies. */
  private static BigDecimal nearZero(Builtin function, BigDecimal x) {
    BigDecimal sixth = x.pow(3).divide(BigDecimal.valueOf(6), DIGITS);
    BigDecimal half = x.pow(2).multiply(new BigDecimal("0.5"));
    return switch (function) {
      case EXP -> BigDecimal.ONE.add(x).add(half);
      case SIN -> x.subtract(sixth);
      case SINH, ASIN -> x.add(sixth);
      case TAN -> x.add(sixth).add(sixth);
      case ATAN, TANH -> x.subtract(sixth).subtract(sixth);
      case COS -> BigDecimal.ONE.subtract(half);
      case COSH -> BigDecimal.ONE.add(half);
      case ACOS -> BigDecimalMath.acos(BigDecimal.ZERO, DIGITS).subtract(x);
      default -> erf(x);
    };
  }

  /** The alternating series, which is not the one under test. */
  private static BigDecimal erf(BigDecimal x) {
    MathContext digits = new MathContext(60);
    BigDecimal factor = x.multiply(x, digits).negate();
    BigDecimal term = x.round(digits);
    BigDecimal sum = term;
    for (int k = 1; term.abs().compareTo(sum.abs().movePointLeft(40)) > 0; k++) {
      term = term.multiply(factor).divide(BigDecimal.valueOf(k), digits);
      sum = sum.add(term.divide(BigDecimal.valueOf(2L * k + 1), digits), digits);
    }
    return sum.add(sum).divide(BigDecimalMath.pi(digits).sqrt(digits), digits);
  }

  /** The series of exp, whose slope must account for the width of its argument. */
  @Test
  void aSeriesHoldsItsValuesOnAnInterval() {
    Series series = new Series(0.25, Series::factorial);
    Interval sum = series.at(new Interval(0.125, 0.25));
    assertThat(sum.contains(Math.exp(0.125)) && sum.contains(Math.exp(0.25))).isTrue();
    assertThat(sum.hi()).isLessThan(1.4);
    assertThat(Samples.ulps(series.at(Interval.of(0.25)))).isBetween(4.0, 8.0);
    assertThat(series.at(Interval.of(0.3))).isEqualTo(Interval.ENTIRE);
  }
}

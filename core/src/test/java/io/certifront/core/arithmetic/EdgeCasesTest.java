package io.certifront.core.arithmetic;

import static io.certifront.core.testing.Oracle.real;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.testing.Oracle;
import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Last-place rounding and tightness, which random arguments hardly ever put to the test. */
class EdgeCasesTest {
  private final Interval out = new Interval();

  @Test
  void aPoleOfTanIsFoundBetweenTheTwoDoublesAroundItAndNowhereNear() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 2000; trial++) {
      long odd = (random.nextLong() >> random.nextInt(18, 60)) | 1;
      Interval pole = Oracle.around(Oracle.HALF_PI.multiply(BigDecimal.valueOf(odd)));
      assertThat(Trigonometry.holdsPoleOfTan(pole.lo, pole.hi)).as("%s", pole).isTrue();
      assertThat(Trigonometry.holdsPoleOfTan(pole.lo - 1, pole.lo)).as("below %s", pole).isFalse();
      assertThat(Trigonometry.holdsPoleOfTan(pole.hi, pole.hi + 1)).as("above %s", pole).isFalse();
    }
  }

  @Test
  void entropyRoundsOutwardAtBothEnds() {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 300; trial++) {
      double a = Math.exp(random.nextDouble(-4, 2));
      double b = a * random.nextDouble(1, 1.1);
      Exponentials.entropy(out, a, b);
      for (double t : new double[] {a, b}) {
        Oracle.assertEncloses(out, real(t).multiply(Oracle.log(real(t))), t);
      }
    }
    Exponentials.entropy(out, -2, -1);
    assertThat(out.isEmpty()).isTrue();
  }

  @Test
  void aBoundedFunctionStaysWithinItsRange() {
    Trigonometry.sin(out, 1.5707963267, 1.57079632679);
    assertThat(out.hi).isEqualTo(1);
    Exponentials.tanh(out, -40, 40);
    assertIs(-1, 1);
    Exponentials.cosh(out, 0, 0);
    assertIs(1, 1);
    Trigonometry.asin(out, -1, 1);
    assertIs(-Trigonometry.PI_HI / 2, Trigonometry.PI_HI / 2);
    Trigonometry.atan(out, NEGATIVE_INFINITY, POSITIVE_INFINITY);
    assertIs(-Trigonometry.PI_HI / 2, Trigonometry.PI_HI / 2);
    ErrorFunction.range(out, -5.99, 5.99);
    assertIs(-1, 1);
    assertThat(ErrorFunction.value(-40)).isEqualTo(-1);
  }

  @Test
  void aLogarithmIsExactAtThePowersOfItsBase() {
    Exponentials.log2(out, 0.125, 1024);
    assertIs(-3, 10);
    Exponentials.log10(out, 10, 1e22);
    assertIs(1, 22);
  }

  @Test
  void theErrorFunctionTakesNoValueOutsideItsRange() {
    ErrorFunction.inverse(out, 1, 2);
    assertThat(out.isEmpty()).isTrue();
    out.set(0, 1);
    ErrorFunction.range(out, 1, 0);
    assertThat(out.isEmpty()).isTrue();
  }

  @Test
  void aWidenedPowerIsWidenedByUlps() {
    WidenedRounding.power(out, -3, 2, 5);
    assertThat(out.lo).isBetween(-243 - 1e-12, -243.0);
    assertThat(out.hi).isBetween(32.0, 32 + 1e-13);
  }

  @Test
  void reverseOperationsNarrowAsFarAsTheyCan() {
    out.set(-5, 5);
    ReverseOperations.max(out, 0, 1, 2);
    assertIs(1, 2);

    out.set(-5, 5);
    ReverseOperations.abscissa(out, 1, 1, 0.785, 0.786);
    assertThat(new double[] {out.lo, out.hi}).containsExactly(new double[] {1, 1}, within(2e-3));

    out.set(-5, 5);
    ReverseOperations.ordinate(out, -1, 1, 1, 2);
    assertThat(out.lo).as("an angle above the axis").isZero();

    out.set(-3, 0.5);
    ReverseOperations.integerPower(out, 1, 4, 2);
    assertThat(out.hi).isBetween(-1.0, -1 + 1e-14);

    out.set(0, 0);
    ReverseOperations.integerPower(out, 1, POSITIVE_INFINITY, -2);
    assertThat(out.isEmpty()).as("the pole is no solution").isTrue();
  }

  private void assertIs(double lo, double hi) {
    assertThat(new double[] {out.lo, out.hi}).containsExactly(lo, hi);
  }
}

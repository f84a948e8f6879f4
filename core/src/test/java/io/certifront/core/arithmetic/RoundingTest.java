package io.certifront.core.arithmetic;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.sqrtDown;
import static io.certifront.core.arithmetic.Rounding.sqrtUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static io.certifront.core.testing.Oracle.compare;
import static io.certifront.core.testing.Oracle.real;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.testing.Samples;
import java.math.BigDecimal;
import java.util.function.DoubleToIntFunction;
import org.junit.jupiter.api.Test;

class RoundingTest {
  private final Samples samples = new Samples(1);

  @Test
  void sumsAndProductsRoundToTheNeighbouringDoubles() {
    for (int trial = 0; trial < 10_000; trial++) {
      double a = samples.finite();
      double b = samples.finite();
      BigDecimal sum = real(a).add(real(b));
      BigDecimal difference = real(a).subtract(real(b));
      BigDecimal product = real(a).multiply(real(b));
      check(addDown(a, b), addUp(a, b), end -> compare(end, sum), false, a, b);
      check(subDown(a, b), subUp(a, b), end -> compare(end, difference), false, a, b);
      check(mulDown(a, b), mulUp(a, b), end -> compare(end, product), isTiny(a * b), a, b);
    }
  }

  @Test
  void quotientsAndRootsRoundToTheNeighbouringDoubles() {
    for (int trial = 0; trial < 10_000; trial++) {
      double a = samples.finite();
      double b = samples.finite();
      if (b != 0) {
        DoubleToIntFunction side =
            end ->
                Double.isInfinite(end)
                    ? (int) Math.signum(end)
                    : real(end).multiply(real(b)).compareTo(real(a)) * (b > 0 ? 1 : -1);
        check(divDown(a, b), divUp(a, b), side, isTiny(a) || isTiny(a / b), a, b);
      }
      double x = Math.abs(a);
      check(sqrtDown(x), sqrtUp(x), end -> real(end).pow(2).compareTo(real(x)), isTiny(x), x, 0);
    }
  }

  @Test
  void anUnboundedEndTimesZeroIsZero() {
    assertThat(mulDown(0, NEGATIVE_INFINITY)).isZero();
    assertThat(mulUp(POSITIVE_INFINITY, -0.0)).isZero();
  }

  @Test
  void underflowKeepsTheSign() {
    assertThat(mulDown(1e-200, 1e-200)).isZero();
    assertThat(mulUp(1e-200, 1e-200)).isEqualTo(Double.MIN_VALUE);
    assertThat(divUp(-1e-200, 1e200)).isZero();
  }

  private static boolean isTiny(double value) {
    return Math.abs(value) < Rounding.TINY;
  }

  /**
   * The side is the sign of an end less the true value. Near underflow an end may be an ulp out.
   */
  private static void check(
      double down, double up, DoubleToIntFunction side, boolean tiny, double a, double b) {
    int low = side.applyAsInt(down);
    int high = side.applyAsInt(up);
    boolean tight =
        tiny
            ? up <= Math.nextUp(Math.nextUp(down))
            : (low == 0 || high == 0) ? down == up : up == Math.nextUp(down);
    assertThat(low <= 0 && high >= 0 && tight)
        .as("[%s, %s] from %s and %s", down, up, a, b)
        .isTrue();
  }
}

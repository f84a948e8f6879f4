package io.certifront.core.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.testing.Oracle;
import io.certifront.core.testing.Samples;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RationalTest {
  @Test
  void aDoubleIsItsOwnFractionAndEnclosure() {
    Samples samples = new Samples(3);
    for (int trial = 0; trial < 2_000; trial++) {
      double x = samples.finite();
      Rational exact = Rational.exactly(x);
      assertThat(exact).isEqualTo(Rational.of(new BigDecimal(x)));
      Interval enclosure = exact.enclosure();
      assertThat(enclosure.lo == x && enclosure.hi == x).as("%s for %s", enclosure, x).isTrue();
    }
  }

  @Test
  void anyOtherFractionLiesStrictlyBetweenNeighbouringDoubles() {
    SplittableRandom random = new SplittableRandom(4);
    for (int trial = 0; trial < 2_000; trial++) {
      BigInteger digits = BigInteger.valueOf(3 * (random.nextLong() >> random.nextInt(3, 60)) + 1);
      int scale = random.nextBoolean() ? random.nextInt(-340, 360) : random.nextInt(4);
      BigDecimal triple = new BigDecimal(digits, scale);
      Interval enclosure = Rational.of(triple).multiply(Rational.of(3).reciprocal()).enclosure();
      BigDecimal value = Oracle.divide(triple, BigDecimal.valueOf(3));
      assertThat(Oracle.compare(enclosure.lo, value)).as("%s", value).isNegative();
      assertThat(Oracle.compare(enclosure.hi, value)).as("%s", value).isPositive();
      assertThat(enclosure.hi == Math.nextUp(enclosure.lo)).as("%s", enclosure).isTrue();
    }
  }

  @Test
  void powersAreExactOrLeftOut() {
    assertThat(Rational.of(-2).power(-3)).hasToString("-0.125");
    assertThat(Rational.of(-1).power(999_999_999)).isEqualTo(Rational.of(-1));
    assertThat(Rational.ZERO.power(0)).isEqualTo(Rational.ONE);
    assertThat(Rational.ZERO.power(-1)).isNull();
    assertThat(Rational.of(3).power(1_000_000_000)).isNull();
  }
}

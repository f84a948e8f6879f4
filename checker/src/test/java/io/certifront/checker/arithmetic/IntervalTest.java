package io.certifront.checker.arithmetic;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalTest {
  @Test
  void roundsToTheNearestDoublesAroundTheExactResult() {
    Samples samples = new Samples("rounding");
    for (int i = 0; i < 1500 * Samples.SCALE; i++) {
      double a = samples.number();
      double b = samples.number();
      Fraction p = Fraction.of(a);
      Fraction q = Fraction.of(b);
      assertTightest(Rounding.addDown(a, b), Rounding.addUp(a, b), p.add(q));
      assertTightest(Rounding.subDown(a, b), Rounding.subUp(a, b), p.subtract(q));
      assertTightest(Rounding.mulDown(a, b), Rounding.mulUp(a, b), p.multiply(q));
      if (b != 0) {
        assertTightest(Rounding.divDown(a, b), Rounding.divUp(a, b), p.divide(q));
      }
      Interval root = Interval.of(Math.abs(a)).sqrt();
      int sign = root.isPoint() ? 0 : 1;
      assertThat(Fraction.of(Math.abs(a)).compareTo(Fraction.of(root.lo()).pow(2))).isEqualTo(sign);
      assertThat(Fraction.of(root.hi()).pow(2).compareTo(Fraction.of(Math.abs(a)))).isEqualTo(sign);
      assertThat(root.hi()).isLessThanOrEqualTo(Math.nextUp(root.lo()));
    }
  }

  private static void assertTightest(double lo, double hi, Fraction exact) {
    int sign = lo == hi ? 0 : 1;
    assertThat(lo == -POSITIVE_INFINITY || exact.compareTo(Fraction.of(lo)) == sign).isTrue();
    assertThat(hi == POSITIVE_INFINITY || Fraction.of(hi).compareTo(exact) == sign).isTrue();
    assertThat(hi <= Math.nextUp(lo)).isTrue();
    assertThat(exact.enclosure()).isEqualTo(new Interval(lo, hi));
  }

  @Test
  void holdsTheSumsAndSquaresOfItsMembers() {
    Samples samples = new Samples("intervals");
    for (int i = 0; i < 3000 * Samples.SCALE; i++) {
      Interval x = samples.interval();
      Interval y = samples.interval();
      double a = samples.member(x);
      double b = samples.member(y);
      assertThat(x.add(y).contains(a + b) && x.subtract(y).contains(a - b)).isTrue();
      assertThat(x.multiply(b).contains(a * b) && x.square().contains(a * a)).isTrue();
      assertThat(x.contains(x.middle()) && Double.isFinite(x.middle())).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1 2, 0 4, 0.25 inf",
    "1 2, -4 0, -inf -0.25",
    "1 2, -1 1, -inf inf",
    "0 2, 0 4, 0 inf",
    "-2 0, 0 4, -inf 0",
    "0, -1 1, 0",
    "1 2, 0, ''",
    "1 inf, 1 inf, 0 inf",
    "-3 6, -3 -2, -3 1.5",
    "'', 1, ''",
    "1, '', ''"
  })
  void dividesByTheMembersOtherThanZero(String a, String b, String quotient) {
    assertThat(Samples.parse(a).divide(Samples.parse(b))).isEqualTo(Samples.parse(quotient));
  }

  @Test
  void neverHoldsNanOrASignedZero() {
    assertThat(Interval.ENTIRE.multiply(Interval.ZERO)).isEqualTo(Interval.ZERO);
    assertThat(Interval.ZERO.negate()).isEqualTo(Interval.ZERO);
    assertThat(Interval.of(Double.NaN)).isEqualTo(Interval.ENTIRE);
    assertThat(Interval.of(POSITIVE_INFINITY).add(Interval.of(-POSITIVE_INFINITY)))
        .isEqualTo(Interval.ENTIRE);
  }

  @Test
  void givesNothingForNothing() {
    Interval none = new Interval(2, 1);
    Interval all = Interval.ENTIRE;
    assertThat(
            List.of(
                none,
                none.add(all),
                all.add(none),
                none.multiply(0),
                all.multiply(none),
                none.multiply(Interval.ZERO),
                none.square(),
                none.sqrt(),
                none.abs(),
                none.negate(),
                none.wholeMembers()))
        .containsOnly(Interval.EMPTY);
    assertThat(none.hull(Interval.ONE)).isEqualTo(Interval.ONE);
  }

  @Test
  void findsTheMiddleAndKnowsZero() {
    assertThat(new Interval(2, 7).middle()).isEqualTo(4.5);
    assertThat(new Interval(2, POSITIVE_INFINITY).middle()).isEqualTo(2);
    assertThat(
            Stream.of(Interval.ZERO, Interval.NONNEGATIVE, Interval.NONPOSITIVE)
                .map(Interval::isZero))
        .containsExactly(true, false, false);
  }
}

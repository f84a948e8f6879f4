package io.certifront.checker.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Answers at the very edge of a domain or a rule, which random samples do not meet. */
class EdgeCaseTest {
  @Test
  void onlyProductsAndExtremesOfWholeNumbersAreWhole() {
    assertThat(Binary.values())
        .filteredOn(Binary::keepsWhole)
        .containsExactly(Binary.MULTIPLY, Binary.MIN, Binary.MAX);
  }

  @Test
  void anAngleIsExactOnlyOnThePositiveAxis() {
    assertThat(Binary.ATAN2.exact(Fraction.ZERO, Fraction.ONE)).isEqualTo(Fraction.ZERO);
    assertThat(Binary.ATAN2.exact(Fraction.ZERO, Fraction.ZERO)).isNull();
    assertThat(Binary.ATAN2.exact(Fraction.ZERO, Fraction.of(-1))).isNull();
    assertThat(Binary.ATAN2.exact(Fraction.ONE, Fraction.ONE)).isNull();
  }

  @Test
  void anAngleJumpsWhereItReachesTheNegativeAxisFromBelow() {
    Interval left = new Interval(-2, -1);
    assertThat(Binary.ATAN2.regularity(new Interval(-1, 0), left)).isEqualTo(Regularity.DEFINED);
    assertThat(Binary.ATAN2.regularity(new Interval(0, 1), left)).isEqualTo(Regularity.CONTINUOUS);
  }

  @Test
  void zeroHasOnlyPositivePowers() {
    assertThat(Binary.POW.exact(Fraction.ZERO, Fraction.ONE)).isEqualTo(Fraction.ZERO);
    assertThat(Binary.POW.exact(Fraction.ZERO, Fraction.ZERO)).isNull();
    assertThat(Binary.POW.exact(Fraction.ZERO, Fraction.of(-1))).isNull();
    assertThat(Binary.POW.partialLeft(Interval.ZERO, new Interval(1, 2)).contains(1)).isTrue();
  }

  @Test
  void aRegularityIsAtLeastItselfAndNoMore() {
    assertThat(Regularity.CONTINUOUS.atLeast(Regularity.CONTINUOUS)).isTrue();
    assertThat(Regularity.DEFINED.atLeast(Regularity.CONTINUOUS)).isFalse();
  }

  @Test
  void anIntervalKnowsItsMiddleAndWhetherItIsZero() {
    assertThat(new Interval(2, 10).middle()).isEqualTo(6);
    assertThat(List.of(new Interval(-1, 0), Interval.ZERO, new Interval(0, 1)))
        .filteredOn(Interval::isZero)
        .containsExactly(Interval.ZERO);
  }

  @Test
  void constantsAreEqualOnlyIfTheirNumbersAre() {
    assertThat(Constant.parse("1")).isNotEqualTo(Constant.parse("2"));
  }

  @Test
  void aTableNeedsArgumentsThatAreProvedToRise() {
    assertThatThrownBy(() -> table("1 0 1 1")).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> table("0~1 0 1~2 1")).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aKinkBesideAnIrrationalSlopeHasItsSign() {
    Interval around = new Interval(0.5, 1.5);
    assertThat(table("0 0 1 1 2 pi").curvature(around).lo()).isZero();
    assertThat(table("0 pi 1 1 2 -9").curvature(around).hi()).isZero();
    assertThat(table("0 0 1 0.1 2 0.2").curvature(around).isZero()).isTrue();
  }

  private static Unary table(String numbers) {
    return Unary.parse(List.of(("table " + numbers).split(" ")));
  }
}

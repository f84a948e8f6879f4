package io.certifront.checker.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConstantTest {
  @ParameterizedTest
  @CsvSource({
    "3, 3",
    "-0, 0",
    "0.1, 1/10",
    "-2.50, -5/2",
    "1e-3, 1/1000",
    "1.5E+3, 1500",
    "2/6, 1/3",
    "5p-3, 5/8",
    "-3p4, -48",
    "9007199254740993, 9007199254740993",
    "9007199254740993p-1, 9007199254740993/2"
  })
  void readsTheExactValue(String token, String fraction) {
    Constant constant = Constant.parse(token);
    Fraction value = Objects.requireNonNull(constant.exact());
    assertThat(value).hasToString(fraction);
    assertThat(constant.enclosure()).isEqualTo(value.enclosure());
    assertThat(constant.isWhole()).isEqualTo(!fraction.contains("/"));
    assertThat(Constant.parse(Constant.of(value).toString()))
        .isEqualTo(constant)
        .hasSameHashCodeAs(constant);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-",
        "p",
        "1p",
        "p1",
        "1.",
        ".5",
        "+1",
        "1/0",
        "1/-2",
        "NaN",
        "0x10",
        "1 2",
        "1e999999999",
        "1e-99999999999",
        "1p99999999",
        "2~1",
        "1~1",
        "1~",
        "1~2~3",
        "1~inf",
        "--1",
        "1:",
        "\u0663"
      })
  void refusesWhatIsMalformedOrVast(String token) {
    assertThatThrownBy(() -> Constant.parse(token)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void writesEveryDoubleSoThatItIsReadBack() {
    Samples samples = new Samples("format");
    for (int i = 0; i < 3000 * Samples.SCALE; i++) {
      double x = samples.number() + 0.0;
      assertThat(Constant.parseDouble(Constant.format(x))).isEqualTo(x);
      assertThat(Constant.of(x).exact())
          .isEqualTo(Constant.parse(new BigDecimal(x).toString()).exact());
    }
    assertThat(Constant.parseDouble(Constant.format(Double.NEGATIVE_INFINITY)))
        .isNegative()
        .isInfinite();
    assertThatThrownBy(() -> Constant.parseDouble("0.1")).hasMessage("0.1 is not a double");
    assertThatThrownBy(() -> Constant.format(Double.NaN))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void keepsTheFormThatItWasGiven() {
    assertThat(Constant.parse("-0.1")).hasToString("-0.1");
    assertThat(Constant.of(Fraction.of(1).divide(Fraction.of(3)))).hasToString("1/3");
    assertThat(Constant.of(0.375)).hasToString("3p-3");
    assertThat(Constant.of(-120)).hasToString("-120");
  }

  @Test
  void knowsOnlyAnEnclosureOfAnIrrationalNumber() {
    Constant some = Constant.parse("1~3p-1");
    assertThat(some.enclosure()).isEqualTo(new Interval(1, 1.5));
    assertThat(some).isNotEqualTo(Constant.parse("1~3p-1"));
    assertThat(Constant.parse("pi"))
        .isEqualTo(Constant.parse("pi"))
        .isNotEqualTo(Constant.parse("3.14159265358979323846"));
    assertThat(Constant.parse("0.1")).isNotEqualTo(Constant.parse("0.100000000000000000000001"));
    assertThat(Constant.parse("-pi").enclosure())
        .isEqualTo(new Interval(-Math.nextUp(Math.PI), -Math.PI));
    assertThat(Stream.of("pi", "inf", "1~2").map(Constant::parse))
        .allMatch(each -> each.exact() == null && !each.isWhole());
  }

  @Test
  void limitsTheSizeOfFractions() {
    Fraction large = Fraction.of(3).pow(10_000);
    assertThatThrownBy(() -> large.multiply(large)).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> large.pow(Integer.MIN_VALUE)).isInstanceOf(ArithmeticException.class);
    assertThat(Fraction.of(-1).pow(Integer.MAX_VALUE)).isEqualTo(Fraction.of(-1));
    assertThat(large.enclosure())
        .isEqualTo(new Interval(Double.MAX_VALUE, Double.POSITIVE_INFINITY));
    assertThat(Fraction.ONE.divide(large.negate()).enclosure())
        .isEqualTo(new Interval(-Double.MIN_VALUE, 0));
  }
}

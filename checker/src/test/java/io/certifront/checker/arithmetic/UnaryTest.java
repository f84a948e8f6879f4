package io.certifront.checker.arithmetic;

import static io.certifront.checker.arithmetic.Samples.close;
import static io.certifront.checker.arithmetic.Samples.function;
import static io.certifront.checker.arithmetic.Samples.meet;
import static io.certifront.checker.arithmetic.Samples.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds on intervals, judged by values at points, which {@link AccuracyTest} has checked. */
class UnaryTest {
  static Stream<Unary> functions() {
    Stream<String> others =
        Stream.of(
            "power 0",
            "power 1",
            "power 2",
            "power 3",
            "power 6",
            "power -1",
            "power -2",
            "power -5",
            "real-power 1/3",
            "real-power 0.5",
            "real-power 1.5",
            "real-power -0.5",
            "real-power -1.7",
            "real-power pi",
            "real-power 2",
            "real-power 1",
            "table -1 2 0.1 0 1 0 2 7/3 3 -1",
            "table 0 1 1 2 2 3 pi 5");
    return Stream.concat(Arrays.stream(Builtin.values()), others.map(Samples::function));
  }

  @ParameterizedTest
  @MethodSource("functions")
  void losesNoMember(Unary f) {
    Samples samples = new Samples(f);
    for (int i = 0; i < 400 * Samples.SCALE; i++) {
      Interval x = samples.interval();
      double t = samples.member(x);
      Interval value = at(f, t);
      if (value.isEmpty()) {
        assertThat(f.regularity(x)).as("%s in %s", t, x).isEqualTo(Regularity.PARTIAL);
        assertThat(f.exact(Fraction.of(t))).isNull();
        continue;
      }
      Interval kept = f.preimage(samples.around(value), x);
      assertThat(meet(f.range(x), value)).as("range at %s in %s", t, x).isTrue();
      assertThat(kept.contains(t) && x.hull(kept).equals(x))
          .as("%s in %s, but kept %s", t, x, kept)
          .isTrue();
      Fraction exact = i % 8 == 0 ? f.exact(Fraction.of(t)) : null;
      assertThat(exact == null || value.hull(exact.enclosure()).equals(value))
          .as("exact at %s", t)
          .isTrue();
    }
    assertThat(
            List.of(
                f.range(Interval.EMPTY),
                f.preimage(Interval.EMPTY, Interval.ENTIRE),
                f.preimage(Interval.ENTIRE, Interval.EMPTY)))
        .containsOnly(Interval.EMPTY);
    assertThat(function(f.toString())).hasToString(f.toString());
  }

  @ParameterizedTest
  @MethodSource("functions")
  void derivativesHoldTheDividedDifferences(Unary f) {
    Samples samples = new Samples(f);
    int checked = 0;
    for (int i = 0; i < 600 * Samples.SCALE; i++) {
      Interval x = samples.interval();
      double[] t =
          DoubleStream.generate(() -> samples.member(x) + 0.0)
              .limit(5)
              .distinct()
              .limit(3)
              .toArray();
      assertThat(f.derivative(x).isEmpty() || f.curvature(x).isEmpty()).isFalse();
      if (t.length == 3 && f.regularity(x).atLeast(Regularity.CONTINUOUS)) {
        Interval second =
            slope(f, t[1], t[2])
                .subtract(slope(f, t[0], t[1]))
                .divide(Interval.of(t[2]).subtract(Interval.of(t[0])));
        assertThat(meet(f.derivative(x), slope(f, t[0], t[1]))).as("slope on %s", x).isTrue();
        assertThat(meet(f.curvature(x), second.multiply(2))).as("curvature on %s", x).isTrue();
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(20);
  }

  @ParameterizedTest
  @MethodSource("functions")
  void isSharpOnNarrowIntervals(Unary f) {
    double t = 0.7;
    Interval x = new Interval(t - 1e-9, t + 1e-9);
    for (Interval result : List.of(f.range(x), f.derivative(x), f.curvature(x))) {
      assertThat(result.hi() - result.lo()).isBetween(0.0, 1e-5);
    }
    Interval around = new Interval(0.5, 0.9);
    boolean isFlat = f.derivative(x).equals(Interval.ZERO);
    Interval expected = isFlat || f == Builtin.ERF ? around : Interval.of(t);
    assertThat(f.preimage(at(f, t), around))
        .matches(kept -> f == Builtin.XLOGX ? kept.hi() < 0.76 : close(kept, expected));
    assertThat(f.regularity(x).atLeast(Regularity.CONTINUOUS)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "exp, 0, 1",
    "log, 1, 0",
    "log2, 1p-5 1024, -5 10",
    "log10, 1 1000, 0 3",
    "sqrt, -1 2.25, 0 1.5",
    "sin, 0, 0",
    "cos, 0, 1",
    "tan, 0, 0",
    "asin, 0, 0",
    "acos, 1, 0",
    "atan, 0, 0",
    "sinh, 0, 0",
    "cosh, 0, 1",
    "tanh, 0, 0",
    "erf, 0, 0",
    "xlogx, 1, 0",
    "exp, -inf inf, 0 inf",
    "log, -1 inf, -inf inf",
    "log, -1 0, ''",
    "xlogx, -1 0, ''",
    "tanh, -inf inf, -1 1",
    "erf, -inf inf, -1 1",
    "sin, 1 5, -1 1",
    "cos, -1 4, -1 1",
    "tan, 1 2, -inf inf",
    "asin, 2 3, ''",
    "abs, -3 2, 0 3",
    "step, -1 0, 0 1",
    "floor, -0.5 2, -1 2",
    "power 3, -2 3, -8 27",
    "power -2, -2 4, 0.0625 inf",
    "power -1, 0, ''",
    "power 0, 0, 1",
    "real-power 2, -1 3, 0 9",
    "real-power 1.5, -1 4, 0 8",
    "real-power -0.5, 0 4, 0.5 inf",
    "real-power 1/3, -1 0, 0",
    "table 1 5 4 6 7 -2, 4 7, -2 6",
    "table 1 5 2 6, -inf 0, -inf 4"
  })
  void isExactWhereThatIsPlain(String words, String x, String range) {
    assertThat(function(words).range(parse(x))).isEqualTo(parse(range));
  }

  @ParameterizedTest
  @CsvSource({
    "sin, 0, 1 7, pi 6.283185307179586", "cos, 1, 1 6, ''", "tan, 0, 1 4, pi",
        "sin, 2 3, -inf inf, ''", "atan, 0 2, -inf inf, 0 inf",
    "atan, -2 0, -inf inf, -inf 0", "tanh, 0 5, -inf inf, 0 inf",
        "cosh, -9 1.25, 0 9, 0 0.693147180559945", "sinh, 0, -inf inf, 0",
        "sqrt, -inf inf, -1 1, 0 1",
    "asin, -inf inf, -inf inf, -1 1", "acos, -inf inf, -inf inf, -1 1",
        "xlogx, -inf 0, -inf inf, 0 1", "abs, 2 3, -1 9, 2 3", "power 2, 4 9, -9 1, -3 -2",
    "power 3, -8 27, -inf inf, -2 3", "power -1, -1 1, 0 5, 1 5", "power 0, 2, -1 1, ''",
        "real-power 1/3, 0, -1 1, 0", "step, 0, 0 1, ''",
    "step, 1, -1 1, 0 1", "floor, 0.5 2.5, -9 9, 1 3", "floor, 2, 3 4, ''",
        "table 0 0 1 2 2 0, 1 2, -9 9, 0.5 1.5"
  })
  void narrowsItsArgument(String words, String y, String x, String kept) {
    assertThat(function(words).preimage(parse(y), parse(x)))
        .matches(found -> close(found, parse(kept)));
  }

  @ParameterizedTest
  @CsvSource({
    "sqrt, 0 1, CONTINUOUS, 0.5 inf, -inf -0.25",
    "sqrt, 0, CONTINUOUS, -inf inf, -inf inf",
    "abs, -1 1, CONTINUOUS, -1 1, 0 inf",
    "abs, 0 1, CONTINUOUS, 1, 0",
    "abs, -1 0, CONTINUOUS, -1, 0",
    "abs, 0, CONTINUOUS, -1 1, 0",
    "floor, 2 2.5, CONTINUOUS, 0, 0",
    "floor, 1.5 2, DEFINED, 0 inf, -inf inf",
    "step, -1 0, DEFINED, 0 inf, -inf inf",
    "asin, 0 1, CONTINUOUS, 1 inf, 0 inf",
    "real-power 1.5, 0 1, CONTINUOUS, 0 1.5, 0.75 inf",
    "table 0 0 1 2 2 0, 0 2, CONTINUOUS, -2 2, -inf 0",
    "table 0 0 1 2 2 0, 1 2, CONTINUOUS, -2, 0",
    "table 0 0 1 2 2 0, 1, CONTINUOUS, -2 2, -inf 0",
    "table 0 0 0.1 0.2 0.3 0.6, 0 1, CONTINUOUS, 2, 0",
    "power 2, -1 1, CONTINUOUS, -2 2, 2",
    "table 0 0 1 2 2 0, 0 1, CONTINUOUS, 2, 0",
    "table 0 0 1 1 2 3~4, 0 2, CONTINUOUS, 1 3, 0 inf",
    "power 1, 0, CONTINUOUS, 1, 0"
  })
  void describesKinksAndEdges(
      String words, String x, Regularity regularity, String derivative, String curvature) {
    Unary f = function(words);
    assertThat(f.regularity(parse(x))).isEqualTo(regularity);
    assertThat(f.derivative(parse(x))).isEqualTo(parse(derivative));
    assertThat(f.curvature(parse(x))).isEqualTo(parse(curvature));
  }

  @ParameterizedTest
  @CsvSource({
    "sqrt, 0.09, 3/10",
    "sqrt, 2, null",
    "real-power -2/3, 0.008, 25",
    "real-power pi, 2, null",
    "power -2, 0.1, 100",
    "power 2000000000, 3, null",
    "log10, 100, 2",
    "exp, 1, null",
    "floor, -0.1, -1",
    "step, 0, 1",
    "step, -1e-400, 0",
    "abs, -0.1, 1/10",
    "table 0 0 0.3 1 1 0, 0.1, 1/3",
    "table 0 0 0.3 1 1 0, 2, -10/7",
    "table 0 0 pi 1, 1, null"
  })
  void findsRationalValues(String words, String x, String value) {
    Fraction argument = Objects.requireNonNull(Constant.parse(x).exact());
    assertThat(String.valueOf(function(words).exact(argument))).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({
    "floor, true, true",
    "step, true, true",
    "abs, false, true",
    "power 2, false, true",
    "power 0, false, true",
    "power -1, false, false",
    "sqrt, false, false",
    "real-power 1.5, false, false",
    "table 1 5 2 9 4 1, false, true",
    "table 1 5 3 6, false, false",
    "table 0.5 0 1.5 1, false, false"
  })
  void knowsWhenValuesAreWhole(String words, boolean always, boolean forWholeArguments) {
    assertThat(function(words).isWhole(false)).isEqualTo(always);
    assertThat(function(words).isWhole(true)).isEqualTo(forWholeArguments);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "cot",
        "sin 1",
        "power",
        "power 0.5",
        "real-power inf",
        "table 1 2",
        "table 1 2 3 4 5",
        "table 1 2 1 3",
        "table 0 0 1 inf",
        "table 0~2 0 1 1",
        "table 0~1 0 1 1"
      })
  void refusesWhatIsNoFunction(String words) {
    assertThatThrownBy(() -> function(words)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void takesAnAngleNearARightOneToAVastTangent() {
    Interval beyond = new Interval(Math.nextUp(Math.PI / 2), 2);
    assertThat(Builtin.ATAN.preimage(beyond, Interval.ENTIRE).lo()).isGreaterThan(1e15);
  }

  private static Interval at(Unary f, double t) {
    return f.range(Interval.of(t));
  }

  private static Interval slope(Unary f, double s, double t) {
    return at(f, t).subtract(at(f, s)).divide(Interval.of(t).subtract(Interval.of(s)));
  }
}

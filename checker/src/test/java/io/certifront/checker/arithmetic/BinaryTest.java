package io.certifront.checker.arithmetic;

import static io.certifront.checker.arithmetic.Samples.close;
import static io.certifront.checker.arithmetic.Samples.meet;
import static io.certifront.checker.arithmetic.Samples.parse;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BinaryTest {
  @ParameterizedTest
  @EnumSource(Binary.class)
  void losesNoMember(Binary f) {
    Samples samples = new Samples(f);
    for (int i = 0; i < 2000 * Samples.SCALE; i++) {
      Interval a = samples.interval();
      Interval b = samples.interval();
      double s = samples.member(a);
      double t = samples.member(b);
      Interval value = at(f, s, t);
      Fraction exact = i % 8 == 0 ? f.exact(Fraction.of(s), Fraction.of(t)) : null;
      assertThat(exact == null || value.hull(exact.enclosure()).equals(value))
          .as("exact at %s, %s", s, t)
          .isTrue();
      if (value.isEmpty()) {
        assertThat(f.regularity(a, b)).isEqualTo(Regularity.PARTIAL);
        continue;
      }
      Interval z = samples.around(value);
      assertThat(
              meet(f.range(a, b), value)
                  && f.narrowLeft(z, a, b).contains(s)
                  && f.narrowRight(z, a, b).contains(t))
          .as("%s in %s, %s in %s, z in %s", s, a, t, b, z)
          .isTrue();
    }
    assertThat(Binary.named(f.toString())).isEqualTo(f);
  }

  @ParameterizedTest
  @EnumSource(Binary.class)
  void derivativesHoldTheDividedDifferences(Binary f) {
    Samples samples = new Samples(f);
    for (int i = 0; i < 2000 * Samples.SCALE; i++) {
      Interval a = samples.interval();
      Interval b = samples.interval();
      double s = samples.member(a);
      double t = samples.member(b);
      Interval u = Interval.of(samples.member(a));
      Interval v = Interval.of(samples.member(b));
      Interval da = u.subtract(Interval.of(s));
      Interval db = v.subtract(Interval.of(t));
      Interval change = f.range(u, v).subtract(at(f, s, t));
      if (f.regularity(a, b).atLeast(Regularity.CONTINUOUS)) {
        assertThat(meet(change, linear(f, a, b, da, db)))
            .as("first order on %s, %s", a, b)
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "mul, -1 2, -3 4, -6 8, CONTINUOUS",
    "div, 1 2, 0 4, 0.25 inf, PARTIAL",
    "pow, -1 2, 1 3, 0 8, PARTIAL",
    "pow, 0 2, 1 3, 0 8, CONTINUOUS",
    "pow, 0, -1 0, '', PARTIAL",
    "pow, 0 1, 0 1, 0 1, PARTIAL",
    "pow, 2 4, -1 2, 0.25 16, CONTINUOUS",
    "atan2, 0, 0, '', PARTIAL",
    "atan2, 0, -2 -1, pi, CONTINUOUS",
    "atan2, -1 0, -2 -1, -pi pi, DEFINED",
    "atan2, 0 inf, -inf inf, 0 pi, PARTIAL",
    "atan2, -1 1, 1 inf, -0.785398163397448 0.785398163397448, CONTINUOUS",
    "min, 0 5, 1 2, 0 2, CONTINUOUS",
    "max, 0 1, 1 2, 1 2, CONTINUOUS",
    "max, 1 2, 0 1, 1 2, CONTINUOUS",
    "atan2, -1 1, 0 1, -1.5707963267949 1.5707963267949, PARTIAL",
    "min, '', 1, '', CONTINUOUS"
  })
  void findsTheRange(String word, String a, String b, String range, Regularity regularity) {
    Binary f = Objects.requireNonNull(Binary.named(word));
    assertThat(f.range(parse(a), parse(b))).matches(found -> close(found, parse(range)));
    assertThat(f.regularity(parse(a), parse(b))).isEqualTo(regularity);
  }

  @ParameterizedTest
  @CsvSource({
    "MULTIPLY, 4 6, -1 8, -1 2, 2 8, 0.5 2",
    "DIVIDE, 2, 2 9, -4 4, 2 8, 1 4",
    "POW, 8, 2 9, 1 9, 2 8, 1 3",
    "POW, 0, -1 1, -1 1, 0, 0 1",
    "POW, 0, 0 1, -1 0, '', ''",
    "MIN, 1 2, 0 9, 3 4, 1 2, 3 4",
    "MIN, 1 2, 0 9, 0 4, 1 9, 1 4",
    "MAX, 5 6, 0 9, 0 4, 5 6, 0 4",
    "ATAN2, 0.785398163397448, -9 2, 1 9, 1 2, 1 2"
  })
  void narrowsBothArguments(Binary f, String z, String a, String b, String left, String right) {
    Interval narrowed = f.narrowLeft(parse(z), parse(a), parse(b));
    assertThat(narrowed).matches(found -> close(found, parse(left)));
    assertThat(f.narrowRight(parse(z), narrowed, parse(b)))
        .matches(found -> close(found, parse(right)));
  }

  @ParameterizedTest
  @CsvSource({
    "MIN, 0 1, 1 2, 1",
    "MIN, 1 2, 0 1, 0",
    "MIN, 1, 1, 0 1",
    "MAX, 1 2, 0 1, 1",
    "POW, 0, 1 2, -inf inf",
    "POW, 0, 2 3, 0",
    "POW, 1 4, 0.5, 0.25 0.5"
  })
  void findsSlopesAtTiesAndEdges(Binary f, String a, String b, String slope) {
    assertThat(f.partialLeft(parse(a), parse(b))).isEqualTo(parse(slope));
  }

  @ParameterizedTest
  @CsvSource({
    "ATAN2, 0, 1, 0",
    "ATAN2, 0, 0, null",
    "ATAN2, 0, -1, null",
    "POW, 0, 0, null",
    "POW, 0, 2, 0",
    "POW, -2, 2, null",
    "DIVIDE, 1, 0, null"
  })
  void findsRationalValues(Binary f, long a, long b, String value) {
    assertThat(String.valueOf(f.exact(Fraction.of(a), Fraction.of(b)))).isEqualTo(value);
  }

  @Test
  void knowsWhichOperationsKeepNumbersWhole() {
    assertThat(Arrays.stream(Binary.values()).filter(Binary::keepsWhole))
        .containsExactly(Binary.MULTIPLY, Binary.MIN, Binary.MAX);
  }

  private static Interval at(Binary f, double s, double t) {
    return f.range(Interval.of(s), Interval.of(t));
  }

  private static Interval linear(Binary f, Interval a, Interval b, Interval da, Interval db) {
    return f.partialLeft(a, b).multiply(da).add(f.partialRight(a, b).multiply(db));
  }
}

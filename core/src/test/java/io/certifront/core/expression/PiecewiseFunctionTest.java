package io.certifront.core.expression;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.arithmetic.Regularity;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each claim about an interval, against exact fractions at its members. */
class PiecewiseFunctionTest {
  private static final List<Rational> XS = decimals("-3", "-0.7", "0", "0.1", "2", "2.5");
  private static final List<Rational> YS = decimals("4", "0.3", "0.3", "7", "-1.1", "5");
  private static final PiecewiseLinear TABLE =
      new PiecewiseLinear(
          XS.stream().map(Coefficient::of).toList(),
          YS.stream().map(Coefficient::of).toList(),
          false);

  static Stream<PiecewiseFunction> functions() {
    return Stream.of(Jump.STEP, Jump.FLOOR, TABLE);
  }

  @ParameterizedTest
  @MethodSource("functions")
  void rangesReversesAndEnvelopesHoldEveryMember(PiecewiseFunction function) {
    Random random = new Random(1);
    PiecewiseEnvelope envelope = new PiecewiseEnvelope();
    Interval out = new Interval();
    for (int trial = 0; trial < 3000; trial++) {
      Rational x = Rational.of(BigDecimal.valueOf(random.nextInt(81) - 40L, 1));
      Rational y = value(function, x);
      double lo = x.enclosure().lo - random.nextInt(3) * random.nextInt(20) / 10.0;
      double hi = x.enclosure().hi + random.nextInt(3) * random.nextInt(20) / 10.0;
      String what = x + " in " + lo + ", " + hi;
      assertThat(function.exact(x)).as(what).isEqualTo(y);
      function.range(out, lo, trial % 10 == 0 ? Double.POSITIVE_INFINITY : hi);
      assertThat(out.lo <= y.enclosure().lo && y.enclosure().hi <= out.hi).as(what).isTrue();
      out.set(trial % 10 == 1 ? Double.NEGATIVE_INFINITY : lo, hi);
      function.narrow(out, y.enclosure().lo, y.enclosure().hi + random.nextInt(2));
      assertThat(out.lo <= x.enclosure().lo && x.enclosure().hi <= out.hi).as(what).isTrue();
      boolean negate = random.nextBoolean();
      envelope.fit(function, negate, lo, hi, lo + random.nextDouble() * (hi - lo));
      if (lo < hi) {
        Rational line =
            Rational.exactly(envelope.slope).multiply(x).add(Rational.exactly(envelope.offset));
        assertThat(line).as(what).isLessThanOrEqualTo(negate ? y.negate() : y);
      }
      if (function.regularity(lo, hi).atLeast(Regularity.CONTINUOUS) && lo < x.enclosure().lo) {
        Rational from = Rational.exactly(lo);
        Rational rise = y.add(value(function, from).negate());
        Interval chord = rise.multiply(x.add(from.negate()).reciprocal()).enclosure();
        function.derivative(out, lo, hi);
        assertThat(out.lo <= chord.lo && chord.hi <= out.hi).as(what).isTrue();
      }
    }
  }

  @Test
  void theEnvelopeOfAStepIsTheBigMInequality() {
    PiecewiseEnvelope envelope = new PiecewiseEnvelope();
    envelope.fit(Jump.STEP, false, -1, 4, 2);
    assertThat(envelope.slope).isEqualTo(0.25);
    assertThat(envelope.offset).isZero();
  }

  @Test
  void aKinkBendsTheLineOnlyWithinAnInterval() {
    Interval out = new Interval();
    TABLE.secondDerivative(out, -1, 0.05);
    assertThat(out).hasToString("[0.0, Infinity]");
    TABLE.secondDerivative(out, 0, 1);
    assertThat(out).hasToString("[-Infinity, 0.0]");
    assertThat(TABLE.regularity(0, 0)).isEqualTo(Regularity.LIPSCHITZ);
    assertThat(TABLE.regularity(0.5, 1)).isEqualTo(Regularity.SMOOTH);
  }

  private static Rational value(PiecewiseFunction function, Rational x) {
    if (function != TABLE) {
      double floor = Math.floor(x.enclosure().lo);
      return Rational.exactly(function == Jump.FLOOR ? floor : floor >= 0 ? 1 : 0);
    }
    int p = 0;
    while (p < XS.size() - 2 && x.compareTo(XS.get(p + 1)) > 0) {
      p++;
    }
    Rational share =
        x.add(XS.get(p).negate()).multiply(XS.get(p + 1).add(XS.get(p).negate()).reciprocal());
    return YS.get(p).add(share.multiply(YS.get(p + 1).add(YS.get(p).negate())));
  }

  private static List<Rational> decimals(String... texts) {
    return Stream.of(texts).map(text -> Rational.of(new BigDecimal(text))).toList();
  }
}

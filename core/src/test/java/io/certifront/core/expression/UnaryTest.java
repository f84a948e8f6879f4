package io.certifront.core.expression;

import static io.certifront.core.testing.Oracle.assertEncloses;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.testing.Oracle;
import io.certifront.core.testing.Samples;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class UnaryTest {
  static Stream<UnaryFunction> functions() {
    return Stream.<Stream<? extends UnaryFunction>>of(
            Stream.of(BuiltinFunction.values()),
            Stream.of(-1100, -4, -3, -1, 0, 1, 2, 3, 4, 7, 1101).map(IntegerPower::new),
            Stream.of(-2.5, -0.3, 0.3, 1.5, 40.25).map(c -> new RealPower(c, c)),
            Stream.of(0.75, 1.0).map(c -> new SignedPower(c, c)))
        .flatMap(functions -> functions);
  }

  @ParameterizedTest
  @MethodSource("functions")
  void everyClaimAboutAnIntervalHoldsAtItsMembers(UnaryFunction function) {
    Samples samples = new Samples(function.toString().hashCode());
    Interval out = new Interval();
    int defined = 0;
    for (int trial = 0; trial < 250; trial++) {
      double x = samples.finite();
      BigDecimal value = UnaryOracle.value(function, Oracle.real(x));
      BigDecimal slope = value == null ? null : UnaryOracle.slope(function, Oracle.real(x));
      BigDecimal curvature = slope == null ? null : UnaryOracle.curvature(function, Oracle.real(x));
      defined += value == null ? 0 : 1;
      for (int widening = 0; widening < 6; widening++) {
        Interval in = samples.around(x);
        String what = function + " at " + x + " in " + in;
        Regularity regularity = function.regularity(in.lo, in.hi);
        if (value == null) {
          assertThat(regularity).as(what).isEqualTo(Regularity.PARTIAL);
          continue;
        }
        function.range(out, in.lo, in.hi);
        assertEncloses(out, value, what);
        if (curvature == null) {
          assertThat(regularity.atLeast(Regularity.LIPSCHITZ)).as(what).isFalse();
        }
        if (slope != null && regularity.atLeast(Regularity.CONTINUOUS)) {
          function.derivative(out, in.lo, in.hi);
          assertEncloses(out, slope, "the slope of " + what);
        }
        if (curvature != null && regularity.atLeast(Regularity.CONTINUOUS)) {
          function.secondDerivative(out, in.lo, in.hi);
          assertEncloses(out, curvature, "the curvature of " + what);
        }
        Interval target = samples.around(Oracle.around(value));
        function.narrow(in, target.lo, target.hi);
        assertThat(in.contains(x)).as("%s for %s narrows to %s", what, target, in).isTrue();
      }
    }
    assertThat(defined).isGreaterThan(50);
  }

  @ParameterizedTest
  @EnumSource(
      names = {"ENTROPY", "SIGN"},
      mode = EnumSource.Mode.EXCLUDE)
  void narrowingInvertsAMonotonePiece(BuiltinFunction function) {
    Interval x = new Interval(0.1, 0.9);
    Interval target = Oracle.around(UnaryOracle.value(function, Oracle.real(0.625)));
    function.narrow(x, target.lo, target.hi);
    assertThat(x.lo).isBetween(0.625 - 1e-14, 0.625);
    assertThat(x.hi).isBetween(0.625, 0.625 + 1e-14);
  }

  @Test
  void tanIsPartialExactlyWhereAnIntervalHoldsAPole() {
    Samples samples = new Samples(6);
    for (int trial = 0; trial < 5_000; trial++) {
      Interval in = samples.interval();
      boolean pole =
          Double.isInfinite(in.hi - in.lo) || branch(in.lo).compareTo(branch(in.hi)) != 0;
      assertThat(BuiltinFunction.TAN.regularity(in.lo, in.hi))
          .as("%s", in)
          .isEqualTo(pole ? Regularity.PARTIAL : Regularity.SMOOTH);
    }
  }

  @Test
  void theKinkOfAbsHasEverySlopeAndUnboundedCurvature() {
    Interval out = new Interval();
    assertThat(BuiltinFunction.ABS.regularity(0, 1)).isEqualTo(Regularity.LIPSCHITZ);
    BuiltinFunction.ABS.derivative(out, 0, 1);
    assertThat(out).hasToString("[-1.0, 1.0]");
    BuiltinFunction.ABS.secondDerivative(out, -1, 0);
    assertThat(out).hasToString("[0.0, Infinity]");
  }

  private static BigDecimal branch(double x) {
    return Oracle.real(x).divide(Oracle.PI, 0, RoundingMode.HALF_EVEN);
  }
}

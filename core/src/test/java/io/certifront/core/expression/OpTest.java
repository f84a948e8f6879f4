package io.certifront.core.expression;

import static io.certifront.core.testing.Oracle.assertEncloses;
import static io.certifront.core.testing.Oracle.real;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.ReverseOperations;
import io.certifront.core.testing.Oracle;
import io.certifront.core.testing.Samples;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OpTest {
  @ParameterizedTest
  @EnumSource(
      names = {"CONSTANT", "VARIABLE", "APPLY"},
      mode = EnumSource.Mode.EXCLUDE)
  void rangesAndReversesKeepEveryMember(Op op) {
    Samples samples = new Samples(op.name().hashCode());
    Interval out = new Interval();
    for (int trial = 0; trial < 1_000; trial++) {
      double x = samples.finite();
      double y = samples.finite();
      BigDecimal value = value(op, real(x), real(y));
      for (int widening = 0; widening < 4; widening++) {
        Interval a = samples.around(x);
        Interval b = samples.around(y);
        String what = op + " at " + x + " in " + a + " and " + y + " in " + b;
        if (value == null) {
          assertThat(op.regularity(a.lo, a.hi, b.lo, b.hi)).as(what).isEqualTo(Regularity.PARTIAL);
          continue;
        }
        op.range(out, a.lo, a.hi, b.lo, b.hi);
        assertEncloses(out, value, what);
        Interval target = samples.around(Oracle.around(value));
        narrow(op, a, b, target);
        assertThat(a.contains(x) && b.contains(y))
            .as("%s for %s narrows to %s and %s", what, target, a, b)
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POW", "ATAN2"})
  void partialDerivativesAreEnclosedWhereSmooth(Op op) {
    Samples samples = new Samples(7);
    Interval out = new Interval();
    int smooth = 0;
    for (int trial = 0; trial < 1_000; trial++) {
      double left = samples.finite();
      double right = samples.finite();
      Interval a = samples.around(left);
      Interval b = samples.around(right);
      if (op.regularity(a.lo, a.hi, b.lo, b.hi) != Regularity.SMOOTH) {
        continue;
      }
      smooth++;
      BigDecimal x = real(left);
      BigDecimal y = real(right);
      BigDecimal radius = x.pow(2).add(y.pow(2));
      op.partial(out, true, a.lo, a.hi, b.lo, b.hi);
      assertEncloses(
          out,
          op == Op.POW
              ? y.multiply(Oracle.realPower(x, y.subtract(BigDecimal.ONE)))
              : Oracle.divide(y, radius),
          List.of(a, b));
      op.partial(out, false, a.lo, a.hi, b.lo, b.hi);
      assertEncloses(
          out,
          op == Op.POW
              ? Oracle.log(x).multiply(Oracle.realPower(x, y))
              : Oracle.divide(x.negate(), radius),
          List.of(a, b));
    }
    assertThat(smooth).isGreaterThan(200);
  }

  @ParameterizedTest
  @CsvSource({
    "ATAN2, -1, 0, -2, -1, DEFINED",
    "ATAN2, -0.0, 1, -2, -1, DEFINED",
    "ATAN2, 0, 1, 0, 1, PARTIAL",
    "ATAN2, -1, 1, 1, 2, SMOOTH",
    "POW, 0, 1, 0.5, 2, CONTINUOUS",
    "POW, 0, 1, 0, 2, PARTIAL",
    "MIN, 0, 1, 1, 2, LIPSCHITZ",
    "MAX, 0, 1, 1.5, 2, SMOOTH",
    "DIV, 1, 1, -1, -0.0, PARTIAL"
  })
  void cutsEdgesAndKinksAreToldApart(
      Op op, double al, double ah, double bl, double bh, Regularity expected) {
    assertThat(op.regularity(al, ah, bl, bh)).isEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource(names = {"MUL", "POW", "ATAN2", "MIN"})
  void aKnownValueAndOperandPinTheOtherDown(Op op) {
    Interval a = new Interval(-10, 10);
    narrow(op, a, new Interval(3, 3), Oracle.around(value(op, real(2), real(3))));
    assertThat(a.lo).isBetween(2 - 1e-13, 2.0);
    assertThat(a.hi).isBetween(2.0, 2 + 1e-13);
  }

  private static BigDecimal value(Op op, BigDecimal a, BigDecimal b) {
    return switch (op) {
      case ADD -> a.add(b);
      case SUB -> a.subtract(b);
      case MUL -> a.multiply(b);
      case DIV -> Oracle.divide(a, b);
      case NEG -> a.negate();
      case SQR -> a.pow(2);
      case POW -> Oracle.realPower(a, b);
      case ATAN2 -> Oracle.atan2(a, b);
      case MIN -> a.min(b);
      case MAX -> a.max(b);
      case CONSTANT, VARIABLE, APPLY -> throw new IllegalArgumentException(op.name());
    };
  }

  private static void narrow(Op op, Interval a, Interval b, Interval c) {
    switch (op) {
      case MUL -> {
        ReverseOperations.mul(a, b.lo, b.hi, c.lo, c.hi);
        ReverseOperations.mul(b, a.lo, a.hi, c.lo, c.hi);
      }
      case DIV -> ReverseOperations.mul(b, c.lo, c.hi, a.lo, a.hi);
      case SQR -> ReverseOperations.square(a, c.lo, c.hi);
      case POW -> {
        ReverseOperations.base(a, b.lo, b.hi, c.lo, c.hi);
        ReverseOperations.exponent(b, a.lo, a.hi, c.lo, c.hi);
      }
      case ATAN2 -> {
        ReverseOperations.ordinate(a, b.lo, b.hi, c.lo, c.hi);
        ReverseOperations.abscissa(b, a.lo, a.hi, c.lo, c.hi);
      }
      case MIN -> {
        ReverseOperations.min(a, b.lo, c.lo, c.hi);
        ReverseOperations.min(b, a.lo, c.lo, c.hi);
      }
      case MAX -> {
        ReverseOperations.max(a, b.hi, c.lo, c.hi);
        ReverseOperations.max(b, a.hi, c.lo, c.hi);
      }
      default -> {}
    }
  }
}

package io.certifront.core.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.testing.Oracle;
import io.certifront.core.testing.Samples;
import java.math.BigDecimal;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Each inverse is judged by the oracle's forward function, which rises. */
class InverseHyperbolicTest {
  @Test
  void enclosuresBracketTheInverseWithinAFewUlps() {
    Samples samples = new Samples(5);
    Interval x = new Interval();
    for (int trial = 0; trial < 400; trial++) {
      double y = samples.finite();
      Exponentials.asinh(x, y, y);
      check(x, y, Oracle::sinh);
      if (y >= 1) {
        Exponentials.acosh(x, y, y);
        check(x, y, Oracle::cosh);
      } else if (y > -1) {
        Exponentials.atanh(x, y, y);
        check(x, y, t -> Oracle.divide(Oracle.sinh(t), Oracle.cosh(t)));
      }
    }
  }

  private static void check(Interval x, double y, UnaryOperator<BigDecimal> forward) {
    assertThat(Oracle.compare(y, forward.apply(Oracle.real(x.lo))))
        .as("%s for %s", x, y)
        .isNotNegative();
    assertThat(Oracle.compare(y, forward.apply(Oracle.real(x.hi))))
        .as("%s for %s", x, y)
        .isNotPositive();
    assertThat(x.hi - x.lo).as("%s for %s", x, y).isLessThanOrEqualTo(20 * Math.ulp(x.hi));
  }
}

package io.certifront.core.arithmetic;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.testing.Samples;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class WidenedRoundingTest {
  @Test
  void holdsTheExactResultAndKeepsItsSign() {
    Samples samples = new Samples(2);
    Interval fast = new Interval();
    Interval exact = new Interval();
    for (int trial = 0; trial < 30_000; trial++) {
      Interval a = samples.interval();
      Interval b = samples.interval();
      WidenedRounding.add(fast, a.lo, a.hi, b.lo, b.hi);
      DirectedRounding.add(exact, a.lo, a.hi, b.lo, b.hi);
      check(fast, exact, a, b);
      WidenedRounding.sub(fast, a.lo, a.hi, b.lo, b.hi);
      DirectedRounding.sub(exact, a.lo, a.hi, b.lo, b.hi);
      check(fast, exact, a, b);
      WidenedRounding.div(fast, a.lo, a.hi, b.lo, b.hi);
      DirectedRounding.div(exact, a.lo, a.hi, b.lo, b.hi);
      check(fast, exact, a, b);
      WidenedRounding.sqr(fast, a.lo, a.hi);
      DirectedRounding.sqr(exact, a.lo, a.hi);
      check(fast, exact, a, a);
      WidenedRounding.mul(fast, a.lo, a.hi, b.lo, b.hi);
      DirectedRounding.mul(exact, a.lo, a.hi, b.lo, b.hi);
      check(fast, exact, a, b);
    }
  }

  @Test
  void aPowerHoldsTheExactOneAndKeepsItsSign() {
    Samples samples = new Samples(3);
    Interval fast = new Interval();
    for (int trial = 0; trial < 20_000; trial++) {
      Interval a = samples.interval();
      int n = 2 + trial % 40;
      WidenedRounding.power(fast, a.lo, a.hi, n);
      for (double x : new double[] {a.lo, a.hi, Interval.clamp(0, a.lo, a.hi)}) {
        if (!a.isEmpty()
            && Double.isFinite(x)
            && (x == 0 || Math.abs(Math.getExponent(x)) * n < 1200)) {
          BigDecimal power = new BigDecimal(x).pow(n);
          assertThat(fast.lo == NEGATIVE_INFINITY || new BigDecimal(fast.lo).compareTo(power) <= 0)
              .as("%s^%d", a, n)
              .isTrue();
          assertThat(fast.hi == POSITIVE_INFINITY || new BigDecimal(fast.hi).compareTo(power) >= 0)
              .as("%s^%d", a, n)
              .isTrue();
        }
      }
      assertThat(fast.isEmpty()).isEqualTo(a.isEmpty());
      assertThat(fast.lo >= 0 || (n % 2 == 1 && a.lo < 0)).isTrue();
    }
  }

  @Test
  void addsAProductToASum() {
    Interval sum = new Interval(1, 2);
    WidenedRounding.addProduct(sum, -1, 3, 4, 5);
    assertThat(sum.lo).isBetween(-4 - 1e-14, -4.0);
    assertThat(sum.hi).isBetween(17.0, 17 + 1e-14);
  }

  private static void check(Interval fast, Interval exact, Interval a, Interval b) {
    boolean right =
        exact.isEmpty()
            ? fast.isEmpty()
            : isJustBelow(fast.lo, exact.lo) && isJustBelow(-fast.hi, -exact.hi);
    assertThat(right).as("%s against %s, from %s and %s", fast, exact, a, b).isTrue();
  }

  private static boolean isJustBelow(double fast, double exact) {
    return fast == exact
        || (fast < exact && fast >= exact - 4 * Math.ulp(exact) && (exact < 0 || fast >= 0));
  }
}

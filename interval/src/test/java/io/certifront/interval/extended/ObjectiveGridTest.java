package io.certifront.interval.extended;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObjectiveGridTest {
  private static final String INTEGERS = "a: B, b: B, n: {bounds: [-9, 9], type: integer}";

  @Test
  void aBoundRisesAndACutoffFallsToTheGridAndNeverPastIt() {
    ObjectiveGrid grid = Formulations.of(INTEGERS, "0.3*a*b - 0.45*n + 0.07", "").grid(0);
    for (int k = -40; k <= 40; k++) {
      BigDecimal value =
          new BigDecimal("0.15").multiply(BigDecimal.valueOf(k)).add(new BigDecimal("0.07"));
      Interval near = Rational.of(value).enclosure();
      for (double room : new double[] {0, 1e-15, 0.149}) {
        Interval kept =
            new Interval(grid.atOrAbove(near.lo - room), grid.below(Math.nextUp(near.hi) + room));
        assertThat(value).isBetween(new BigDecimal(kept.lo), new BigDecimal(kept.hi));
        assertThat(kept.hi - kept.lo).isLessThan(1e-13);
      }
    }
  }

  /** The step is 0 where the optimal values may lie anywhere. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [0, 1]      | a + t      |                                 | 0
          [0, 1]      | pi*a + b   |                                 | 0
          [-99, 99]   | 3*t        | c: 2*t = a + 5*n                | 1.5
          [-inf, inf] | t          | c: 4*a*n + 6*b <= t             | 2
          [-inf, inf] | -t         | c: 4*a*n + 6*b >= t             | 2
          [0.3, inf]  | t          | c: 4*a*n + 6*b <= t             | 0
          [-inf, 9.5] | -t         | c: 4*a*n + 6*b <= t             | 0
          [-inf, inf] | t          | 'c: 4*a*n + 6*b <= t, d: t >= 0.3*n' | 0
          [-inf, inf] | t          | c: 4*a + floor(-t) <= t         | 0
          [-inf, inf] | t          | c: 4*a*t/t <= t                 | 0
          """)
  void findsTheStep(String bounds, String objective, @Nullable String constraints, double step) {
    ObjectiveGrid grid =
        Formulations.of(
                INTEGERS + ", t: " + bounds, objective, Objects.requireNonNullElse(constraints, ""))
            .grid(0);
    assertThat(grid == null ? 0 : grid.step()).isEqualTo(step);
  }
}

package io.certifront.interval.relax;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.interval.contract.Region;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectiveCutTest {
  /** The gap d must give {@code weights . (bound - d * unit) <= level} in exact arithmetic. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8, 16})
  void aGapAndASlackAreTrueAtAnyScale(int objectives) {
    SplittableRandom random = new SplittableRandom(objectives);
    Region region = new Region(0, objectives);
    Arrays.fill(region.hi, Double.POSITIVE_INFINITY);
    ObjectiveCut cut = new ObjectiveCut(0, objectives);
    int finite = 0;
    for (int trial = 0; trial < 300; trial++) {
      int decades = random.nextBoolean() ? 2 : 300;
      double[] weights = draw(random, objectives, Math.min(decades, 150));
      double[] bound = draw(random, objectives, Math.min(decades, 150));
      double[] unit = draw(random, objectives, decades);
      double level = dot(weights, bound).doubleValue() * (1 - Math.pow(10, -random.nextInt(18)));
      cut.set(weights, level);
      assertThat(new BigDecimal(cut.roughSlack(bound, region)))
          .isGreaterThanOrEqualTo(dot(weights, bound).subtract(new BigDecimal(level)));
      double gap = cut.gap(bound, region, unit, Double.POSITIVE_INFINITY);
      if (gap < Double.POSITIVE_INFINITY) {
        finite++;
        assertThat(dot(weights, bound).subtract(new BigDecimal(gap).multiply(dot(weights, unit))))
            .isLessThanOrEqualTo(new BigDecimal(level));
      }
    }
    assertThat(finite).isGreaterThan(200);
  }

  private static double[] draw(SplittableRandom random, int length, int decades) {
    double scale = Math.pow(10, random.nextInt(-decades, decades + 1));
    return random.doubles(length, 0.5, 1).map(value -> value * scale).toArray();
  }

  private static BigDecimal dot(double[] a, double[] b) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < a.length; i++) {
      sum = sum.add(new BigDecimal(a[i]).multiply(new BigDecimal(b[i])));
    }
    return sum;
  }
}

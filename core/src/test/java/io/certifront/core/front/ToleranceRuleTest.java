package io.certifront.core.front;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.dominance.Vectors;
import io.certifront.core.testing.Clouds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ToleranceRuleTest {
  @Test
  void withoutAPointOnlyTheAbsolutePartCounts() {
    assertThat(new ToleranceRule(0.1, new double[] {1, 2}).of(new Archive(2)))
        .containsExactly(1, 2);
  }

  @Test
  void oneObjectiveScalesByItsBestValue() {
    Archive archive = Clouds.archive(List.of(new double[] {-8}));
    assertThat(new ToleranceRule(0.25, new double[] {1}).of(archive)).containsExactly(2);
    assertThat(new ToleranceRule(0.25, new double[] {3}).of(archive)).containsExactly(3);
  }

  @Test
  void aFrontOfOnePointScalesByAMillionthOfItsSize() {
    Archive archive = Clouds.archive(List.of(new double[] {-2e6, 0}));
    assertThat(new ToleranceRule(1e-3, new double[] {1e-8, 1e-8}).of(archive))
        .containsExactly(new double[] {2e-3, 1e-8}, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1e-3, 0",
    "2, 1e-3, 3",
    "2, 1e-3, 100",
    "2, 1e-3, 1e5",
    "3, 1e-2, 0",
    "3, 1e-2, 3",
    "3, 1e-2, 100",
    "4, 1e-2, 100"
  })
  void tailsOfNearlyWeakOptimaDoNotInflateTheSpread(int objectives, double relative, double tail) {
    List<double[]> front = simplex(objectives);
    for (int i = 0; i < objectives; i++) {
      for (int step = 1; step <= 5 && tail > 0; step++) {
        double[] vector = Vectors.filled(objectives, -1e-9 * step);
        vector[i] = 1 + tail * step / 5;
        front.add(vector);
      }
    }
    double[] tolerance =
        new ToleranceRule(relative, Vectors.filled(objectives, 1e-8)).of(Clouds.archive(front));
    for (double value : tolerance) {
      assertThat(value / relative).isBetween(0.7, 1.25);
    }
  }

  @Test
  void theOrderInWhichPointsCameDoesNotMatter() {
    List<double[]> front = simplex(3).subList(3, 200);
    ToleranceRule rule = new ToleranceRule(0.05, Vectors.filled(3, 1e-8));
    double[] expected = rule.of(Clouds.archive(front));
    for (int seed = 0; seed < 20; seed++) {
      Collections.shuffle(front, new Random(seed));
      assertThat(rule.of(Clouds.archive(front))).containsExactly(expected);
    }
  }

  /** A front whose spread is 1 in each objective. */
  private static List<double[]> simplex(int objectives) {
    SplittableRandom random = new SplittableRandom(19);
    List<double[]> front = new ArrayList<>();
    for (int k = 0; k < 500; k++) {
      double[] weights = random.doubles(objectives).toArray();
      if (k < objectives) {
        Arrays.fill(weights, 0);
        weights[k] = 1;
      }
      double total = Arrays.stream(weights).sum();
      front.add(Arrays.stream(weights).map(weight -> weight / total).toArray());
    }
    return front;
  }
}

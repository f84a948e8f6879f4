package io.certifront.interval.lp;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.arithmetic.Rounding;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Region;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SafeBoundTest {
  private final WorkCounter counter = new WorkCounter();

  @ParameterizedTest
  @ValueSource(doubles = {20, 1e12, POSITIVE_INFINITY})
  void provesPlantedMinimaAndInfeasibility(double far) {
    int bounds = 0;
    int refutations = 0;
    for (int seed = 0; seed < 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      PlantedLp planted = new PlantedLp(random, 2 + seed / 3, 4 + seed / 2, far);
      SparseSimplex lp = planted.solver(counter);
      SafeBound safe = new SafeBound(lp, counter);
      lp.solve();
      double bound = safe.lowerBound();
      assertThat(bound).isLessThanOrEqualTo(planted.minimum);
      bounds += bound > planted.minimum - 1e-6 ? 1 : 0;
      lp.addRow(planted.objectiveBelowMinimum());
      lp.solve();
      refutations += safe.lowerBound() == POSITIVE_INFINITY ? 1 : 0;
    }
    assertThat(bounds).isEqualTo(200);
    assertThat(refutations).isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, POSITIVE_INFINITY})
  void keepsTheOptimumAfterAnyNumberOfPivots(double far) {
    int changes = 0;
    for (int seed = 0; seed < 100; seed++) {
      PlantedLp planted = new PlantedLp(new SplittableRandom(seed), 20, 25, far);
      SparseSimplex lp = planted.solver(counter);
      SafeBound safe = new SafeBound(lp, counter);
      ReducedCosts costs = new ReducedCosts(20);
      Region kept = new Region(20, 0);
      Arrays.setAll(kept.box, end -> (end % 2 == 0 ? planted.lower : planted.upper)[end / 2]);
      for (int step = 0; step < 12; step++) {
        lp.solve(3, POSITIVE_INFINITY);
        assertThat(safe.lowerBound()).isLessThanOrEqualTo(planted.minimum);
        double[] before = kept.box.clone();
        costs.read(safe);
        assertThat(costs.tighten(planted.minimum, kept::narrow)).isTrue();
        changes += (int) IntStream.range(0, 40).filter(end -> kept.box[end] != before[end]).count();
      }
      assertThat(kept.contains(planted.point)).isTrue();
    }
    assertThat(changes).isGreaterThan(300);
  }

  @ParameterizedTest
  @CsvSource({"5, 100", "20, 90", "480, 0"})
  void staysTrueOnBadlyScaledPrograms(int maxExponent, int minTight) {
    int tight = 0;
    for (int seed = 0; seed < 100; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      PlantedLp planted = new PlantedLp(random, 30, 40, seed % 2 == 0 ? 20 : POSITIVE_INFINITY);
      planted.distort(random, maxExponent);
      SparseSimplex lp = planted.solver(counter);
      lp.solve();
      double bound = new SafeBound(lp, counter).lowerBound();
      assertThat(bound).isLessThanOrEqualTo(planted.minimum);
      tight += bound > planted.minimum - 1e-4 ? 1 : 0;
    }
    assertThat(tight).isGreaterThanOrEqualTo(minTight);
  }

  @Test
  void coversEveryCoefficientOfAFreeColumn() {
    SparseSimplex lp = new SparseSimplex(2, counter);
    lp.setBounds(1, 6, 12);
    lp.setObjective(0, 1);
    lp.addRow(new RowBuilder().add(0, 2, 3).add(1, -1).build(0, 0));
    lp.solve();
    assertThat(new SafeBound(lp, counter).lowerBound()).isBetween(1.7, 2.0);
  }

  /** Differences of columns with no upper bound: all can grow together at no cost. */
  @Test
  void boundsAnObjectiveThatIsConstantAlongARay() {
    for (int seed = 0; seed < 50; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      SparseSimplex lp = new SparseSimplex(9, counter);
      lp.setBounds(new double[9], Vectors.filled(9, POSITIVE_INFINITY));
      lp.setBounds(8, 0, 1000);
      lp.setObjective(8, 1);
      RowBuilder sum = new RowBuilder().add(8, 3);
      double total = 0;
      for (int j = 0; j < 7; j++) {
        int weight = random.nextInt(1, 9);
        int distance = random.nextInt(1, 9);
        lp.addRow(new RowBuilder().add(j + 1, 1).add(j, -1).atLeast(distance));
        sum.add(j + 1, -weight).add(j, weight);
        total += weight * distance;
      }
      lp.addRow(sum.atLeast(0));
      lp.solve();
      assertThat(new SafeBound(lp, counter).lowerBound())
          .isBetween(total / 3 - 1e-6, Rounding.divDown(total, 3));
    }
  }

  @Test
  void boundsOverOtherColumnBounds() {
    SparseSimplex lp = new SparseSimplex(2, counter);
    lp.setBounds(new double[] {0, 0}, new double[] {10, 1});
    lp.setObjective(0, 1);
    lp.addRow(new RowBuilder().add(0, 1).add(1, 2).atLeast(5));
    lp.solve();
    SafeBound safe = new SafeBound(lp, counter);
    assertThat(safe.lowerBound()).isEqualTo(3);
    assertThat(safe.lowerBound(new double[] {0, 0}, new double[] {10, 0})).isEqualTo(5);
    assertThat(safe.reducedCostLow(1)).isEqualTo(-2);
    assertThat(safe.reducedCostHigh(1)).isEqualTo(-2);
  }

  @Test
  void aSlopeBelowTheSolversToleranceGivesNoBound() {
    SparseSimplex lp = new SparseSimplex(2, counter);
    lp.setBounds(0, 0, 1);
    lp.setObjective(0, 1);
    lp.setObjective(1, 1e-14);
    assertThat(lp.solve()).isEqualTo(LpStatus.OPTIMAL);
    assertThat(new SafeBound(lp, counter).lowerBound()).isEqualTo(NEGATIVE_INFINITY);
  }

  @Test
  void nearlyParallelRowsThatMeetFarOutAreNotRefuted() {
    SparseSimplex lp = new SparseSimplex(2, counter);
    lp.addRow(new RowBuilder().add(0, 1).add(1, -1).atLeast(1));
    lp.addRow(new RowBuilder().add(0, 1).add(1, -Math.nextUp(1.0)).atMost(0));
    assertThat(lp.solve()).isEqualTo(LpStatus.INFEASIBLE);
    assertThat(new SafeBound(lp, counter).lowerBound()).isEqualTo(NEGATIVE_INFINITY);
  }
}

package io.certifront.core.indicator;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.dominance.Vectors;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndicatorsTest {
  private static final double[] ONES = {1, 1};

  private final Random random = new Random(7);

  @Test
  void hypervolumesWorkedOutOnPaper() {
    assertThat(Hypervolume.exact(List.of(), v(4, 4))).isZero();
    assertThat(Hypervolume.exact(List.of(v(3), v(1)), v(4))).isEqualTo(3);
    assertThat(Hypervolume.exact(List.of(v(1, 2)), v(4, 4))).isEqualTo(3 * 2);
    // A staircase, with a repeat, a dominated point and one beyond the corner.
    List<double[]> stairs = List.of(v(1, 3), v(2, 2), v(3, 1), v(2, 2), v(3, 3), v(0, 5));
    assertThat(Hypervolume.exact(stairs, v(4, 4))).isEqualTo(1 + 2 + 3);
    // Three boxes of volume 2 that share one unit cube.
    List<double[]> tripod = List.of(v(0, 1, 1), v(1, 0, 1), v(1, 1, 0));
    assertThat(Hypervolume.exact(tripod, v(2, 2, 2))).isEqualTo(3 * 2 - 2);
    assertThat(Hypervolume.exact(List.of(v(0, 0, 1, 1), v(1, 1, 0, 0)), v(2, 2, 2, 2)))
        .isEqualTo(4 + 4 - 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5})
  void theHypervolumeOfWholeVectorsCountsTheirCells(int objectives) {
    int side = 5;
    for (int round = 0; round < 20; round++) {
      List<double[]> vectors =
          Stream.generate(() -> random.ints(objectives, 0, side).asDoubleStream().toArray())
              .limit(12)
              .toList();
      int cells = 0;
      for (int code = 0; code < Math.pow(side, objectives); code++) {
        double[] cell = new double[objectives];
        for (int i = 0, rest = code; i < objectives; i++, rest /= side) {
          cell[i] = rest % side;
        }
        cells += vectors.stream().anyMatch(vector -> Vectors.atMost(vector, cell)) ? 1 : 0;
      }
      assertThat(Hypervolume.exact(vectors, Vectors.filled(objectives, side))).isEqualTo(cells);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aBetterPointNeverLowersTheHypervolumeEvenByRounding(int objectives) {
    double[] corner = Vectors.filled(objectives, 1.1);
    List<double[]> vectors = new ArrayList<>(cloud(objectives, 10));
    double volume = Hypervolume.exact(vectors, corner);
    for (int step = 0; step < 60; step++) {
      double[] better = vectors.get(random.nextInt(vectors.size())).clone();
      int i = random.nextInt(objectives);
      better[i] = step % 3 == 0 ? 0.9 * better[i] : Math.nextDown(better[i]);
      vectors.add(better);
      double next = Hypervolume.exact(vectors, corner);
      assertThat(next).isGreaterThanOrEqualTo(volume);
      volume = next;
    }
  }

  @Test
  void theSampledHypervolumeIsCloseAndGrowsToo() {
    double[] corner = Vectors.filled(5, 1.1);
    List<double[]> vectors = cloud(5, 25);
    double sampled = Hypervolume.sampled(vectors, corner);
    assertThat(sampled).isCloseTo(Hypervolume.exact(vectors, corner), within(0.005));
    assertThat(Hypervolume.sampled(vectors.subList(0, 24), corner)).isLessThanOrEqualTo(sampled);
  }

  @Test
  void distancesWorkedOutOnPaper() {
    List<double[]> reference = List.of(v(0, 4), v(1, 1), v(4, 0));
    IndexedFront one = new IndexedFront(2, List.of(v(4, 5)));
    assertThat(one.igdPlus(reference, ONES)).isCloseTo((Math.sqrt(17) + 5 + 5) / 3, within(1e-15));
    assertThat(one.epsilon(reference, ONES)).isEqualTo(5);
    assertThat(one.epsilon(reference, v(1, 10))).isEqualTo(4);
    // Being better in an objective is no distance.
    IndexedFront ends = new IndexedFront(2, List.of(v(0, 3), v(3, 0)));
    assertThat(ends.igdPlus(reference, ONES)).isEqualTo(2.0 / 3);
    assertThat(ends.epsilon(reference, ONES)).isEqualTo(2);
    assertThat(new IndexedFront(2, List.of()).igdPlus(reference, ONES))
        .isEqualTo(POSITIVE_INFINITY);
    assertThat(new IndexedFront(2, List.of()).epsilon(reference, ONES))
        .isEqualTo(POSITIVE_INFINITY);
  }

  @Test
  void igdPlusAgreesWithItsDefinition() {
    List<double[]> front = cloud(3, 200);
    List<double[]> reference = cloud(3, 100);
    reference.forEach(vector -> vector[0] -= 0.5);
    double[] unit = {1, 0.5, 3};
    double sum = 0;
    for (double[] z : reference) {
      double least = POSITIVE_INFINITY;
      for (double[] a : front) {
        double squares = 0;
        for (int i = 0; i < 3; i++) {
          squares += Math.pow(Math.max(0, a[i] - z[i]) / unit[i], 2);
        }
        least = Math.min(least, Math.sqrt(squares));
      }
      sum += least;
    }
    assertThat(new IndexedFront(3, front).igdPlus(reference, unit))
        .isCloseTo(sum / 100, within(1e-14));
  }

  @Test
  void aFrontOfOnePointStillHasAScale() {
    List<double[]> best = List.of(v(0, -10));
    List<double[]> worse = List.of(v(0.5, -9));
    ReferenceFront yardstick = new ReferenceFront(2, List.of(best, worse));
    assertThat(yardstick.unit()).containsExactly(1, 10);
    assertThat(yardstick.hypervolume(best)).isCloseTo(1.21, within(1e-15));
    assertThat(yardstick.hypervolume(worse)).isCloseTo(0.6 * 1.0, within(1e-15));
    assertThat(yardstick.igdPlus(new IndexedFront(2, best))).isZero();
    assertThat(yardstick.epsilon(new IndexedFront(2, worse))).isEqualTo(0.5);
  }

  @Test
  void theProvedDistanceTakesTheBestBoundAndRoundsUp() {
    List<double[]> points = List.of(v(0, 3), v(3, 0));
    ReferenceFront yardstick = new ReferenceFront(2, List.of(points));
    IndexedFront front = new IndexedFront(2, points);
    List<double[]> none = List.of(v(NEGATIVE_INFINITY, 0));
    List<double[]> loose = List.of(v(0, 0));
    List<double[]> tight = List.of(v(0, 2), v(2, 0));
    assertThat(yardstick.provedDistance(front, List.of())).isEqualTo(POSITIVE_INFINITY);
    assertThat(yardstick.provedDistance(front, List.of(none))).isEqualTo(POSITIVE_INFINITY);
    double third = yardstick.provedDistance(front, List.of(none, loose, tight, loose));
    assertThat(third).isCloseTo(1.0 / 3, within(1e-15));
    assertThat(new BigDecimal(third).multiply(BigDecimal.valueOf(3))).isGreaterThan(BigDecimal.ONE);
  }

  private List<double[]> cloud(int objectives, int size) {
    return Stream.generate(() -> random.doubles(objectives).toArray()).limit(size).toList();
  }

  private static double[] v(double... coordinates) {
    return coordinates;
  }
}

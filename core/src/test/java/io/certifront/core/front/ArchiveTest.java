package io.certifront.core.front;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.testing.Clouds;
import io.certifront.core.testing.Problems;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void keepsExactlyTheMinimalPoints(int objectives) {
    Function<double[], CertifiedPoint> maker = Problems.pointMaker(objectives);
    Archive archive = new Archive(objectives);
    List<double[]> minimal = new ArrayList<>();
    double[] unit = Clouds.unit(objectives);
    for (double[] vector : Clouds.sinking(objectives, 800, 12)) {
      assertThat(archive.gain(vector, unit)).isEqualTo(Clouds.distance(vector, minimal, unit));
      int before = minimal.size();
      boolean added = Clouds.addMinimal(minimal, vector);
      assertThat(archive.wouldReplace(vector)).isEqualTo(added && minimal.size() <= before);
      assertThat(archive.add(maker.apply(vector))).isEqualTo(added);
    }
    assertThat(Clouds.worsts(archive)).containsExactlyElementsOf(minimal);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void theGapIsTheFarthestBoundVectorsDistance(int objectives) {
    Archive archive = Clouds.archive(Clouds.sinking(objectives, 300, 13));
    List<double[]> bound = Clouds.sinking(objectives, 100, 14);
    bound.forEach(vector -> vector[0] -= 5);
    double[] unit = Clouds.unit(objectives);
    List<double[]> points = Clouds.worsts(archive);
    double farthest =
        bound.stream()
            .mapToDouble(vector -> Clouds.distance(vector, points, unit))
            .max()
            .orElseThrow();
    assertThat(archive.gap(bound, unit)).isPositive().isEqualTo(farthest);
  }

  @Test
  void theGapRoundsUpAndIsInfiniteWithoutAProof() {
    Archive archive = Clouds.archive(List.of(new double[] {1, 0}));
    double[] three = {3, 3};
    assertThat(archive.gap(List.of(new double[] {0, 0}), three)).isEqualTo(Math.nextUp(1.0 / 3));
    assertThat(archive.gap(List.of(new double[] {-1e-30, 0}), new double[] {1, 1}))
        .isGreaterThan(1);
    assertThat(archive.gap(List.of(new double[] {1, 5}), new double[] {0, 0})).isZero();
    assertThat(archive.gap(List.of(new double[] {0, 0}), new double[] {0, 1})).isInfinite();
    assertThat(archive.gap(List.of(new double[] {1, NEGATIVE_INFINITY}), three)).isInfinite();
    assertThat(new Archive(2).gap(List.of(three), three)).isInfinite();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void thinningMatchesEveryPointAndKeepsTheExtremes(int objectives) {
    Archive archive = Clouds.archive(Clouds.sinking(objectives, 800, 15));
    double[] unit = Clouds.unit(objectives);
    Archive thinned = archive.thinned(8, unit);
    assertThat(thinned.size()).isLessThan(archive.size() / 2);
    assertThat(archive.points()).containsAll(thinned.points());
    List<double[]> kept = Clouds.worsts(thinned);
    for (double[] vector : Clouds.worsts(archive)) {
      assertThat(Clouds.distance(vector, kept, unit)).isLessThanOrEqualTo(8);
    }
    for (int i = 0; i < objectives; i++) {
      assertThat(thinned.index().min(i)).isEqualTo(archive.index().min(i));
    }
  }
}

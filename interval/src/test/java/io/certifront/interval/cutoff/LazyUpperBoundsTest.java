package io.certifront.interval.cutoff;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.work.StopSignal;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LazyUpperBoundsTest {
  private final CertifiedPoint anyPoint =
      new Certifier(RandomProblems.compile("{variables: {x: [0, 1]}, minimize: x}"))
          .certify(new double[] {0}, Source.SEARCH);

  /** On a coarse grid, so that ties abound. Cutoffs come both before and after the box. */
  @ParameterizedTest
  @ValueSource(ints = {2, 4, 5, 6})
  void aVectorOfTheBoxIsBelowABoundUnlessItIsCutOffOrClosed(int objectives) {
    SplittableRandom random = new SplittableRandom(objectives);
    List<LocalUpperBound> found = new ArrayList<>();
    for (int round = 0; round < 100; round++) {
      LazyUpperBounds bounds = new LazyUpperBounds(objectives, new WorkCounter());
      List<double[]> cutoffs = new ArrayList<>();
      double[] lo = random.ints(objectives, -1, 3).asDoubleStream().toArray();
      double[] hi = random.ints(objectives, 5, 10).asDoubleStream().toArray();
      double level = random.nextInt(5 * objectives);
      Predicate<double[]> isClosed = vector -> Arrays.stream(vector).sum() <= level;
      for (int c = 0; c < 40; c++) {
        cutoffs.add(random.ints(objectives, 0, 9).asDoubleStream().toArray());
        bounds.add(cutoffs.get(c), anyPoint);
        if (c >= 25 && c % 4 == 3) {
          bounds.update(lo, hi, isClosed, found);
        }
      }
      for (int probe = 0; probe < 200; probe++) {
        double[] vector = new double[objectives];
        Arrays.setAll(vector, f -> random.nextInt((int) lo[f], (int) hi[f] + 1));
        boolean cutOff = cutoffs.stream().anyMatch(cutoff -> Vectors.atMost(cutoff, vector));
        boolean covered = found.stream().anyMatch(bound -> Vectors.below(vector, bound.key()));
        assertThat(cutOff ? !covered : covered || isClosed.test(vector)).isTrue();
        assertThat(bounds.maxAmongAbove(vector, 0) == Double.NEGATIVE_INFINITY).isEqualTo(cutOff);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 6})
  void withoutTiesItHasTheBoundsOfTheStoredSet(int objectives) {
    SplittableRandom random = new SplittableRandom(objectives);
    SearchRegion lazy = new LazyUpperBounds(objectives, new WorkCounter());
    SearchRegion stored = new LocalUpperBoundSet(objectives, StopSignal.NEVER);
    for (int c = 0; c < 60; c++) {
      double[] cutoff = random.doubles(objectives).toArray();
      lazy.add(cutoff, anyPoint);
      stored.add(cutoff, anyPoint);
    }
    for (int probe = 0; probe < 20; probe++) {
      double[] vector = random.doubles(objectives, -0.1, 0.4).toArray();
      assertThat(keysAbove(lazy, vector)).isEqualTo(keysAbove(stored, vector));
      assertThat(lazy.maxAmongAbove(vector, 1)).isEqualTo(stored.maxAmongAbove(vector, 1));
    }
  }

  @Test
  void aStoppedExpansionStillCoversTheBox() {
    SplittableRandom random = new SplittableRandom(1);
    SearchRegion bounds = new LazyUpperBounds(8, new WorkCounter(() -> true));
    for (int c = 0; c < 200; c++) {
      bounds.add(random.doubles(8).toArray(), anyPoint);
    }
    List<LocalUpperBound> found = new ArrayList<>();
    bounds.collectAbove(new double[8], found);

    assertThat(found).hasSizeLessThan(2000);
    for (int probe = 0; probe < 500; probe++) {
      double[] vector = random.doubles(8).toArray();
      assertThat(
              bounds.maxAmongAbove(vector, 0) == Double.NEGATIVE_INFINITY
                  || found.stream().anyMatch(bound -> Vectors.below(vector, bound.key())))
          .isTrue();
    }
  }

  private static List<String> keysAbove(SearchRegion bounds, double[] vector) {
    List<LocalUpperBound> found = new ArrayList<>();
    bounds.collectAbove(vector, found);
    return found.stream().map(bound -> Arrays.toString(bound.key())).sorted().toList();
  }
}

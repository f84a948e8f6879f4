package io.certifront.interval.cutoff;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.work.StopSignal;
import io.certifront.interval.RandomProblems;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalUpperBoundSetTest {
  private final CertifiedPoint anyPoint =
      new Certifier(RandomProblems.compile("{variables: {x: [0, 1]}, minimize: x}"))
          .certify(new double[] {0}, Source.SEARCH);

  @Test
  void aStoppedInsertionLeavesTheSetAsItWas() {
    boolean[] stopped = {false};
    LocalUpperBoundSet upperBounds = new LocalUpperBoundSet(2, () -> stopped[0]);
    for (int c = 1; c <= 100; c++) {
      upperBounds.add(new double[] {c, 101 - c}, anyPoint);
    }
    stopped[0] = true;
    upperBounds.add(new double[] {0, 0}, anyPoint);

    List<LocalUpperBound> found = new ArrayList<>();
    upperBounds.collectAbove(new double[] {0, 0}, found);
    assertThat(found).hasSize(101).noneMatch(LocalUpperBound::isRemoved);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5})
  void anUpdatedListHoldsWhatAFreshOneWould(int objectives) {
    SplittableRandom random = new SplittableRandom(objectives);
    LocalUpperBoundSet upperBounds = new LocalUpperBoundSet(objectives, StopSignal.NEVER);
    double[] vector = Vectors.filled(objectives, 3);
    List<List<LocalUpperBound>> lists = List.of(new ArrayList<>(), new ArrayList<>());
    List<LocalUpperBound> fresh = new ArrayList<>();
    for (int step = 0; step < 600; step++) {
      if (random.nextInt(20) == 0) {
        upperBounds.clear();
      }
      upperBounds.add(random.ints(objectives, 0, 30).asDoubleStream().toArray(), anyPoint);
      if (random.nextBoolean()) {
        List<LocalUpperBound> list = lists.get(random.nextInt(8) == 0 ? 1 : 0);
        upperBounds.update(vector, Vectors.filled(objectives, 99), key -> false, list);
        upperBounds.collectAbove(vector, fresh);
        assertThat(list).containsExactlyInAnyOrderElementsOf(fresh);
      }
    }
  }

  /** On a coarse grid, so that ties abound. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void eachVectorIsCutOffOrBelowABoundAndNoBoundIsRedundant(int objectives) {
    SplittableRandom random = new SplittableRandom(objectives);
    List<LocalUpperBound> found = new ArrayList<>();
    for (int round = 0; round < 60; round++) {
      LocalUpperBoundSet upperBounds = new LocalUpperBoundSet(objectives, StopSignal.NEVER);
      List<double[]> cutoffs = new ArrayList<>();
      for (int c = 0; c < 25; c++) {
        cutoffs.add(random.ints(objectives, 0, 9).asDoubleStream().toArray());
        upperBounds.add(cutoffs.get(c), anyPoint);
      }
      for (int probe = 0; probe < 200; probe++) {
        double[] vector = random.ints(objectives, -1, 10).asDoubleStream().toArray();
        upperBounds.collectAbove(vector, found);
        assertThat(found.isEmpty())
            .isEqualTo(cutoffs.stream().anyMatch(cutoff -> Vectors.atMost(cutoff, vector)));
      }
      upperBounds.collectAbove(Vectors.filled(objectives, -1), found);
      for (LocalUpperBound bound : found) {
        assertThat(found).filteredOn(other -> Vectors.atMost(bound.key(), other.key())).hasSize(1);
      }
    }
  }
}

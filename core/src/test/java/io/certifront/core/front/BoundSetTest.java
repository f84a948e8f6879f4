package io.certifront.core.front;

import static java.lang.Double.NEGATIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.testing.Clouds;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoundSetTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void keepsExactlyTheMinimalVectors(int objectives) {
    BoundSet set = new BoundSet(objectives);
    List<double[]> minimal = new ArrayList<>();
    double[] unit = Clouds.unit(objectives);
    for (double[] vector : Clouds.sinking(objectives, 800, 16)) {
      assertThat(set.gap(vector, unit)).isEqualTo(Clouds.distance(vector, minimal, unit));
      assertThat(set.covers(vector)).isNotEqualTo(Clouds.addMinimal(minimal, vector));
      set.add(vector);
    }
    assertThat(set.vectors()).containsExactlyElementsOf(minimal);
  }

  @Test
  void copiesItsVectorsAndTakesUnboundedOnes() {
    BoundSet set = new BoundSet(2);
    double[] vector = {NEGATIVE_INFINITY, 1};
    set.add(new double[] {0, 2});
    set.add(vector);
    vector[1] = 9;
    assertThat(set.vectors()).containsExactly(new double[] {NEGATIVE_INFINITY, 1});
  }
}

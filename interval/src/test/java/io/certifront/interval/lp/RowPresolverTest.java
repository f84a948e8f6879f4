package io.certifront.interval.lp;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.work.WorkCounter;
import java.util.List;
import org.junit.jupiter.api.Test;

class RowPresolverTest {
  private final double[] lower = {0, 0, 0, 2};
  private final double[] upper = {4, 4, 4, 2};

  @Test
  void aRowOfOneFreeColumnBecomesABound() {
    assertThat(reduce(row(2, 0, 0, 1).atMost(8))).isEmpty();
    assertThat(upper).containsExactly(3, 4, 4, 2);
  }

  @Test
  void aFixedColumnMovesToTheSide() {
    assertThat(reduce(row(1, 1, 0, 3).atMost(9)).get(0))
        .hasToString("-Infinity <= 1.0 x0 + 1.0 x1 <= 3.0");
  }

  @Test
  void onlyARowThatTheBoundsImplyIsDropped() {
    Row needed = row(1, -1, 0, 0).build(-3.9, 4);
    assertThat(reduce(row(1, 1, 1, 0).build(0, 12), needed)).containsExactly(needed);
  }

  @Test
  void parallelRowsBecomeOne() {
    List<Row> rows =
        reduce(row(1, 2, 0, 0).atMost(5), row(-2, -4, 0, 0).atMost(-2), row(4, 8, 0, 0).atMost(12));
    assertThat(rows).singleElement().hasToString("1.0 <= 1.0 x0 + 2.0 x1 <= 3.0");
  }

  @Test
  void rowsThatAreNearlyParallelOrContradictEachOtherStay() {
    assertThat(reduce(row(1, 2, 0, 0).atMost(5), row(1, 2 + 1e-12, 0, 0).atMost(4))).hasSize(2);
    assertThat(reduce(row(1, 2, 0, 0).atMost(3), row(1, 2, 0, 0).atLeast(4))).hasSize(2);
    assertThat(reduce(row(1, 0, 0, 0).atLeast(5))).hasSize(1);
  }

  private List<Row> reduce(Row... rows) {
    return new RowPresolver(lower, upper, 4, new WorkCounter()).reduce(List.of(rows));
  }

  private static RowBuilder row(double... coefficients) {
    RowBuilder row = new RowBuilder();
    for (int c = 0; c < coefficients.length; c++) {
      row.add(c, coefficients[c]);
    }
    return row;
  }
}

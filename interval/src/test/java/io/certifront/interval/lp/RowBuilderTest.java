package io.certifront.interval.lp;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RowBuilderTest {
  private final RowBuilder builder = new RowBuilder();

  @Test
  void mergesSortsAndDropsCancelledTerms() {
    Row row =
        builder.add(40, 1).add(2, 3).add(7, 5).add(40, 0.5).add(7, -5).addConstant(1).atMost(4);
    assertThat(row).hasToString("-Infinity <= 3.0 x2 + 1.5 x40 <= 3.0");
    assertThat(row.isExact()).isTrue();
    assertThat(builder.add(2, 1).atLeast(0)).hasToString("0.0 <= 1.0 x2 <= Infinity");
  }

  @Test
  void roundsInexactSumsOutward() {
    Row row = builder.add(0, 1).add(0, 1e-30).addConstant(1e-30).build(1, 1);
    assertThat(new double[] {row.low(0), row.high(0), row.lower(), row.upper()})
        .containsExactly(1, Math.nextUp(1.0), Math.nextDown(1.0), 1);
  }

  @Test
  void aRowWithAnUnusableNumberSaysNothing() {
    assertThat(builder.add(0, Double.NaN).atMost(0).isFree()).isTrue();
    assertThat(builder.add(0, 1e308).add(0, 1e308).atMost(0).isFree()).isTrue();
    assertThat(builder.add(0, 1).addConstant(POSITIVE_INFINITY).atMost(0).isFree()).isTrue();
    assertThat(builder.add(0, 1).atMost(Double.NaN).isFree()).isTrue();
  }

  @Test
  void movesFixedAndTinyTermsOnlyWhereTheSideStaysFinite() {
    double[] lower = {0, 2, -4, 0};
    double[] upper = {1, 2, POSITIVE_INFINITY, POSITIVE_INFINITY};
    builder.add(0, 1).add(1, 3).add(2, 0x1p-40).add(3, -0x1p-40);
    Row row = builder.buildWithin(-POSITIVE_INFINITY, 7, lower, upper);
    assertThat(new int[] {row.size(), row.column(0), row.column(1)}).containsExactly(2, 0, 3);
    assertThat(row.upper()).isEqualTo(1 + 0x1p-38);
  }
}

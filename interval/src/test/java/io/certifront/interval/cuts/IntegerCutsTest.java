package io.certifront.interval.cuts;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.dominance.Vectors;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.RowBuilder;
import io.certifront.interval.lp.Separator;
import io.certifront.interval.lp.SparseSimplex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IntegerCutsTest {
  private static final int PROBLEMS = Integer.getInteger("certifront.problems", 600) / 6;

  private final WorkCounter counter = new WorkCounter();

  enum Kind {
    GOMORY,
    MIXED_INTEGER_ROUNDING,
    KNAPSACK_COVER,
    FLOW_COVER,
    CLIQUE
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void cutsOffThePointAndNoFeasibleOne(Kind kind) {
    int found = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      SmallMip mip = new SmallMip(random);
      LpSolver lp = solver(mip.rows, mip.lower, mip.upper);
      for (int round = 0; round < 6; round++) {
        for (int j = 0; j < SmallMip.COLUMNS && round % 3 == 0; j++) {
          lp.setObjective(j, random.nextInt(-9, 4));
        }
        lp.solve();
        for (Row cut : separate(kind, lp, mip.integer, lp.primal(), mip.lower, mip.upper)) {
          assertThat(cut.violation(lp.primal())).isPositive();
          assertThat(mip.isValid(cut)).as(() -> cut + " of " + mip.rows).isTrue();
          lp.addRow(cut);
          found++;
        }
      }
    }
    assertThat(found).isGreaterThan(PROBLEMS / 10);
  }

  @Test
  void tightenedRowsKeepEveryFeasiblePoint() {
    int changed = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      SmallMip mip = new SmallMip(new SplittableRandom(seed));
      for (Row row : mip.rows) {
        Row tightened = CoefficientTightening.tighten(row, mip.integer, mip.lower, mip.upper);
        assertThat(mip.isValid(tightened)).as(() -> tightened + " of " + row).isTrue();
        changed += tightened.equals(row) ? 0 : 1;
      }
    }
    assertThat(changed).isGreaterThan(PROBLEMS / 10);
  }

  @Test
  void shrinksABigM() {
    Row row = new RowBuilder().add(0, -1).add(1, 1e6).atLeast(0);
    boolean[] integer = {false, true};
    assertThat(CoefficientTightening.tighten(row, integer, new double[2], new double[] {7, 1}))
        .hasToString("0.0 <= -1.0 x0 + 7.0 x1 <= Infinity");
  }

  @Test
  void liftsACover() {
    Row row = new RowBuilder().add(0, 5).add(1, 5).add(2, 5).add(3, 11).atMost(12);
    assertThat(binaryCuts(Kind.KNAPSACK_COVER, List.of(row), 0.8, 0.8, 0.8, 0))
        .containsExactly("-Infinity <= 1.0 x0 + 1.0 x1 + 1.0 x2 + 2.0 x3 <= 2.0");
  }

  @Test
  void joinsPairsIntoAClique() {
    List<Row> pairs =
        IntStream.range(0, 3)
            .mapToObj(j -> new RowBuilder().add(j, 3).add((j + 1) % 3, 4).atMost(5))
            .toList();
    assertThat(binaryCuts(Kind.CLIQUE, pairs, 0.5, 0.5, 0.5))
        .containsExactly("-Infinity <= 1.0 x0 + 1.0 x1 + 1.0 x2 <= 1.0");
  }

  /** Two arcs of capacity 6 into a node that takes 10 give {@code x0 + x1 <= 2 + 4 y0 + 4 y1}. */
  @Test
  void findsAFlowCover() {
    double[] upper = {6, 6, 1, 1};
    List<Row> rows =
        List.of(
            new RowBuilder().add(0, 1).add(1, 1).atMost(10),
            new RowBuilder().add(0, 1).add(2, -6).atMost(0),
            new RowBuilder().add(1, 1).add(3, -6).atMost(0));
    LpSolver lp = solver(rows, new double[4], upper);
    boolean[] integer = {false, false, true, true};
    double[] point = {5, 5, 5 / 6.0, 5 / 6.0};
    assertThat(separate(Kind.FLOW_COVER, lp, integer, point, new double[4], upper))
        .map(Row::toString)
        .containsOnly("-Infinity <= 1.0 x0 + 1.0 x1 + -4.0 x2 + -4.0 x3 <= 2.0");
  }

  @Test
  void switchesAnImpliedBound() {
    double[] upper = {1, 10};
    Implications implications =
        new Implications(List.of(), new boolean[] {true, false}, new double[2], upper, counter);
    implications.add(0, false, 1, 0, 3);
    List<Row> cuts = new ArrayList<>();
    implications.separate(new double[] {0.5, 8}, new double[2], upper, cuts::add);
    assertThat(cuts).map(Row::toString).containsExactly("-Infinity <= -7.0 x0 + 1.0 x1 <= 3.0");
  }

  @Test
  void selectsTheDeepestOfParallelCuts() {
    Row shallow = new RowBuilder().add(0, 2).atMost(1);
    Row deep = new RowBuilder().add(0, 1).atMost(0);
    Row across = new RowBuilder().add(1, 1).atMost(0.7);
    Row satisfied = new RowBuilder().add(0, 1).add(1, -1).atMost(1);
    assertThat(
            new CutSelector(2, counter)
                .select(List.of(shallow, across, satisfied, deep), new double[] {1, 1}, 9))
        .containsExactly(deep, across);
  }

  @Test
  void thePoolReturnsAViolatedCutOnce() {
    CutPool pool = new CutPool(counter);
    Row cut = new RowBuilder().add(0, 1).atMost(1);
    pool.add(cut);
    pool.add(cut);
    List<Row> found = new ArrayList<>();
    List<Integer> counts = new ArrayList<>();
    for (double x : new double[] {0, 2, 2}) {
      pool.separate(new double[] {x}, new double[] {0}, new double[] {2}, found::add);
      counts.add(found.size());
    }
    assertThat(counts).containsExactly(0, 1, 1);
  }

  private List<String> binaryCuts(Kind kind, List<Row> rows, double... point) {
    double[] lower = new double[point.length];
    double[] upper = Vectors.filled(point.length, 1);
    boolean[] integer = new boolean[point.length];
    Arrays.fill(integer, true);
    return separate(kind, solver(rows, lower, upper), integer, point, lower, upper).stream()
        .map(Row::toString)
        .toList();
  }

  private LpSolver solver(List<Row> rows, double[] lower, double[] upper) {
    LpSolver lp = new SparseSimplex(lower.length, counter);
    lp.setBounds(lower, upper);
    rows.forEach(lp::addRow);
    return lp;
  }

  private List<Row> separate(
      Kind kind, LpSolver lp, boolean[] integer, double[] point, double[] lower, double[] upper) {
    Function<KnapsackRounding, Separator> only =
        rounding -> new AggregationSeparator(lp, integer, counter, List.of(rounding));
    List<Row> rows = IntStream.range(0, lp.rowCount()).mapToObj(lp::row).toList();
    Separator separator =
        switch (kind) {
          case GOMORY -> new GomorySeparator(lp, integer, counter);
          case MIXED_INTEGER_ROUNDING -> only.apply(new MixedIntegerRounding(counter));
          case KNAPSACK_COVER -> only.apply(new KnapsackCover(counter));
          case FLOW_COVER -> only.apply(new FlowCover(counter));
          case CLIQUE -> new Implications(rows, integer, lower, upper, counter);
        };
    List<Row> cuts = new ArrayList<>();
    separator.separate(point, lower, upper, cuts::add);
    return cuts;
  }
}

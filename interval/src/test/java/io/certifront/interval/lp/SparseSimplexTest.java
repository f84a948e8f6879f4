package io.certifront.interval.lp;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparseSimplexTest {
  private final WorkCounter counter = new WorkCounter();

  /** Maximises 3x + 5y under x <= 4, 2y <= 12 and 3x + 2y <= 18. */
  private SparseSimplex textbook() {
    SparseSimplex lp = new SparseSimplex(2, counter);
    lp.setBounds(new double[2], new double[] {POSITIVE_INFINITY, POSITIVE_INFINITY});
    lp.setObjective(0, -3);
    lp.setObjective(1, -5);
    lp.addRow(new RowBuilder().add(0, 1).atMost(4));
    lp.addRow(new RowBuilder().add(1, 2).atMost(12));
    lp.addRow(new RowBuilder().add(0, 3).add(1, 2).atMost(18));
    return lp;
  }

  @Test
  void givesTheKnownPointDualsAndTableau() {
    SparseSimplex lp = textbook();
    assertThat(lp.solve()).isEqualTo(LpStatus.OPTIMAL);
    assertThat(lp.objectiveValue()).isCloseTo(-36, within(1e-12));
    assertThat(lp.primal()).containsExactly(new double[] {2, 6}, within(1e-12));
    assertThat(Arrays.copyOf(lp.duals(), 3))
        .containsExactly(new double[] {0, -1.5, -1}, within(1e-12));
    assertThat(lp.basis().tightRows()).containsExactly(lp.row(1), lp.row(2));
    double[] multipliers = new double[3];
    lp.tableauMultipliers(0, multipliers);
    assertThat(multipliers).containsExactly(new double[] {0, -1 / 3.0, 1 / 3.0}, within(1e-12));
  }

  @Test
  void followsTheRemovalOfTightRowsUntilItIsUnbounded() {
    SparseSimplex lp = textbook();
    lp.solve();
    lp.removeRows(i -> i == 1);
    assertThat(lp.solve()).isEqualTo(LpStatus.OPTIMAL);
    assertThat(lp.objectiveValue()).isCloseTo(-45, within(1e-12));
    lp.removeRows(i -> i == 1);
    assertThat(lp.solve()).isEqualTo(LpStatus.UNBOUNDED);
    assertThat(lp.objectiveValue()).isEqualTo(NEGATIVE_INFINITY);
  }

  @Test
  void solvesProgramsWithNoRowsOrEmptyRows() {
    SparseSimplex lp = new SparseSimplex(2, counter);
    lp.setBounds(0, -1, 3);
    lp.setObjective(0, -2);
    assertThat(lp.solve()).isEqualTo(LpStatus.OPTIMAL);
    assertThat(lp.objectiveValue()).isEqualTo(-6);
    lp.addRow(new RowBuilder().atLeast(1));
    assertThat(lp.solve()).isEqualTo(LpStatus.INFEASIBLE);
  }

  @Test
  void endsOnBealesCyclingExample() {
    SparseSimplex lp = new SparseSimplex(4, counter);
    double[] costs = {-0.75, 20, -0.5, 6};
    for (int j = 0; j < 4; j++) {
      lp.setBounds(j, 0, POSITIVE_INFINITY);
      lp.setObjective(j, costs[j]);
    }
    lp.addRow(new RowBuilder().add(0, 0.25).add(1, -8).add(2, -1).add(3, 9).atMost(0));
    lp.addRow(new RowBuilder().add(0, 0.5).add(1, -12).add(2, -0.5).add(3, 3).atMost(0));
    lp.addRow(new RowBuilder().add(2, 1).atMost(1));
    assertThat(lp.solve()).isEqualTo(LpStatus.OPTIMAL);
    assertThat(lp.objectiveValue()).isCloseTo(-1.25, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, 1e9, POSITIVE_INFINITY})
  void findsPlantedOptima(double far) {
    for (int seed = 0; seed < 150; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      PlantedLp planted = new PlantedLp(random, 2 + seed, random.nextInt(2 + 2 * seed), far);
      SparseSimplex lp = planted.solver(counter);
      assertOptimal(lp, planted.minimum, seed);
      lp.addRow(planted.objectiveBelowMinimum());
      assertThat(lp.solve()).as("seed %d", seed).isEqualTo(LpStatus.INFEASIBLE);
    }
  }

  @Test
  void agreesWithAFreshSolverAfterAnyChanges() {
    for (int seed = 0; seed < 30; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      PlantedLp planted = new PlantedLp(random, 30, 60, 50);
      SparseSimplex lp = planted.solver(counter);
      List<LpBasis> bases = new ArrayList<>(List.of(lp.basis()));
      for (int step = 0; step < 40; step++) {
        int j = random.nextInt(30);
        switch (random.nextInt(7)) {
          case 0 -> lp.removeRows(i -> random.nextInt(10) == 0);
          case 1 -> lp.addRow(planted.rows.get(random.nextInt(60)));
          case 2 -> lp.setObjective(j, random.nextInt(-30, 30));
          case 3 -> bases.add(lp.basis());
          case 4 -> lp.setBasis(bases.get(bases.size() - 1));
          case 5 -> lp.setBasis(bases.get(random.nextInt(bases.size())));
          default -> lp.setBounds(j, planted.point[j], planted.point[j] + random.nextInt(3));
        }
        if (random.nextBoolean()) {
          SparseSimplex fresh = new SparseSimplex(30, counter);
          for (int c = 0; c < 30; c++) {
            fresh.setBounds(c, lp.lower(c), lp.upper(c));
            fresh.setObjective(c, lp.objective(c));
          }
          IntStream.range(0, lp.rowCount()).forEach(i -> fresh.addRow(lp.row(i)));
          fresh.solve();
          assertOptimal(lp, fresh.objectiveValue(), seed);
        }
      }
    }
  }

  @Test
  void strongBranchingGivesBoundsAndLeavesNoTrace() {
    PlantedLp planted = new PlantedLp(new SplittableRandom(3), 80, 60, 20);
    SparseSimplex lp = planted.solver(counter);
    lp.solve();
    LpBasis basis = lp.basis();
    Set<LpStatus> seen = EnumSet.noneOf(LpStatus.class);
    for (int j = 0; j < 80; j++) {
      lp.setBounds(j, planted.upper[j], planted.upper[j]);
      seen.add(lp.solve(2, planted.minimum + 10));
      double estimate = lp.objectiveValue();
      lp.solve();
      assertThat(estimate).isBetween(planted.minimum - 1e-7, lp.objectiveValue() + 1e-7);
      lp.setBounds(j, planted.lower[j], planted.upper[j]);
      lp.setBasis(basis);
      long before = lp.iterations();
      assertOptimal(lp, planted.minimum, j);
      assertThat(lp.iterations()).isEqualTo(before);
    }
    assertThat(seen).contains(LpStatus.OPTIMAL, LpStatus.CUTOFF, LpStatus.ITERATION_LIMIT);
  }

  @Test
  void obeysTheStopSignal() {
    PlantedLp planted = new PlantedLp(new SplittableRandom(1), 300, 400, 20);
    SparseSimplex lp = planted.solver(new WorkCounter(() -> true));
    assertThat(lp.solve()).isEqualTo(LpStatus.ABORTED);
    assertThat(lp.iterations()).isLessThan(20);
  }

  @Test
  void workFollowsTheSizeOfASparseProgram() {
    assertThat(coverPairs(20_000)).isLessThan(15 * coverPairs(2_000));
  }

  /** Covers each pair of neighbours on a path, and returns the work. */
  private static long coverPairs(int columns) {
    WorkCounter work = new WorkCounter();
    SparseSimplex lp = new SparseSimplex(columns, work);
    for (int j = 0; j < columns; j++) {
      lp.setBounds(j, 0, 1);
      lp.setObjective(j, 1 + j % 2);
      if (j % 10 != 0) {
        lp.addRow(new RowBuilder().add(j - 1, 1).add(j, 1).atLeast(1));
      }
    }
    assertThat(lp.solve()).isEqualTo(LpStatus.OPTIMAL);
    assertThat(lp.objectiveValue()).isCloseTo(columns / 2.0, within(1e-6));
    return work.work();
  }

  private static void assertOptimal(LpSolver lp, double minimum, int seed) {
    assertThat(lp.solve()).as("seed %d", seed).isEqualTo(LpStatus.OPTIMAL);
    assertThat(lp.objectiveValue()).as("seed %d", seed).isCloseTo(minimum, within(1e-4));
    for (int i = 0; i < lp.rowCount(); i++) {
      assertThat(lp.row(i).violation(lp.primal())).isLessThan(1e-5);
    }
  }
}

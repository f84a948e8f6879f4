package io.certifront.core.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.dominance.Vectors;
import io.certifront.core.work.WorkCounter;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SparseLuTest {
  @Test
  void aTransportProblemHasOneDependentRow() {
    double[][] rows = {{1, 1, 0, 0}, {0, 0, 1, 1}, {1, 0, 1, 0}, {0, 1, 0, 1}};
    assertThat(factor(rows, 1, 1, 1, 1).rank()).isEqualTo(3);
  }

  @Test
  void aColumnOfLowWeightIsTakenOnlyIfItIsNeeded() {
    assertThat(factor(new double[][] {{1, 0.01}}, 1e-9, 1).pivotColumn(0)).isEqualTo(1);
    assertThat(factor(new double[][] {{1, 0.01}, {0, 1}}, 1e-9, 1).rank()).isEqualTo(2);
  }

  @Test
  void findsTheRankOfRandomMatricesAndSolvesWithTheirBasis() {
    Random random = new Random(8);
    for (int trial = 0; trial < 200; trial++) {
      int rank = 1 + random.nextInt(20);
      int columns = rank + random.nextInt(10);
      double[][] rows = new double[rank + random.nextInt(5)][columns];
      for (int r = 0; r < rows.length; r++) {
        double[] first = rows[random.nextInt(rank)];
        double[] second = rows[random.nextInt(rank)];
        for (int j = 0; j < columns; j++) {
          double entry = j == r ? 3 : random.nextInt(5) == 0 ? random.nextDouble() - 0.5 : 0;
          rows[r][j] = r < rank ? entry : 0.3 * first[j] - 0.7 * second[j];
        }
      }
      SparseLu lu = factor(rows, Vectors.filled(columns, 1));
      assertThat(lu.rank()).as("trial %d", trial).isEqualTo(rank);

      double[] expected = random.doubles(rank).toArray();
      double[] byRow = new double[rank];
      double[] byColumn = new double[columns];
      for (int k = 0; k < rank; k++) {
        for (int j = 0; j < rank; j++) {
          double entry = rows[lu.pivotRow(k)][lu.pivotColumn(j)];
          byRow[k] += entry * expected[j];
          byColumn[lu.pivotColumn(j)] += expected[k] * entry;
        }
      }
      double[] combination = new double[rank];
      lu.solve(byRow);
      lu.solveTransposed(byColumn, combination);
      assertThat(byRow).containsExactly(expected, within(1e-9));
      assertThat(combination).containsExactly(expected, within(1e-9));
    }
  }

  private static SparseLu factor(double[][] dense, double... weights) {
    SparseVector[] rows = new SparseVector[dense.length];
    for (int r = 0; r < rows.length; r++) {
      rows[r] = new SparseVector(0);
      for (int j = 0; j < weights.length; j++) {
        if (dense[r][j] != 0) {
          rows[r].append(j, dense[r][j]);
        }
      }
    }
    return SparseLu.factor(rows, weights, new WorkCounter());
  }
}

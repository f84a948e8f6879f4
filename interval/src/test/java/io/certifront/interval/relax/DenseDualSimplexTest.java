package io.certifront.interval.relax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.dominance.Vectors;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.RowBuilder;
import io.certifront.interval.lp.SparseSimplex;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DenseDualSimplexTest {
  /** Minimises t over {@code t >= x + y}, {@code t >= 1 - x} and {@code y >= -1/2}. */
  private static DenseDualSimplex example() {
    DenseDualSimplex simplex = new DenseDualSimplex(3, 4, new WorkCounter());
    simplex.reset(3, 10);
    simplex.addRow(new double[] {1, 1, -1}, 0);
    simplex.addRow(new double[] {-1, 0, -1}, -1);
    simplex.addRow(new double[] {0, -1, 0}, 0.5);
    simplex.solve();
    return simplex;
  }

  @Test
  void givesTheKnownPointAndMultipliers() {
    DenseDualSimplex simplex = example();
    assertThat(simplex.solution).containsExactly(new double[] {0.75, -0.5, 0.25}, within(1e-12));
    assertThat(simplex.multipliers).containsExactly(new double[] {0.5, 0.5, 0.5, 0}, within(1e-12));
  }

  @Test
  void provesThatANewRowIsInfeasible() {
    DenseDualSimplex simplex = example();
    int row = simplex.spareRow(0);
    simplex.setRow(row, new double[] {0, 0, 1});
    simplex.setLimit(row, 0);
    simplex.solve();
    assertThat(simplex.multipliers).containsExactly(new double[] {0.5, 0.5, 0.5, 1}, within(1e-12));
  }

  @Test
  void agreesWithTheSparseSimplexAsLimitsChange() {
    for (int seed = 0; seed < 50; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int columns = random.nextInt(2, 12);
      double[][] rows = new double[random.nextInt(1, 20)][];
      DenseDualSimplex dense = new DenseDualSimplex(columns, rows.length, new WorkCounter());
      dense.reset(columns, 1);
      for (int i = 0; i < rows.length; i++) {
        rows[i] = random.doubles(columns, -1, 1).toArray();
        dense.addRow(rows[i], 0);
      }
      for (int round = 0; round < 3; round++) {
        LpSolver sparse = new SparseSimplex(columns, new WorkCounter());
        sparse.setBounds(Vectors.filled(columns, -1), Vectors.filled(columns, 1));
        sparse.setObjective(columns - 1, 1);
        for (int i = 0; i < rows.length; i++) {
          RowBuilder builder = new RowBuilder();
          for (int j = 0; j < columns; j++) {
            builder.add(j, rows[i][j]);
          }
          sparse.addRow(builder.atMost(random.nextDouble(0.3)));
          dense.setLimit(i, sparse.row(i).upper());
        }
        dense.solve();
        sparse.solve();
        assertThat(dense.solution[columns - 1]).isCloseTo(sparse.objectiveValue(), within(1e-8));
      }
    }
  }
}

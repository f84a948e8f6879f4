package io.certifront.core.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.algebra.SparseLdl;
import io.certifront.core.algebra.SymmetricPattern;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Both solvers minimise {@code z'Hz/2 + z[last]}, here with H = 2 I. */
class QpSolverTest {
  private static final double FREE = Double.POSITIVE_INFINITY;

  /** The first {@code equations} rows are equations. Each unknown is within its radius of 0. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Program(double[][] rows, double[] limits, int equations, double[] radii) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Solution(double[] z, double[] multipliers) {}

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void findsAKnownMinimumAndItsMultipliers(boolean dense) {
    // x + y = 1 and x - t <= 0 bind, and y - x <= 5 does not.
    double[][] rows = {{1, 1, 0}, {1, 0, -1}, {-1, 1, 0}};
    Solution solution =
        solve(dense, new Program(rows, new double[] {1, 0, 5}, 1, Vectors.filled(3, FREE)));

    assertThat(solution.z).containsExactly(new double[] {1.0 / 6, 5.0 / 6, 1.0 / 6}, within(1e-6));
    assertThat(solution.multipliers)
        .containsExactly(new double[] {-5.0 / 3, 4.0 / 3, 0}, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void reportsRowsThatContradictTheBounds(boolean dense) {
    double[][] rows = {{1, 1, 0}};
    assertThat(solve(dense, new Program(rows, new double[] {3}, 1, new double[] {1, 1, FREE})))
        .isNull();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void findsPlantedMinima(boolean dense) {
    Random random = new Random(4);
    for (int trial = 0; trial < 100; trial++) {
      int n = 4 + random.nextInt(8);
      int active = 1 + random.nextInt(n - 2);
      double[][] rows = new double[active + 5][];
      Arrays.setAll(rows, r -> random.doubles(n, -1, 1).toArray());
      // These multipliers make z stationary. Its first entry is then held back by a bound.
      double[] z = new double[n];
      z[n - 1] = -0.5;
      for (int r = 0; r < active; r++) {
        double multiplier = 0.5 + random.nextDouble();
        for (int i = 0; i < n; i++) {
          z[i] -= multiplier * rows[r][i] / 2;
        }
      }
      double[] radii = Vectors.filled(n, FREE);
      if (Math.abs(z[0]) > 0.1) {
        z[0] /= 2;
        radii[0] = Math.abs(z[0]);
      }
      double[] limits = new double[rows.length];
      for (int r = 0; r < rows.length; r++) {
        double[] row = rows[r];
        limits[r] = IntStream.range(0, n).mapToDouble(i -> row[i] * z[i]).sum();
        limits[r] += r < active ? 0 : 0.5;
      }

      Solution solution = solve(dense, new Program(rows, limits, active / 2, radii));

      assertThat(solution.z).as("trial %d", trial).containsExactly(z, within(1e-4));
    }
  }

  private static Solution solve(boolean dense, Program program) {
    return dense ? byActiveSet(program) : byInteriorPoint(program);
  }

  private static Solution byActiveSet(Program program) {
    int n = program.radii.length;
    int m = program.rows.length;
    ActiveSetQpSolver solver = new ActiveSetQpSolver(n, m, new WorkCounter());
    double[] inverseFactor = new double[n * n];
    for (int i = 0; i < n; i++) {
      inverseFactor[i * n + i] = Math.sqrt(0.5);
      solver.lower[i] = -program.radii[i];
      solver.upper[i] = program.radii[i];
    }
    for (int r = 0; r < m; r++) {
      solver.rows[r] = program.rows[r];
      solver.limits[r] = program.limits[r];
      solver.equations[r] = r < program.equations;
    }
    return solver.solve(n, m, inverseFactor)
        ? new Solution(solver.solution, Arrays.copyOf(solver.multipliers, m))
        : null;
  }

  private static Solution byInteriorPoint(Program program) {
    int n = program.radii.length;
    int m = program.rows.length;
    SymmetricPattern pattern = new SymmetricPattern(n + m);
    for (int at = 0; at < n * m; at++) {
      pattern.add(n + at / n, at % n);
    }
    SparseLdl system = SparseLdl.analyse(pattern, Long.MAX_VALUE, new WorkCounter());
    InteriorPointQpSolver solver = new InteriorPointQpSolver(system, n, m, new WorkCounter());
    for (int i = 0; i < n; i++) {
      solver.matrix[solver.diagonal[i]] = 2;
      solver.lower[i] = -program.radii[i];
      solver.upper[i] = program.radii[i];
    }
    for (int r = 0; r < m; r++) {
      for (int i = 0; i < n; i++) {
        solver.matrix[system.entry(n + r, i)] = program.rows[r][i];
      }
      solver.limits[r] = program.limits[r];
      solver.inequality[r] = r >= program.equations;
    }
    return solver.solve(1e-12)
        ? new Solution(
            Arrays.copyOf(solver.point, n),
            IntStream.range(0, m).mapToDouble(solver::multiplier).toArray())
        : null;
  }
}

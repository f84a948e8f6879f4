package io.certifront.core.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseLdlTest {
  @Test
  void solvesAKnownQuasiDefiniteSystem() {
    double[][] matrix = {{4, 1, 1}, {1, 3, 2}, {1, 2, -1}};
    SparseLdl ldl = load(matrix);
    double[] vector = {9, 13, 2};

    assertThat(ldl.factor()).isEqualTo(2);
    ldl.solve(vector);

    assertThat(vector).containsExactly(new double[] {1, 2, 3}, within(1e-14));
  }

  @Test
  void solvesRandomSystemsAndCountsTheirPositiveEigenvalues() {
    Random random = new Random(3);
    for (int trial = 0; trial < 60; trial++) {
      int n = 1 + random.nextInt(trial < 55 ? 40 : 300);
      double[][] matrix = new double[n][n];
      for (int entry = random.nextInt(4 * n); entry > 0; entry--) {
        int i = random.nextInt(n);
        int j = random.nextInt(n);
        matrix[i][j] = matrix[j][i] = random.nextGaussian();
      }
      for (int i = 0; trial % 2 == 0 && i < n; i++) {
        matrix[0][i] = matrix[i][0] = 1;
      }
      // A dominant diagonal gives the eigenvalues its signs.
      int positive = 0;
      for (int i = 0; i < n; i++) {
        int sign = random.nextBoolean() ? 1 : -1;
        matrix[i][i] = sign * (1 + Arrays.stream(matrix[i]).map(Math::abs).sum());
        positive += sign > 0 ? 1 : 0;
      }
      double[] expected = random.doubles(n).toArray();
      double[] vector = new double[n];
      Arrays.setAll(
          vector, i -> IntStream.range(0, n).mapToDouble(j -> matrix[i][j] * expected[j]).sum());
      SparseLdl ldl = load(matrix);
      double[] product = new double[n];
      ldl.multiply(ldl.matrix(), expected, product);
      assertThat(product).containsExactly(vector, within(1e-11));

      assertThat(ldl.factor()).isEqualTo(positive);
      ldl.solve(vector);

      assertThat(vector).as("trial %d", trial).containsExactly(expected, within(1e-11));
    }
  }

  @Test
  void aZeroPivotIsReported() {
    assertThat(load(new double[][] {{1, 1}, {1, 1}}).factor()).isEqualTo(-1);
  }

  @Test
  void aChainWithADenseRowHasNoFill() {
    int n = 50_000;
    SymmetricPattern pattern = new SymmetricPattern(n);
    for (int i = 1; i < n; i++) {
      pattern.add(0, i);
      pattern.add(i - 1, i);
    }
    assertThat(SparseLdl.analyse(pattern, Long.MAX_VALUE, new WorkCounter()).entries())
        .isEqualTo(3 * n - 3);
    assertThat(SparseLdl.analyse(pattern, n, new WorkCounter())).isNull();
    assertThat(SparseLdl.analyse(pattern, Long.MAX_VALUE, new WorkCounter(() -> true))).isNull();
  }

  private static SparseLdl load(double[][] matrix) {
    SymmetricPattern pattern = new SymmetricPattern(matrix.length);
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        if (matrix[i][j] != 0) {
          pattern.add(i, j);
        }
      }
    }
    SparseLdl ldl = SparseLdl.analyse(pattern, Long.MAX_VALUE, new WorkCounter());
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        if (matrix[i][j] != 0) {
          ldl.matrix()[ldl.entry(i, j)] = matrix[i][j];
        }
      }
    }
    return ldl;
  }

  @Test
  void theResidualBoundsCoverWhatTheFactorsMiss() {
    SymmetricPattern pattern = new SymmetricPattern(2);
    pattern.add(0, 1);
    SparseLdl ldl = SparseLdl.analyse(pattern, 100, new WorkCounter());
    ldl.matrix()[ldl.entry(0, 0)] = 3;
    ldl.matrix()[ldl.entry(1, 1)] = 7;
    ldl.matrix()[ldl.entry(0, 1)] = 1;
    double[] matrix = ldl.matrix().clone();
    double[] norms = {1, 2};
    ldl.factor();

    for (double bound : ldl.residualBounds(matrix, norms)) {
      assertThat(bound).isPositive().isLessThan(1e-14);
    }
    matrix[ldl.entry(0, 1)] = 2;
    assertThat(ldl.residualBounds(matrix, norms))
        .containsExactly(new double[] {0.5, 2}, within(1e-14));
  }
}

package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.Coefficient;
import io.certifront.core.work.WorkCounter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a small semidefinite form as a sum of squares in exact fractions. A singular form has no
 * room for rounding errors, which would leave it unbounded below where its columns are unbounded.
 */
final class ExactLdl {
  static final int MAX_ORDER = 20;

  private ExactLdl() {}

  /**
   * The weight of each square, with the sum that is squared; null unless the form is semidefinite.
   */
  static @Nullable Map<Sum, Coefficient> squares(
      QuadraticSum quadratic, int[] columns, int curvature, WorkCounter work) {
    int order = columns.length;
    Coefficient half = Coefficient.of(Rational.HALF);
    Coefficient[][] matrix = new Coefficient[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = i; j < order; j++) {
        Coefficient entry =
            quadratic.products.getOrDefault(
                QuadraticSum.pair(columns[i], columns[j]), Coefficient.ZERO);
        matrix[i][j] = i == j ? entry : entry.multiply(half);
      }
    }
    Map<Sum, Coefficient> squares = new LinkedHashMap<>();
    for (int k = 0; k < order; k++) {
      Coefficient pivot = matrix[k][k];
      boolean definite = curvature > 0 ? pivot.enclosure().lo > 0 : pivot.enclosure().hi < 0;
      Sum base = Sum.of(columns[k]);
      for (int i = k; i < order; i++) {
        if (!definite && !matrix[k][i].isZero()) {
          return null;
        }
        if (definite && i > k) {
          Coefficient multiplier = matrix[k][i].divide(pivot);
          base.add(columns[i], multiplier);
          for (int j = i; j < order; j++) {
            matrix[i][j] = matrix[i][j].add(multiplier.multiply(matrix[k][j]).negate());
          }
        }
      }
      squares.put(base, pivot);
      work.add(5000L * (order - k) * (order - k));
      work.throwIfStopped();
    }
    return squares;
  }
}

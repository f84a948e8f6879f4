package io.certifront.core.local;

import io.certifront.core.model.CompiledProblem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Finds pairs of inequalities that together are an equality, such as {@code g <= c} and {@code g >=
 * c}. It takes two rows for such a pair if, scaled, their values and gradients are opposite at one
 * point.
 */
final class OppositeRows {
  private static final double TOLERANCE = 1e-11;

  /** A row's scaled value, and a weighted sum of its scaled gradient that is made positive. */
  private record Signature(int function, double sum, double value, double size, boolean negated)
      implements Comparable<Signature> {
    @Override
    public int compareTo(Signature other) {
      return Double.compare(sum, other.sum);
    }
  }

  private OppositeRows() {}

  /**
   * Drops one row of each pair, and makes the other an equality.
   *
   * @param values the slots' values and gradients, at a point with the fixed variables in place
   */
  static void merge(CompiledProblem problem, LocalPresolver presolved, double[] values) {

    List<Signature> signatures = new ArrayList<>();
    for (int f = problem.objectives; f < problem.functions; f++) {

      if (presolved.kept[f] && !problem.isEquality(f) && !presolved.equality[f]) {
        signatures.add(signature(problem, presolved, values, f));
      }
    }
    Collections.sort(signatures);
    for (int k = 0; k < signatures.size(); k++) {
      Signature first = signatures.get(k);
      // Only near neighbours are tried, so that many parallel rows cost no more than others.
      for (int j = k + 1; j < Math.min(signatures.size(), k + 8); j++) {
        Signature second = signatures.get(j);
        if (presolved.kept[first.function] && areOpposite(first, second)) {
          presolved.equality[first.function] = true;
          presolved.kept[second.function] = false;
        }
      }
    }
  }

  private static boolean areOpposite(Signature first, Signature second) {
    return first.negated != second.negated
        && second.sum - first.sum < TOLERANCE * second.sum
        && Math.abs(first.value + second.value) <= TOLERANCE * (first.size + second.size);
  }

  private static Signature signature(
      CompiledProblem problem, LocalPresolver presolved, double[] values, int f) {
    int[] variables = problem.gradientVariables[f];
    double sum = 0;
    double norm = 0;
    double size = 0;
    for (int e = 0; e < variables.length; e++) {
      int i = variables[e];
      if (presolved.lower[i] < presolved.upper[i]) {
        double derivative = values[problem.gradientSlots[f][e]];
        // Weights with no small linear relation among them keep different rows apart.
        sum += derivative * (2 + Math.sin(i + 1.0) + 1 / (i + Math.PI));
        norm += Math.abs(derivative);
        size += Math.abs(derivative * values[i]);
      }
    }
    return new Signature(
        f, Math.abs(sum) / norm, values[problem.roots[f]] / norm, size / norm, sum < 0);
  }
}

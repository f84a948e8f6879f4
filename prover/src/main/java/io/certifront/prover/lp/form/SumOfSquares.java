package io.certifront.prover.lp.form;

import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.proof.Polynomial;
import io.certifront.prover.search.ProverContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes the convex or concave parts of a quadratic form as sums of squares, by LDL. */
final class SumOfSquares {
  /** The proof multiplies the squares out in fractions, which takes cubic time. */
  private static final int MAX_SIZE = 100;

  /** On unbounded ranges the factors must be exact, and their digits grow with the size. */
  private static final int MAX_EXACT_SIZE = 30;

  /** A smaller pivot, relative to its diagonal entry, is taken for zero. */
  private static final double MIN_PIVOT = 1e-11;

  private final ProverContext context;
  private final NodeTable table;

  SumOfSquares(ProverContext context, NodeTable table) {
    this.context = context;
    this.table = table;
  }

  /**
   * Replaces each connected part that has products, and is convex when multiplied by the sign. The
   * result may differ by rounding errors.
   */
  Polynomial rewrite(Polynomial form, int sign) {
    Map<Integer, Map<Integer, Fraction>> matrix = new TreeMap<>();
    Fraction factor = Fraction.of(sign);
    form.terms()
        .forEach(
            (monomial, coefficient) -> {
              if (isQuadratic(monomial)) {
                int i = monomial.get(0).atom();
                int j = monomial.get(monomial.size() - 1).atom();
                Fraction entry = coefficient.multiply(i == j ? factor : Fraction.of(0.5 * sign));
                matrix.computeIfAbsent(i, absent -> new TreeMap<>()).put(j, entry);
                matrix.computeIfAbsent(j, absent -> new TreeMap<>()).put(i, entry);
              }
            });
    Polynomial result = new Polynomial();
    Set<Integer> seen = new HashSet<>();
    Set<Integer> replaced = new HashSet<>();
    for (int start : matrix.keySet()) {
      List<Integer> part = new ArrayList<>();
      if (seen.add(start)) {
        part.add(start);
      }
      for (int k = 0; k < part.size(); k++) {
        matrix.getOrDefault(part.get(k), Map.of()).keySet().stream()
            .filter(seen::add)
            .forEach(part::add);
      }
      Polynomial squares = part.size() < 2 || part.size() > MAX_SIZE ? null : squares(part, matrix);
      if (squares != null) {
        result.add(squares, factor);
        replaced.addAll(part);
      }
    }
    form.terms()
        .forEach(
            (monomial, coefficient) -> {
              if (!isQuadratic(monomial) || !replaced.contains(monomial.get(0).atom())) {
                result.add(monomial, coefficient);
              }
            });
    return result;
  }

  static boolean isQuadratic(List<Polynomial.Power> monomial) {
    return (monomial.size() == 1 || monomial.size() == 2)
        && monomial.stream()
            .allMatch(power -> power.exponent().equals(Fraction.of(3 - monomial.size())));
  }

  /** Null unless the part is positive semidefinite. */
  private @Nullable Polynomial squares(
      List<Integer> part, Map<Integer, Map<Integer, Fraction>> matrix) {
    // Sparse rows first keep the factor sparse.
    part.sort(Comparator.comparingInt(atom -> matrix.getOrDefault(atom, Map.of()).size()));
    int n = part.size();
    Fraction[][] exact = new Fraction[n][n];
    double[][] rounded = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        exact[i][j] =
            matrix.getOrDefault(part.get(i), Map.of()).getOrDefault(part.get(j), Fraction.ZERO);
        rounded[i][j] = exact[i][j].enclosure().middle();
      }
    }
    context.counter().add((long) n * n * (200 + n));
    if (!eliminate(rounded)) {
      return null;
    } else if (part.stream().allMatch(atom -> context.proof().range(atom).magnitude() < 1e4)
        || n > MAX_EXACT_SIZE) {
      for (int i = 0; i < n; i++) {
        for (int j = i; j < n; j++) {
          exact[i][j] = Fraction.of(rounded[i][j]);
        }
      }
    } else if (!eliminate(exact)) {
      return null;
    }
    Polynomial squares = new Polynomial();
    for (int i = 0; i < n; i++) {
      Map<Integer, Fraction> terms = new LinkedHashMap<>(Map.of(part.get(i), Fraction.ONE));
      for (int j = i + 1; j < n; j++) {
        if (exact[i][j].signum() != 0) {
          terms.put(part.get(j), exact[i][j]);
        }
      }
      if (exact[i][i].signum() > 0) {
        int base =
            terms.size() == 1 ? part.get(i) : table.find(NodeTable.sum(Fraction.ZERO, terms));
        squares.add(List.of(new Polynomial.Power(base, Fraction.of(2))), exact[i][i]);
      }
    }
    return squares;
  }

  /** Leaves D on the diagonal, and the transpose of L above it. False if it is not semidefinite. */
  private static boolean eliminate(double[][] a) {
    double[] diagonal = new double[a.length];
    Arrays.setAll(diagonal, i -> a[i][i]);
    for (int k = 0; k < a.length; k++) {
      double tiny = MIN_PIVOT * diagonal[k];
      if (!(diagonal[k] > 0 && a[k][k] >= -tiny && diagonal[k] < Double.MAX_VALUE)) {
        return false;
      }
      a[k][k] = a[k][k] > tiny ? a[k][k] : 0;
      for (int i = k + 1; i < a.length; i++) {
        if (a[k][k] == 0 && Math.abs(a[k][i]) > MIN_PIVOT * Math.sqrt(diagonal[k] * diagonal[i])) {
          return false;
        }
        double multiplier = a[k][k] == 0 ? 0 : a[k][i] / a[k][k];
        for (int j = i; j < a.length; j++) {
          a[i][j] -= multiplier * a[k][j];
        }
        a[k][i] = multiplier;
      }
    }
    return true;
  }

  private boolean eliminate(Fraction[][] a) {
    context.counter().add(2000L * a.length * a.length * a.length);
    for (int k = 0; k < a.length; k++) {
      for (int i = k; i < a.length; i++) {
        if (a[k][k].signum() <= 0 && a[k][i].signum() != 0) {
          return false;
        } else if (i > k && a[k][i].signum() != 0) {
          Fraction multiplier = a[k][i].divide(a[k][k]);
          for (int j = i; j < a.length; j++) {
            a[i][j] = a[i][j].subtract(multiplier.multiply(a[k][j]));
          }
          a[k][i] = multiplier;
        }
      }
    }
    return true;
  }
}

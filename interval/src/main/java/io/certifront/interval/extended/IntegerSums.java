package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.Coefficient;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives a column to each sum of integer variables that the objectives cannot tell apart. A split of
 * one such variable only moves the fraction to the next, where a split of the sum moves the bound.
 */
final class IntegerSums {
  private static final int MIN_SUMMANDS = 3;

  private IntegerSums() {}

  /** The objectives, with each such sum replaced by its column. */
  static Sum[] extract(Sum[] objectives, ColumnTable table) {
    Sum[] result = new Sum[objectives.length];
    Arrays.setAll(result, f -> objectives[f].times(Coefficient.ONE));
    for (Sum group : groups(objectives, table)) {
      // The column of a single objective is such a sum already.
      boolean whole = objectives.length == 1 && group.size() == objectives[0].size();
      if (group.size() >= MIN_SUMMANDS && !whole) {
        Sum column = table.argument(group).toSum();
        for (Sum objective : result) {
          Coefficient first = objective.entries.get(group.firstColumn());
          if (first != null) {
            Coefficient factor = first.multiply(group.firstCoefficient());
            objective.add(group, factor.negate()).add(column, factor);
          }
        }
      }
    }
    return result;
  }

  /** Signed sums of the integer variables whose coefficients are the same but for that sign. */
  private static Collection<Sum> groups(Sum[] objectives, ColumnTable table) {
    Map<List<Rational>, Sum> groups = new LinkedHashMap<>();
    for (int i = 0; i < table.variables; i++) {
      List<Rational> costs = table.get(i).integer ? exactCosts(objectives, i) : List.of();
      int sign =
          costs.stream().mapToInt(Rational::signum).filter(s -> s != 0).findFirst().orElse(0);
      if (sign != 0) {
        List<Rational> key = sign > 0 ? costs : costs.stream().map(Rational::negate).toList();
        groups.computeIfAbsent(key, unused -> new Sum()).add(i, Monomial.whole(sign));
      }
    }
    return groups.values();
  }

  /** Empty unless all are exact. */
  private static List<Rational> exactCosts(Sum[] objectives, int variable) {
    List<Rational> costs = new ArrayList<>();
    for (Sum objective : objectives) {
      Coefficient cost = objective.entries.getOrDefault(variable, Coefficient.ZERO);
      if (!cost.isExact()) {
        return List.of();
      }
      costs.add(cost.exact());
    }
    return costs;
  }
}

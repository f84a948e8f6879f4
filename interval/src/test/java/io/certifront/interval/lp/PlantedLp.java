package io.certifront.interval.lp;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A random, degenerate program in small integers, built around a known optimum and its duals. */
final class PlantedLp {
  final double[] point;
  final double[] lower;
  final double[] upper;
  final double[] costs;
  final List<Row> rows = new ArrayList<>();
  final double minimum;

  /**
   * @param far the distance of some bounds, which may be infinite
   */
  PlantedLp(SplittableRandom random, int columns, int rowCount, double far) {
    point = new double[columns];
    lower = new double[columns];
    upper = new double[columns];
    costs = new double[columns];
    for (int j = 0; j < columns; j++) {
      point[j] = random.nextInt(-5, 6);
      lower[j] = point[j] - distance(random, far);
      upper[j] = point[j] + distance(random, far);
      costs[j] = multiplier(random, lower[j] == point[j], upper[j] == point[j]);
    }
    for (int i = 0; i < rowCount; i++) {
      RowBuilder builder = new RowBuilder();
      for (int k = random.nextInt(2, 7); k > 0; k--) {
        builder.add(random.nextInt(columns), random.nextInt(-9, 10));
      }
      Row form = builder.atMost(0);
      double activity = form.activity(point);
      double left = random.nextInt(3) == 0 ? activity : NEGATIVE_INFINITY;
      double right = random.nextInt(5) == 0 ? POSITIVE_INFINITY : activity + random.nextInt(3);
      double dual = multiplier(random, left == activity, right == activity);
      for (int k = 0; k < form.size(); k++) {
        costs[form.column(k)] += dual * form.value(k);
      }
      rows.add(new Row(form.columns, form.lows, form.highs, left, right));
    }
    minimum = IntStream.range(0, columns).mapToDouble(j -> costs[j] * point[j]).sum();
  }

  /** Scales rows and columns by random powers of two, which keeps the minimum exactly. */
  void distort(SplittableRandom random, int maxExponent) {
    int[] exponents = random.ints(point.length, -maxExponent, maxExponent + 1).toArray();
    for (int j = 0; j < point.length; j++) {
      point[j] = Math.scalb(point[j], -exponents[j]);
      lower[j] = Math.scalb(lower[j], -exponents[j]);
      upper[j] = Math.scalb(upper[j], -exponents[j]);
      costs[j] = Math.scalb(costs[j], exponents[j]);
    }
    rows.replaceAll(
        row -> {
          int exponent = random.nextInt(-maxExponent, maxExponent + 1);
          double[] values = new double[row.size()];
          Arrays.setAll(values, k -> Math.scalb(row.value(k), exponent + exponents[row.column(k)]));
          return row.with(
              values, values, Math.scalb(row.lower(), exponent), Math.scalb(row.upper(), exponent));
        });
  }

  SparseSimplex solver(WorkCounter counter) {
    SparseSimplex lp = new SparseSimplex(point.length, counter);
    lp.setBounds(lower, upper);
    rows.forEach(lp::addRow);
    for (int j = 0; j < costs.length; j++) {
      lp.setObjective(j, costs[j]);
    }
    return lp;
  }

  /** Asks for an objective below the minimum, which makes the program infeasible. */
  Row objectiveBelowMinimum() {
    RowBuilder builder = new RowBuilder();
    for (int j = 0; j < costs.length; j++) {
      builder.add(j, costs[j]);
    }
    return builder.atMost(minimum - 0.5);
  }

  private static double distance(SplittableRandom random, double far) {
    return random.nextInt(3) == 0 ? 0 : random.nextInt(4) == 0 ? far : random.nextInt(1, 9);
  }

  private static int multiplier(SplittableRandom random, boolean atLower, boolean atUpper) {
    return random.nextInt(atUpper ? -4 : 0, atLower ? 5 : 1);
  }
}

package io.certifront.interval.cuts;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Rounding;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.RowBuilder;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A random mixed-integer program with decimal coefficients, and all its feasible points on a grid.
 * Many of them meet a row exactly, so a cut that is an ulp too strong removes one.
 */
final class SmallMip {
  static final int COLUMNS = 8;

  final boolean[] integer = new boolean[COLUMNS];
  final double[] lower = new double[COLUMNS];
  final double[] upper = new double[COLUMNS];
  final List<Row> rows = new ArrayList<>();
  private final List<double[]> points = new ArrayList<>();

  /** The rows in tenths: the coefficients, and then both sides. */
  private final List<double[]> tenths = new ArrayList<>();

  SmallMip(SplittableRandom random) {
    int continuous = random.nextInt(4);
    double[] planted = new double[COLUMNS];
    for (int j = 0; j < COLUMNS; j++) {
      integer[j] = j >= continuous;
      lower[j] = random.nextInt(8) == 0 ? -1 : 0;
      upper[j] = !integer[j] || random.nextInt(8) == 0 ? 2 : 1;
      planted[j] = random.nextInt((int) lower[j], (int) upper[j] + 1);
    }
    for (int j = 0; j < continuous; j++) {
      if (random.nextInt(4) > 0) {
        double[] form = new double[COLUMNS + 2];
        form[j] = 10;
        form[COLUMNS - 1 - j] = -5 * random.nextInt(2, 5);
        addRow(form, planted, 0, false);
      }
    }
    for (int i = random.nextInt(1, 5); i > 0; i--) {
      double[] form = new double[COLUMNS + 2];
      int unit = random.nextBoolean() ? 10 : 1;
      for (int j = 0; j < COLUMNS; j++) {
        form[j] = random.nextInt(3) == 0 ? 0 : unit * random.nextInt(-6, 14);
      }
      boolean equality = continuous > 0 && random.nextInt(5) == 0;
      addRow(form, planted, equality ? 0 : random.nextInt(4 * unit), equality);
    }
    enumerate(new double[COLUMNS], 0);
    if (random.nextInt(4) == 0) {
      upper[0] = POSITIVE_INFINITY;
    }
  }

  /** Whether every point satisfies the row, in exact arithmetic. */
  boolean isValid(Row cut) {
    for (double[] point : points) {
      if (cut.violation(point) > -1e-6
          && (exceeds(cut, point, 1, cut.upper()) || exceeds(cut, point, -1, -cut.lower()))) {
        return false;
      }
    }
    return true;
  }

  private static boolean exceeds(Row cut, double[] point, int sign, double side) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int k = 0; k < cut.size(); k++) {
      double x = sign * point[cut.column(k)];
      sum = sum.add(new BigDecimal(x).multiply(new BigDecimal(x > 0 ? cut.low(k) : cut.high(k))));
    }
    return side < POSITIVE_INFINITY && sum.compareTo(new BigDecimal(side)) > 0;
  }

  private void addRow(double[] form, double[] planted, int slack, boolean equality) {
    RowBuilder builder = new RowBuilder();
    double right = activity(form, planted) + slack;
    for (int j = 0; j < COLUMNS; j++) {
      builder.add(j, Rounding.divDown(form[j], 10), Rounding.divUp(form[j], 10));
    }
    form[COLUMNS] = equality ? right : NEGATIVE_INFINITY;
    form[COLUMNS + 1] = right;
    tenths.add(form);
    rows.add(builder.build(Rounding.divDown(form[COLUMNS], 10), Rounding.divUp(right, 10)));
  }

  private void enumerate(double[] point, int j) {
    if (j < COLUMNS) {
      for (point[j] = lower[j]; point[j] <= upper[j]; point[j] += integer[j] ? 1 : 0.5) {
        enumerate(point, j + 1);
      }
      return;
    }
    for (double[] form : tenths) {
      double activity = activity(form, point);
      if (activity < form[COLUMNS] || activity > form[COLUMNS + 1]) {
        return;
      }
    }
    points.add(point.clone());
  }

  private static double activity(double[] form, double[] point) {
    double sum = 0;
    for (int j = 0; j < COLUMNS; j++) {
      sum += form[j] * point[j];
    }
    return sum;
  }
}

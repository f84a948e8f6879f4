package io.certifront.interval.cuts;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.Row;
import org.jspecify.annotations.Nullable;

/**
 * The point to cut off, with the bounds and rows that cuts are derived from. Rows of the solver
 * that use columns beyond those whose integrality is given are left out.
 */
final class SeparationPoint {
  static final double TOLERANCE = 1e-6;

  /** A larger bound counts as infinite. Smaller integers add and subtract exactly. */
  static final double MAX_BOUND = 1e12;

  final LpSolver lp;
  final boolean[] integer;
  final WorkCounter counter;
  final double[] values;
  final double[] lower;
  final double[] upper;

  /** For a continuous column, the nearest row that bounds it by one integer column. */
  final @Nullable Row[] variableLower;

  final @Nullable Row[] variableUpper;

  /** For a continuous column, its distance from the nearer of the simple and the variable bound. */
  final double[] distanceBelow;

  final double[] distanceAbove;

  SeparationPoint(LpSolver lp, boolean[] integer, WorkCounter counter) {
    this.lp = lp;
    this.integer = integer;
    this.counter = counter;
    int columns = integer.length;
    values = new double[columns];
    lower = new double[columns];
    upper = new double[columns];
    variableLower = new Row[columns];
    variableUpper = new Row[columns];
    distanceBelow = new double[columns];
    distanceAbove = new double[columns];
  }

  void load(double[] point, double[] columnLower, double[] columnUpper) {
    for (int j = 0; j < values.length; j++) {
      double low = integer[j] ? Math.ceil(columnLower[j]) : columnLower[j];
      double high = integer[j] ? Math.floor(columnUpper[j]) : columnUpper[j];
      lower[j] = Math.abs(low) <= MAX_BOUND ? low : NEGATIVE_INFINITY;
      upper[j] = Math.abs(high) <= MAX_BOUND ? high : POSITIVE_INFINITY;
      values[j] = point[j];
      distanceBelow[j] = point[j] - lower[j];
      distanceAbove[j] = upper[j] - point[j];
      variableLower[j] = null;
      variableUpper[j] = null;
    }
    for (int i = 0; i < lp.rowCount(); i++) {
      Row row = lp.row(i);
      if (row.size() == 2 && covers(row) && integer[row.column(0)] != integer[row.column(1)]) {
        noteVariableBound(row, integer[row.column(0)] ? 1 : 0);
      }
    }
    counter.add(10L * (values.length + lp.rowCount()));
  }

  boolean covers(Row row) {
    return row.size() > 0 && row.column(row.size() - 1) < values.length;
  }

  boolean isFixed(int column) {
    return lower[column] == upper[column];
  }

  /** The distance of an integer column from the nearest integer; zero for other columns. */
  double fractionality(int column) {
    return integer[column] ? Math.abs(values[column] - Math.rint(values[column])) : 0;
  }

  /** How far a continuous column is from all its bounds; zero for an integer column. */
  double boundDistance(int column) {
    return integer[column] ? 0 : Math.min(distanceBelow[column], distanceAbove[column]);
  }

  /** Whether the row's activity is an integer at every feasible point. */
  boolean isIntegral(Row row) {
    boolean integral = row.isExact();
    for (int k = 0; k < row.size() && integral; k++) {
      integral = integer[row.column(k)] && row.value(k) == Math.rint(row.value(k));
    }
    return integral;
  }

  private void noteVariableBound(Row row, int entry) {
    int j = row.column(entry);
    if (isFixed(row.column(1 - entry)) || !(row.low(entry) * row.high(entry) > 0)) {
      return;
    }
    double coefficient = row.value(entry);
    double activity = row.activity(values);
    double below = (activity - (coefficient > 0 ? row.lower() : row.upper())) / coefficient;
    double above = ((coefficient > 0 ? row.upper() : row.lower()) - activity) / coefficient;
    if (below < distanceBelow[j] + (variableLower[j] == null ? TOLERANCE : 0)) {
      variableLower[j] = row;
      distanceBelow[j] = below;
    }
    if (above < distanceAbove[j] + (variableUpper[j] == null ? TOLERANCE : 0)) {
      variableUpper[j] = row;
      distanceAbove[j] = above;
    }
  }
}

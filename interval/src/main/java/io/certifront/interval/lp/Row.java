package io.certifront.interval.lp;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;

/**
 * An immutable sparse constraint {@code lower <= a.x <= upper} whose coefficients are intervals. It
 * says that each feasible point satisfies the inequalities for some real coefficients within those
 * intervals. Most intervals are points, but that of a decimal such as 0.1 is not.
 *
 * <p>The columns are distinct and increasing, and the coefficients finite. Rows are made by {@link
 * RowBuilder}, and are equal only if they are the same object.
 */
public final class Row {
  /** The row that says nothing. */
  public static final Row FREE =
      new Row(new int[0], new double[0], new double[0], NEGATIVE_INFINITY, POSITIVE_INFINITY);

  final int[] columns;
  final double[] lows;
  final double[] highs;

  /** The midpoints, which an LP solver works with. */
  final double[] values;

  private final double lower;
  private final double upper;
  private final double norm;

  /** Takes over the arrays. If all coefficients are points, lows and highs are one array. */
  Row(int[] columns, double[] lows, double[] highs, double lower, double upper) {
    this.columns = columns;
    this.lows = lows;
    this.highs = highs;
    this.lower = lower;
    this.upper = upper;
    values = isExact() ? lows : new double[columns.length];
    double squares = 0;
    for (int k = 0; k < columns.length; k++) {
      values[k] = lows[k] == highs[k] ? lows[k] : 0.5 * lows[k] + 0.5 * highs[k];
      squares += values[k] * values[k];
    }
    norm = Math.sqrt(squares);
  }

  /** A row over the same columns. It takes over the arrays, whose numbers must be finite. */
  public Row with(double[] newLows, double[] newHighs, double newLower, double newUpper) {
    double[] distinctHighs = Arrays.equals(newLows, newHighs) ? newLows : newHighs;
    return new Row(columns, newLows, distinctHighs, newLower, newUpper);
  }

  /** The number of entries. */
  public int size() {
    return columns.length;
  }

  public int column(int k) {
    return columns[k];
  }

  /** The low end of the coefficient of entry k. */
  public double low(int k) {
    return lows[k];
  }

  /** The high end of the coefficient of entry k. */
  public double high(int k) {
    return highs[k];
  }

  /** The midpoint of the coefficient of entry k. */
  public double value(int k) {
    return values[k];
  }

  /** The left side, or minus infinity. */
  public double lower() {
    return lower;
  }

  /** The right side, or infinity. */
  public double upper() {
    return upper;
  }

  /** Whether every coefficient is a point. */
  @SuppressWarnings("ReferenceEquality")
  public boolean isExact() {
    return lows == highs;
  }

  /** Whether both sides are infinite, so that the row says nothing. */
  public boolean isFree() {
    return lower == NEGATIVE_INFINITY && upper == POSITIVE_INFINITY;
  }

  /** Whether the sides are finite, and equal but for rounding. */
  public boolean isEquation() {
    return upper - lower <= 8 * Math.ulp(lower) && lower > NEGATIVE_INFINITY;
  }

  /** The Euclidean norm of the midpoints, approximately. */
  public double norm() {
    return norm;
  }

  /** The value of {@code a.x}, approximately. */
  public double activity(double[] point) {
    double sum = 0;
    for (int k = 0; k < columns.length; k++) {
      sum += values[k] * point[columns[k]];
    }
    return sum;
  }

  /** By how much the point exceeds a side, approximately. Negative if it is strictly inside. */
  public double violation(double[] point) {
    double activity = activity(point);
    return Math.max(lower - activity, activity - upper);
  }

  /** The violation as a Euclidean distance. */
  public double efficacy(double[] point) {
    return violation(point) / Math.max(norm, Double.MIN_NORMAL);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder().append(lower).append(" <=");
    for (int k = 0; k < columns.length; k++) {
      text.append(k == 0 ? " " : " + ");
      text.append(lows[k] == highs[k] ? "" + lows[k] : "[" + lows[k] + ", " + highs[k] + "]");
      text.append(" x").append(columns[k]);
    }
    return text.append(" <= ").append(upper).toString();
  }
}

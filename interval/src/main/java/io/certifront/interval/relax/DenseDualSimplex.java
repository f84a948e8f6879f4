package io.certifront.interval.relax;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/**
 * Minimises the last of some boxed unknowns, under rows {@code a.z <= limit}. Any basis stays dual
 * feasible when limits change or rows are added, so each solve starts from the last. Its results
 * only suggest multipliers, and may be wrong.
 *
 * <p>The dense tableau gives each basic variable in terms of the nonbasic ones. Variables are
 * numbered: first the unknowns, then the rows' left-hand sides.
 */
public final class DenseDualSimplex {
  private static final double FEASIBILITY = 1e-10;
  private static final double MIN_PIVOT = 1e-9;

  private final WorkCounter counter;
  private final double[][] tableau;
  private final double[] costs;
  private final int[] basic;
  private final int[] nonbasic;
  private final double[] lower;
  private final double[] upper;
  private final double[] basicValues;
  private final double[] nonbasicValues;
  private final boolean[] atUpper;
  private final double[] ratios;

  /** Each unknown, after a solve. */
  public final double[] solution;

  /** Each row's multiplier after a solve: the dual solution, or a proof of infeasibility. */
  public final double[] multipliers;

  private int columns;
  private int rows;

  public DenseDualSimplex(int maxUnknowns, int maxRows, WorkCounter counter) {
    this.counter = counter;
    tableau = new double[maxRows][maxUnknowns];
    costs = new double[maxUnknowns];
    basic = new int[maxRows];
    nonbasic = new int[maxUnknowns];
    lower = new double[maxUnknowns + maxRows];
    upper = new double[maxUnknowns + maxRows];
    basicValues = new double[maxRows];
    nonbasicValues = new double[maxUnknowns];
    atUpper = new boolean[maxUnknowns];
    ratios = new double[maxUnknowns];
    solution = new double[maxUnknowns];
    multipliers = new double[maxRows];
  }

  /** Starts with no rows. The unknowns lie in [-1, 1], but for the last, which lies in ±radius. */
  public void reset(int unknowns, double radius) {
    columns = unknowns;
    rows = 0;
    for (int j = 0; j < columns; j++) {
      nonbasic[j] = j;
      atUpper[j] = false;
      upper[j] = j == columns - 1 ? radius : 1;
      lower[j] = -upper[j];
      costs[j] = j == columns - 1 ? 1 : 0;
    }
  }

  public int rows() {
    return rows;
  }

  /** The number of a row that may be written: a new one, or else the slackest; -1 if none. */
  int spareRow(int firstReplaceable) {
    if (rows < tableau.length) {
      return rows;
    }
    int slackest = -1;
    double max = FEASIBILITY;
    for (int r = 0; r < rows; r++) {
      if (basic[r] >= columns + firstReplaceable && upper[basic[r]] - basicValues[r] > max) {
        max = upper[basic[r]] - basicValues[r];
        slackest = basic[r] - columns;
      }
    }
    return slackest;
  }

  /** Writes a row that {@link #spareRow} gave. */
  void setRow(int row, double[] coefficients) {
    int place = 0;
    while (place < rows && basic[place] != columns + row) {
      place++;
    }
    double[] target = tableau[place];
    for (int j = 0; j < columns; j++) {
      target[j] = nonbasic[j] < columns ? coefficients[nonbasic[j]] : 0;
    }
    for (int r = 0; r < rows; r++) {
      if (basic[r] < columns) {
        addMultiple(target, coefficients[basic[r]], tableau[r]);
      }
    }
    basic[place] = columns + row;
    basicValues[place] = POSITIVE_INFINITY;
    lower[columns + row] = NEGATIVE_INFINITY;
    rows = Math.max(rows, place + 1);
  }

  /** Appends a row, before the first solve. */
  public void addRow(double[] coefficients, double limit) {
    System.arraycopy(coefficients, 0, tableau[rows], 0, columns);
    basic[rows] = columns + rows;
    lower[columns + rows] = NEGATIVE_INFINITY;
    upper[columns + rows++] = limit;
  }

  void setLimit(int row, double limit) {
    upper[columns + row] = limit;
  }

  public void solve() {
    int infeasible = -1;
    for (int pivots = 0; infeasible < 0; pivots++) {
      counter.add(2L * rows * columns + 20);
      int leaving = mostViolated();
      if (leaving < 0 || pivots > 20 + 4 * columns || (pivots % 8 == 7 && counter.isStopped())) {
        break;
      }
      int entering = ratioTest(leaving);
      if (entering < 0) {
        infeasible = leaving;
      } else {
        pivot(leaving, entering);
      }
    }
    readSolution(infeasible);
  }

  /** By dual steepest edge. */
  private int mostViolated() {
    for (int j = 0; j < columns; j++) {
      nonbasicValues[j] = atUpper[j] ? upper[nonbasic[j]] : lower[nonbasic[j]];
    }
    int worst = -1;
    double max = 0;
    for (int r = 0; r < rows; r++) {
      double[] row = tableau[r];
      double value = 0;
      double norm = 1;
      for (int j = 0; j < columns; j++) {
        value += row[j] * nonbasicValues[j];
        norm += row[j] * row[j];
      }
      basicValues[r] = value;
      double violation = violation(r);
      if (violation > FEASIBILITY && violation * violation > max * norm) {
        max = violation * violation / norm;
        worst = r;
      }
    }
    return worst;
  }

  private double violation(int r) {
    return Math.max(basicValues[r] - upper[basic[r]], lower[basic[r]] - basicValues[r]);
  }

  private int direction(int r) {
    return basicValues[r] > upper[basic[r]] ? 1 : -1;
  }

  /** The long step: a boxed variable that cannot mend the row alone flips to its other bound. */
  private int ratioTest(int r) {
    double[] row = tableau[r];
    int direction = direction(r);
    for (int j = 0; j < columns; j++) {
      double rate = (atUpper[j] ? direction : -direction) * row[j];
      ratios[j] = rate > MIN_PIVOT ? (Math.abs(costs[j]) + 1e-12) / rate : POSITIVE_INFINITY;
    }
    double remaining = violation(r);
    for (int flips = 0; ; flips++) {
      int best = 0;
      for (int j = 1; j < columns; j++) {
        best = ratios[j] < ratios[best] ? j : best;
      }
      if (ratios[best] == POSITIVE_INFINITY) {
        for (int j = 0; flips > 0 && j < columns; j++) {
          atUpper[j] = costs[j] == 0 ? atUpper[j] : costs[j] < 0;
          atUpper[j] |= nonbasic[j] >= columns;
        }
        return -1;
      }
      remaining -= Math.abs(row[best]) * (upper[nonbasic[best]] - lower[nonbasic[best]]);
      if (remaining <= FEASIBILITY) {
        return best;
      }
      atUpper[best] = !atUpper[best];
      ratios[best] = POSITIVE_INFINITY;
    }
  }

  private void pivot(int r, int entering) {
    atUpper[entering] = direction(r) > 0;
    double[] row = tableau[r];
    double inverse = 1 / row[entering];
    row[entering] = -1;
    for (int j = 0; j < columns; j++) {
      row[j] *= -inverse;
    }
    for (int other = 0; other <= rows; other++) {
      double[] target = other == rows ? costs : tableau[other];
      if (other != r && target[entering] != 0) {
        double factor = target[entering];
        target[entering] = 0;
        addMultiple(target, factor, row);
      }
    }
    int left = basic[r];
    basic[r] = nonbasic[entering];
    nonbasic[entering] = left;
  }

  private void readSolution(int infeasible) {
    Arrays.fill(multipliers, 0, rows, 0);
    for (int j = 0; j < columns; j++) {
      if (nonbasic[j] < columns) {
        solution[nonbasic[j]] = nonbasicValues[j];
      } else {
        double multiplier =
            infeasible < 0 ? costs[j] : direction(infeasible) * tableau[infeasible][j];
        multipliers[nonbasic[j] - columns] = multiplier < 0 ? -multiplier : 0;
      }
    }
    for (int r = 0; r < rows; r++) {
      if (basic[r] < columns) {
        solution[basic[r]] = basicValues[r];
      } else if (r == infeasible) {
        multipliers[basic[r] - columns] = 1;
      }
    }
  }

  private void addMultiple(double[] target, double factor, double[] row) {
    for (int j = 0; j < columns; j++) {
      target[j] += factor * row[j];
    }
  }
}

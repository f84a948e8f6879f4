package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.Row;
import java.util.Arrays;

/**
 * Finds the columns that are to blame where the point of a relaxation violates the problem. From
 * each violated constraint it walks down the terms. What a term's best estimator falls short by is
 * shared among its arguments, as only narrower bounds on them can remove it. One thread's.
 */
public final class BranchingScorer {
  /** An unbounded range counts as this wide. */
  private static final double MAX_WIDTH = 1e20;

  /** A split of a term's column narrows the term's own arguments little, so it counts less. */
  private static final double TERM_WEIGHT = 0.7;

  private final ExtendedFormulation formulation;
  private final WorkCounter work;
  private final Estimators estimators;
  private final double[] exact;

  /** How much a violated constraint gains as a column is raised to its value, and lowered. */
  private final double[] raiseWeights;

  private final double[] lowerWeights;
  private final double[] blame;

  public BranchingScorer(ExtendedFormulation formulation, WorkCounter work) {
    this.formulation = formulation;
    this.work = work;
    estimators = new Estimators(formulation);
    exact = new double[formulation.columns()];
    raiseWeights = new double[exact.length];
    lowerWeights = new double[exact.length];
    blame = new double[exact.length];
  }

  /**
   * Writes the score of each column, and returns the largest. It is zero if the point's variables
   * satisfy the problem, or if cuts can remove every violation.
   */
  public double score(double[] point, double[] lower, double[] upper, double[] scores) {
    int variables = formulation.variables();
    estimators.moveTo(point, lower, upper);
    Arrays.fill(raiseWeights, 0);
    Arrays.fill(lowerWeights, 0);
    Arrays.fill(blame, 0);
    weighViolatedRows(point);
    for (int column = formulation.objectiveColumn(0) - 1; column >= variables; column--) {
      descend(column, 1, raiseWeights[column]);
      descend(column, -1, lowerWeights[column]);
      passBlameOn(column);
    }
    double largest = 0;
    for (int c = 0; c < blame.length; c++) {
      scores[c] = c < variables || formulation.sums[c] != null ? blame[c] : TERM_WEIGHT * blame[c];
      largest = Math.max(largest, scores[c]);
    }
    work.add(30L * exact.length);
    return largest;
  }

  private void weighViolatedRows(double[] point) {
    System.arraycopy(point, 0, exact, 0, exact.length);
    formulation.complete(exact);
    int firstObjective = formulation.objectiveColumn(0);
    System.arraycopy(point, firstObjective, exact, firstObjective, exact.length - firstObjective);
    for (Row row : formulation.nonlinearRows) {
      double activity = row.activity(exact);
      double scale = 0;
      for (int k = 0; k < row.size(); k++) {
        scale = Math.max(scale, Math.abs(row.value(k)));
      }
      work.add(4L * row.size());
      double tolerance = TermSeparator.MIN_VIOLATION * Math.min(1, scale);
      if (!(activity <= row.upper() + tolerance)) {
        weigh(row, 1 / scale);
      }
      if (!(activity >= row.lower() - tolerance)) {
        weigh(row, -1 / scale);
      }
    }
  }

  private void weigh(Row row, double weight) {
    for (int k = 0; k < row.size(); k++) {
      weigh(row.column(k), weight * row.value(k));
    }
  }

  private void weigh(int column, double weight) {
    (weight > 0 ? raiseWeights : lowerWeights)[column] += Math.abs(weight);
  }

  private void descend(int column, int sign, double weight) {
    if (!(weight > 0)) {
      return;
    }
    Row sum = formulation.sums[column];
    if (sum != null) {
      weigh(sum, sign * weight);
      return;
    }
    NonlinearHandler[] handlers = formulation.handlers[column];
    NonlinearHandler convex = Locks.convex(handlers, sign);
    NonlinearHandler handler = convex != null ? convex : handlers[0];
    estimators.clear();
    handler.estimate(sign, estimators);
    for (int h = 1; convex == null && h < handlers.length; h++) {
      if (handlers[h].estimates(sign)) {
        handlers[h].estimate(sign, estimators);
      }
    }
    work.add(300);
    double[] point = estimators.point;
    Estimator best = estimators.best();
    double reached = sign * point[column];
    if (best == null) {
      for (Argument argument : handler.arguments()) {
        weigh(argument.column, weight);
        weigh(argument.column, -weight);
      }
    } else {
      reached = Math.max(reached, best.value(point));
      for (int k = 0; k < best.size; k++) {
        weigh(best.columns[k], weight * best.slope(k));
      }
    }
    double gap = sign * handler.value(point) - reached;
    double size = 1 + Math.abs(reached);
    if (convex == null && !(gap <= TermSeparator.MIN_VIOLATION * size)) {
      share(handler.arguments(), weight * (Double.isFinite(gap) ? gap : size));
    }
  }

  /** Shares blame among arguments by how much of their global ranges they have left. */
  private void share(Argument[] arguments, double amount) {
    double total = 0;
    for (Argument argument : arguments) {
      total += relativeWidth(argument.column);
    }
    for (int k = 0; k < arguments.length && total > 0; k++) {
      int column = arguments[k].column;
      blame[column] += Math.min(amount, MAX_WIDTH) * relativeWidth(column) / total;
    }
  }

  /** Passes the blame of an auxiliary column on to the columns that define it. */
  private void passBlameOn(int column) {
    if (!(blame[column] > 0)) {
      return;
    }
    Row sum = formulation.sums[column];
    if (sum == null) {
      share(formulation.handlers[column][0].arguments(), blame[column]);
      return;
    }
    double total = 0;
    for (int k = 0; k < sum.size(); k++) {
      total += Math.abs(sum.value(k)) * width(sum.column(k));
    }
    for (int k = 0; k < sum.size() && total > 0; k++) {
      blame[sum.column(k)] +=
          blame[column] * (Math.abs(sum.value(k)) * width(sum.column(k)) / total);
    }
  }

  private double width(int column) {
    return Math.min(estimators.upper[column] - estimators.lower[column], MAX_WIDTH);
  }

  private double relativeWidth(int column) {
    double width = width(column);
    if (width == 0 || width == MAX_WIDTH) {
      return width;
    }
    double global = estimators.globalUpper[column] - estimators.globalLower[column];
    double magnitude = Interval.magnitude(estimators.lower[column], estimators.upper[column]);
    return width / Math.min(Math.max(global, width), 1e3 * (1 + magnitude));
  }
}

package io.certifront.interval.lp;

import java.util.function.IntPredicate;

/**
 * Minimises {@code c.x} over rows and column bounds. The program may be changed between solves, and
 * each solve starts from the basis of the last. No answer is rigorous: see {@code SafeBound}.
 *
 * <p>The columns are fixed in number. They start free, with no cost. Arrays that are returned
 * belong to the solver, must not be changed, and hold until the next solve or change of the rows.
 */
public interface LpSolver {
  int columnCount();

  int rowCount();

  /** The bounds may be infinite, but not crossed. Setting what is already set costs nothing. */
  void setBounds(int column, double lower, double upper);

  default void setBounds(double[] lower, double[] upper) {
    for (int column = 0; column < columnCount(); column++) {
      setBounds(column, lower[column], upper[column]);
    }
  }

  double lower(int column);

  double upper(int column);

  void setObjective(int column, double coefficient);

  double objective(int column);

  /** Appends a row, whose index is the former row count. */
  void addRow(Row row);

  Row row(int index);

  /**
   * Removes the rows whose indices pass the test, which is asked once for each row, in order,
   * before anything changes. The others keep their order.
   */
  void removeRows(IntPredicate removed);

  /** Stops early after so many pivots, or once the minimum seems to be above the cutoff. */
  LpStatus solve(int maxIterations, double cutoff);

  default LpStatus solve() {
    return solve(Integer.MAX_VALUE, Double.POSITIVE_INFINITY);
  }

  /**
   * The objective of the last solve. After an early stop it estimates a lower bound, and is minus
   * infinity if there is none. It is infinity if the program seems infeasible.
   */
  double objectiveValue();

  /** The value of each column. */
  double[] primal();

  /**
   * The multiplier of each row: positive at its left side, negative at its right. If the program
   * seems infeasible, these are a Farkas ray. The array may be longer than the row count.
   */
  double[] duals();

  boolean isBasic(int column);

  /** Whether the basis holds the row at one of its sides. Other rows can be removed at no loss. */
  boolean isTight(int row);

  /**
   * Writes the multiplier of each row in the combination that is the tableau row of a basic column:
   * it gives that column the coefficient 1, and every other basic column 0. Call it after a solve.
   */
  void tableauMultipliers(int column, double[] multipliers);

  /** Likewise for the combination that gives each basic column its coefficient in the array. */
  void basisMultipliers(double[] coefficients, double[] multipliers);

  LpBasis basis();

  /** Restoring the basis that was saved last is very cheap, if the rows have not changed. */
  void setBasis(LpBasis basis);

  /** The pivots of all solves so far. */
  long iterations();
}

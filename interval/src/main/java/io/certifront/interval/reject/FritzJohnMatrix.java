package io.certifront.interval.reject;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.Region;
import java.util.Arrays;

/**
 * The matrix of the Fritz John conditions on a box (Goldsztejn, Domes and Chevalier 2014): a column
 * for each objective and each constraint that may be active, and a row for each continuous
 * variable. Rows whose variable may be at a bound come last, since that bound's multiplier can
 * balance them.
 */
final class FritzJohnMatrix {
  private static final int MAX_ENTRIES = 40_000;

  /** The ends of each entry, by rows. */
  final double[][] lo;

  final double[][] hi;

  /** Whether each column's multiplier may have either sign. */
  final boolean[] freeSign;

  /** Whether each row's variable may be at that bound. */
  final boolean[] atLower;

  final boolean[] atUpper;
  final int objectives;
  int rows;
  int freeRows;
  int columns;

  private final CompiledProblem problem;
  private final IntervalJacobian jacobian;
  private final WorkCounter counter;
  private final int[] rowOf;
  private final boolean[][] depends;

  FritzJohnMatrix(CompiledProblem problem, IntervalJacobian jacobian, WorkCounter counter) {
    this.problem = problem;
    this.jacobian = jacobian;
    this.counter = counter;
    objectives = problem.objectives;
    boolean fits =
        problem.hasGradients && (long) problem.variables.length * problem.functions <= MAX_ENTRIES;
    int n = fits ? problem.variables.length : 0;
    lo = new double[n][problem.functions];
    hi = new double[n][problem.functions];
    freeSign = new boolean[problem.functions];
    atLower = new boolean[n];
    atUpper = new boolean[n];
    rowOf = new int[n];
    depends = new boolean[n][problem.functions];
  }

  /** Returns false if the conditions need not hold there. */
  boolean load(Region region) {
    // Fritz John needs Lipschitz functions near the box; at the edge of a domain a gradient says
    // nothing.
    if (rowOf.length == 0
        || !jacobian.cover(region.box)
        || !jacobian.regularity().atLeast(Regularity.LIPSCHITZ)
        || !region.isBounded()) {
      return false;
    }
    counter.add(30 + 4L * rowOf.length * problem.functions);
    Arrays.fill(rowOf, -1);
    rows = 0;
    addRows(region, true);
    freeRows = rows;
    addRows(region, false);
    columns = 0;
    for (int f = 0; f < problem.functions; f++) {
      if (!jacobian.isInactive(f) && !addColumn(f)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a column's function stays the same as a row's variable moves, also around the box. */
  boolean isConstantIn(int row, int column) {
    return !depends[row][column];
  }

  boolean isStopped() {
    return counter.isStopped();
  }

  void charge(long work) {
    counter.add(work);
  }

  private void addRows(Region region, boolean free) {
    for (int i = 0; i < rowOf.length; i++) {
      Variable variable = problem.variables[i];
      boolean lower = region.box[2 * i] <= variable.innerLo();
      boolean upper = region.box[2 * i + 1] >= variable.innerHi();
      if (!variable.integer() && !(lower && upper) && free == !(lower || upper)) {
        atLower[rows] = lower;
        atUpper[rows] = upper;
        Arrays.fill(lo[rows], 0);
        Arrays.fill(hi[rows], 0);
        Arrays.fill(depends[rows], false);
        rowOf[i] = rows++;
      }
    }
  }

  private boolean addColumn(int f) {
    int[] variables = problem.gradientVariables[f];
    for (int e = 0; e < variables.length; e++) {
      int row = rowOf[variables[e]];
      if (row >= 0) {
        depends[row][columns] = true;
        lo[row][columns] = jacobian.lo(f, e);
        hi[row][columns] = jacobian.hi(f, e);
        if (!(Interval.magnitude(lo[row][columns], hi[row][columns]) < 1e100)) {
          return false;
        }
      }
    }
    freeSign[columns++] = problem.isEquality(f);
    return true;
  }
}

package io.certifront.interval.nodelp;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.extended.ExtendedFormulation;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.SafeBound;
import io.certifront.interval.node.FocusNode;

/** Minimises the column of the only objective. */
final class SingleObjective implements LpObjective {
  private final LpSolver lp;
  private final SafeBound safe;
  private final ColumnBounds bounds;
  private final int column;
  private final boolean integer;
  private final double[] lower;
  private final double[] upper;
  private final RootReducedCosts rootCosts;
  private double unit;

  SingleObjective(
      ExtendedFormulation formulation, LpSolver lp, SafeBound safe, ColumnBounds bounds) {
    this.lp = lp;
    this.safe = safe;
    this.bounds = bounds;
    column = formulation.objectiveColumn(0);
    integer = formulation.isInteger(column);
    lower = new double[formulation.columns()];
    upper = new double[formulation.columns()];
    rootCosts = new RootReducedCosts(bounds);
  }

  @Override
  public void aimAt(FocusNode node, LocalUpperBound target) {
    lp.setObjective(column, 1);
    unit = node.unit()[0];
    rootCosts.apply(bounds.globalUpper[column]);
  }

  @Override
  public void release() {
    lp.setObjective(column, 0);
  }

  @Override
  public double cutoff() {
    // An integer objective that is above this by any amount is above it by one.
    return bounds.upper[column] + (integer ? 1e-6 : 0);
  }

  @Override
  public double unit() {
    return unit;
  }

  @Override
  public boolean isConstant() {
    return true;
  }

  @Override
  public void prove(FocusNode node) {
    double bound = safe.lowerBound();
    double cutoff = bounds.upper[column];
    if (bound > cutoff || bound == POSITIVE_INFINITY) {
      node.upperBounds().closeAll();
      return;
    }
    node.region().narrowObjective(0, integer ? Math.ceil(bound) : bound, POSITIVE_INFINITY);
    node.upperBounds().applyCuts();
    if (bound == NEGATIVE_INFINITY) {
      return;
    }
    if (bounds.isGlobal()) {
      rootCosts.record(bound, lp, safe);
    }
    if (cutoff < POSITIVE_INFINITY && !tighten(cutoff)) {
      node.upperBounds().closeAll();
    }
  }

  private boolean tighten(double cutoff) {
    System.arraycopy(bounds.lower, 0, lower, 0, lower.length);
    System.arraycopy(bounds.upper, 0, upper, 0, upper.length);
    if (safe.tighten(cutoff, lower, upper) > 0) {
      for (int c = 0; c < lower.length; c++) {
        if (!bounds.tighten(c, lower[c], upper[c])) {
          return false;
        }
      }
    }
    return true;
  }
}

package io.certifront.interval.nodelp;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.extended.ExtendedFormulation;
import io.certifront.interval.extended.ObjectiveGrid;
import io.certifront.interval.lp.LpSolver;
import io.certifront.interval.lp.ReducedCosts;
import io.certifront.interval.lp.SafeBound;
import io.certifront.interval.node.FocusNode;
import org.jspecify.annotations.Nullable;

/** Minimises the column of the only objective. */
final class SingleObjective implements LpObjective {
  private final LpSolver lp;
  private final SafeBound safe;
  private final ColumnBounds bounds;
  private final int column;
  private final @Nullable ObjectiveGrid grid;
  private final ReducedCosts costs;
  private final RootReducedCosts rootCosts;

  SingleObjective(
      ExtendedFormulation formulation, LpSolver lp, SafeBound safe, ColumnBounds bounds) {
    this.lp = lp;
    this.safe = safe;
    this.bounds = bounds;
    column = formulation.objectiveColumn(0);
    grid = formulation.grid(0);
    costs = new ReducedCosts(formulation.columns());
    rootCosts = new RootReducedCosts(bounds);
  }

  @Override
  public void aimAt(FocusNode node, LocalUpperBound target) {
    lp.setObjective(column, 1);
    rootCosts.apply(bounds.globalUpper[column]);
  }

  @Override
  public void release() {
    lp.setObjective(column, 0);
  }

  @Override
  public double cutoff() {
    // On a grid, a value that is above this by any amount is above it by a step.
    return bounds.upper[column] + (grid == null ? 0 : 1e-6 * grid.step());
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
    node.region()
        .narrowObjective(0, grid == null ? bound : grid.atOrAbove(bound), POSITIVE_INFINITY);
    node.upperBounds().applyCuts();
    if (bound == NEGATIVE_INFINITY) {
      return;
    }
    if (bounds.isGlobal()) {
      rootCosts.record(safe);
    }
    costs.read(safe);
    if (!costs.tighten(cutoff, bounds::tighten)) {
      node.upperBounds().closeAll();
    }
  }
}

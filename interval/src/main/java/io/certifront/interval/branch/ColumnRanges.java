package io.certifront.interval.branch;

import io.certifront.interval.contract.Region;
import io.certifront.interval.node.BranchingPoint;
import io.certifront.interval.nodelp.NodeLp;

/** Lets a rule treat the problem's variables and the auxiliary columns alike. */
final class ColumnRanges {
  private final NodeLp lp;
  private final int variables;

  ColumnRanges(NodeLp lp) {
    this.lp = lp;
    variables = lp.formulation.variables();
  }

  /** The region has the variables' ranges, which reduced costs may have narrowed since. */
  double lower(Region region, int column) {
    return column < variables ? region.box[2 * column] : lp.bounds.lower[column];
  }

  double upper(Region region, int column) {
    return column < variables ? region.box[2 * column + 1] : lp.bounds.upper[column];
  }

  BranchingPoint split(int column, double value, boolean upFirst) {
    BranchingPoint.Kind kind =
        column < variables
            ? BranchingPoint.Kind.VARIABLE
            : lp.integer[column]
                ? BranchingPoint.Kind.INTEGER_COLUMN
                : BranchingPoint.Kind.REAL_COLUMN;
    return new BranchingPoint(kind, column, value, upFirst);
  }
}

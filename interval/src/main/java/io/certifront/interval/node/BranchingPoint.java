package io.certifront.interval.node;

import io.certifront.interval.contract.Region;
import org.jspecify.annotations.Nullable;

/**
 * Where a node is split. One child lies at or below the value, and the other holds the rest.
 *
 * @param index of the variable, the objective or the column
 * @param upFirst whether the upper child is the more promising
 */
public record BranchingPoint(Kind kind, int index, double value, boolean upFirst) {
  /** What is split. The columns are auxiliary ones of the extended formulation. */
  public enum Kind {
    VARIABLE,
    OBJECTIVE,
    REAL_COLUMN,
    INTEGER_COLUMN
  }

  public static BranchingPoint ofVariable(int index, double value) {
    return new BranchingPoint(Kind.VARIABLE, index, value, false);
  }

  /** Null unless the value is strictly inside the objective's range. */
  public static @Nullable BranchingPoint ofObjective(Region region, int index, double value) {
    return region.lo[index] < value && value < region.hi[index]
        ? new BranchingPoint(Kind.OBJECTIVE, index, value, false)
        : null;
  }

  /** Whether the upper child starts at the next integer. Beyond 2^52 the children share an end. */
  public static boolean isUnitStep(boolean integer, double value) {
    return integer && Math.abs(value) < 0x1p52;
  }
}

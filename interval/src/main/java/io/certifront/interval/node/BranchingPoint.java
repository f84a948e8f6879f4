package io.certifront.interval.node;

import io.certifront.interval.contract.Region;
import org.jspecify.annotations.Nullable;

/**
 * Where a node is split. One child lies at or below the value, and the other holds the rest.
 *
 * @param index of the variable, or of the objective if {@code objective} is true
 * @param upFirst whether the upper child is the more promising
 */
public record BranchingPoint(boolean objective, int index, double value, boolean upFirst) {
  public static BranchingPoint ofVariable(int index, double value) {
    return ofVariable(index, value, false);
  }

  public static BranchingPoint ofVariable(int index, double value, boolean upFirst) {
    return new BranchingPoint(false, index, value, upFirst);
  }

  /** Null unless the value is strictly inside the objective's range. */
  public static @Nullable BranchingPoint ofObjective(Region region, int index, double value) {
    return region.lo[index] < value && value < region.hi[index]
        ? new BranchingPoint(true, index, value, false)
        : null;
  }

  /** Whether the upper child starts at the next integer. Beyond 2^52 the children share an end. */
  public static boolean isUnitStep(boolean integer, double value) {
    return integer && Math.abs(value) < 0x1p52;
  }
}

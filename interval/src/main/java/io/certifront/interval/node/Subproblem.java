package io.certifront.interval.node;

import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.dominance.Vectors;
import io.certifront.interval.contract.Region;
import io.certifront.interval.relax.ObjectiveCut;
import org.jspecify.annotations.Nullable;

/**
 * A region, with what is proved of it: each member is at least some cutoff less {@code gap * unit}.
 * Cutoffs only ever join the bound, so that stays true.
 */
public class Subproblem {
  public final Region region;
  public final BranchingHistory history = new BranchingHistory();
  public double gap = POSITIVE_INFINITY;
  public double[] unit;
  public @Nullable WarmStart warmStart;
  public @Nullable ColumnSplit columnSplits;

  /** The fingerprint of the formulation whose columns were split. */
  public long formulation;

  /** Half-spaces that hold the objectives of its members. They are not saved with a search. */
  ObjectiveCut[] cuts = InheritedCuts.NONE;

  public Subproblem(Region region) {
    this.region = region;
    unit = Vectors.filled(region.lo.length, 1);
  }

  public final void copy(Subproblem other) {
    region.copy(other.region);
    history.copy(other.history);
    gap = other.gap;
    warmStart = other.warmStart;
    columnSplits = other.columnSplits;
    formulation = other.formulation;
    unit = other.unit;
    cuts = other.cuts;
  }

  /** A gap that is true in another unit. */
  public final double gapIn(double[] other) {
    double ratio = 0;
    for (int f = 0; f < unit.length; f++) {
      ratio = Math.max(ratio, divUp(unit[f], other[f]));
    }
    return mulUp(gap, ratio);
  }
}

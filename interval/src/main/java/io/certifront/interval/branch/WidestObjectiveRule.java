package io.certifront.interval.branch;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.interval.contract.Region;
import io.certifront.interval.node.BranchingPoint;
import io.certifront.interval.node.BranchingRule;
import io.certifront.interval.node.FocusNode;
import org.jspecify.annotations.Nullable;

/** Halves the objective that spans most tolerances, if any spans more than one. */
public final class WidestObjectiveRule implements BranchingRule {
  @Override
  public @Nullable BranchingPoint select(FocusNode node) {
    Region region = node.region();
    int best = -1;
    double widest = 1;
    for (int f = 0; f < region.hi.length; f++) {
      double width = (region.hi[f] - region.lo[f]) / node.unit()[f];
      if (width > widest && width < POSITIVE_INFINITY) {
        widest = width;
        best = f;
      }
    }
    return best < 0
        ? null
        : BranchingPoint.ofObjective(
            region, best, Interval.middle(region.lo[best], region.hi[best]));
  }
}

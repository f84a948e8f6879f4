package io.certifront.interval.branch;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.interval.contract.Region;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.node.BranchingPoint;
import io.certifront.interval.node.BranchingRule;
import io.certifront.interval.node.FocusNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits a crowded node in the objective in which its local upper bounds spread most. */
public final class UpperBoundSpreadRule implements BranchingRule {
  /** A spread of fewer tolerances is not worth a split. */
  private static final double MIN_SPREAD = 2;

  @Override
  public @Nullable BranchingPoint select(FocusNode node) {
    if (!node.isCrowded()) {
      return null;
    }
    Region region = node.region();
    List<LocalUpperBound> bounds = node.upperBounds().list();
    int best = -1;
    double widest = MIN_SPREAD;
    double value = 0;
    for (int f = 0; f < region.hi.length; f++) {
      double min = POSITIVE_INFINITY;
      double max = NEGATIVE_INFINITY;
      for (int b = 0; b < bounds.size(); b++) {
        double coordinate = Math.min(bounds.get(b).key()[f], region.hi[f]);
        min = Math.min(min, coordinate);
        max = coordinate < POSITIVE_INFINITY ? Math.max(max, coordinate) : max;
      }
      if ((max - min) / node.unit()[f] > widest) {
        widest = (max - min) / node.unit()[f];
        best = f;
        value = Interval.middle(min, max);
      }
    }
    return best < 0 ? null : BranchingPoint.ofObjective(region, best, value);
  }
}

package io.certifront.interval.select;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.interval.node.Subproblem;
import org.jspecify.annotations.Nullable;

/**
 * Takes the node with the largest gap, which tightens the bound evenly along the front. With one
 * objective, or before the first point, it takes the best bound.
 */
public final class LargestGapSelector implements NodeSelector {
  /** The nodes are ranked again once the tolerance has changed by this factor. */
  private static final double MAX_DRIFT = 1.5;

  private final NodeSelector bestBound = NodeSelector.bestMeanBound();
  private double @Nullable [] unit;

  @Override
  public double priority(Subproblem node) {
    return unit == null ? bestBound.priority(node) : node.gapIn(unit);
  }

  @Override
  public boolean follow(double[] current, CertifiedPoint latest) {
    boolean drifted = unit == null && current.length > 1;
    for (int f = 0; unit != null && f < current.length; f++) {
      drifted |= current[f] > MAX_DRIFT * unit[f] || unit[f] > MAX_DRIFT * current[f];
    }
    unit = drifted ? current : unit;
    return drifted;
  }
}

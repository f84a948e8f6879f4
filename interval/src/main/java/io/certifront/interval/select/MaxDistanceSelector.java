package io.certifront.interval.select;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.interval.node.Subproblem;
import org.jspecify.annotations.Nullable;

/**
 * Takes the box farthest from the incumbent (Vanaret 2015, 5.2.1). A front has no one best point,
 * so there the distance is from its first.
 */
public final class MaxDistanceSelector implements NodeSelector {
  private final NodeSelector bestBound = NodeSelector.bestMeanBound();
  private @Nullable CertifiedPoint incumbent;

  @Override
  public double priority(Subproblem node) {
    if (incumbent == null) {
      return bestBound.priority(node);
    }
    double[] x = incumbent.x();
    double[] box = node.region.box;
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      double away = x[i] - Interval.clamp(x[i], box[2 * i], box[2 * i + 1]);
      sum += away * away;
    }
    return sum;
  }

  @Override
  public boolean follow(double[] unit, CertifiedPoint latest) {
    boolean better =
        incumbent == null || (unit.length == 1 && latest.worst()[0] < incumbent.worst()[0]);
    incumbent = better ? latest : incumbent;
    return better;
  }
}

package io.certifront.interval.cutoff;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.DominanceIndex;

/** A point's objective vector, moved down by a share of the tolerance. */
final class Cutoff implements DominanceIndex.Keyed {
  final CertifiedPoint point;

  /** Whether a later cutoff dominates it. */
  boolean dominated;

  private final double[] vector;

  Cutoff(double[] vector, CertifiedPoint point) {
    this.vector = vector;
    this.point = point;
  }

  @Override
  public double[] key() {
    return vector;
  }
}

package io.certifront.interval.continuation.pareto;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.Vectors;

/** Places points along a secant, as few as match all of it to within a spacing. */
final class SecantSampler {
  private static final int SAMPLES_PER_TURN = 16;

  /** The scan moves by at least this share of the spacing. */
  private static final double MIN_STEP = 0.1;

  /** How a turn ended. */
  enum Outcome {
    UNFINISHED,
    FINISHED,
    /** A design on the secant was not as good as the secant promised. */
    MISSED
  }

  final Secant secant;

  private final ArcPoints points;
  private final double spacing;
  private double share;

  SecantSampler(Secant secant, ArcPoints points, double spacing) {
    this.secant = secant;
    this.points = points;
    this.spacing = spacing;
  }

  /** Moves on to where the secant is more than a level ahead of the archive, if it is anywhere. */
  boolean findLead(double level) {
    double[] unit = points.unit();
    double extent = Math.max(secant.extent(0, unit), secant.extent(1, unit));
    while (share < 1 && !points.isStopped()) {
      double gain = points.gain(secant.objectivesAt(share));
      if (gain > level) {
        return true;
      }
      // The gain changes no faster than the objectives do.
      share += Math.max(Math.max(level - gain, MIN_STEP * spacing) / extent, 1e-7);
    }
    return false;
  }

  Outcome advance() {
    for (int sample = 0; sample < SAMPLES_PER_TURN; sample++) {
      if (!findLead(spacing)) {
        return Outcome.FINISHED;
      }
      // The farthest point that still matches this one also matches most of what follows.
      double[] unit = points.unit();
      double reach = (1 - MIN_STEP) * spacing / secant.extent(0, unit);
      share += Math.min(reach, (1 - share) / 2);
      CertifiedPoint point = points.certify(secant.designAt(share), secant.multipliersAt(share));
      if (point == null
          || Vectors.shift(secant.objectivesAt(share), point.worst(), unit) > spacing / 2) {
        return Outcome.MISSED;
      }
      points.publish(point, 0);
    }
    return Outcome.UNFINISHED;
  }
}

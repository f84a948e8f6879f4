package io.certifront.core.result;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.front.Archive;
import io.certifront.core.front.BoundSet;
import java.util.List;

/**
 * Points, a bound and the gap between them. The gap is computed here from the other two, so it is
 * true whatever the search believed.
 */
public final class FrontEnclosure {
  /** Points closer than this many tolerances tell a user nothing more. */
  private static final double MAX_SPACING = 0.25;

  private final Archive points;
  private final List<double[]> bound;
  private final double[] tolerance;
  private final double gap;

  /** The bound must hold for every feasible point. */
  public FrontEnclosure(Archive points, List<double[]> bound, double[] tolerance) {
    this.points = points;
    this.bound = bound;
    this.tolerance = tolerance;
    gap = points.gap(bound, tolerance);
  }

  /** The same enclosure with fewer points. A proof stays a proof. */
  public FrontEnclosure thinned() {
    double spacing = isProof() ? Math.min(MAX_SPACING, 0.9 * (1 - gap)) : MAX_SPACING;
    FrontEnclosure thinner =
        new FrontEnclosure(points.thinned(spacing, tolerance), bound, tolerance);
    return thinner.isProof() == isProof() ? thinner : this;
  }

  /** Whether the bound holds at each of the points, as any true bound does. */
  public boolean isConsistent() {
    BoundSet set = new BoundSet(tolerance.length);
    bound.forEach(set::addUnchanging);
    for (CertifiedPoint point : points.points()) {
      if (!set.covers(point.worst())) {
        return false;
      }
    }
    return true;
  }

  /** The same points, with a bound that rules nothing out. */
  public FrontEnclosure withoutBound() {
    return new FrontEnclosure(
        points, List.of(Vectors.filled(tolerance.length, Double.NEGATIVE_INFINITY)), tolerance);
  }

  public boolean isProof() {
    return gap <= 1;
  }

  public boolean isInfeasible() {
    return bound.isEmpty();
  }

  public double gap() {
    return gap;
  }

  public Archive points() {
    return points;
  }

  public List<double[]> bound() {
    return bound;
  }

  public double[] tolerance() {
    return tolerance;
  }
}

package io.certifront.interval.continuation.pareto;

import static java.util.Objects.requireNonNull;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The points that may start a curve, and those that have been tried. */
final class SeedCandidates {
  /** No seed is taken within this many tolerances of one that was tried. */
  private static final double SEED_DISTANCE = 30;

  /** Nor within this many of a traced curve. */
  private static final double MIN_DISTANCE_AHEAD = 2;

  /** Those two distances are for a front that spans up to this many tolerances. */
  private static final double USUAL_EXTENT = 2000;

  private static final int MAX_SEEDS = 1000;

  private final CurvePointPublisher publisher;
  private final WorkCounter counter;
  private final List<CertifiedPoint> candidates = new ArrayList<>();
  private final List<double[]> tried = new ArrayList<>();

  SeedCandidates(CurvePointPublisher publisher, WorkCounter counter) {
    this.publisher = publisher;
    this.counter = counter;
  }

  boolean isEmpty() {
    return candidates.isEmpty();
  }

  void add(CertifiedPoint point) {
    if (tried.size() < MAX_SEEDS) {
      candidates.add(point);
    }
  }

  /** The point of the archive that is nearest to the last seed. One has been taken. */
  CertifiedPoint nearLast() {
    double[] last = tried.get(tried.size() - 1);
    return requireNonNull(publisher.front().archive().nearest(last, publisher.unit()));
  }

  /** The point in the widest gap: the farthest from every curve, and from every seed tried. */
  @Nullable CertifiedPoint take() {
    counter.add(candidates.size() * (300L + 5L * tried.size()));
    CertifiedPoint best = null;
    double widest = 0;
    // A tighter tolerance needs no more seeds.
    double distanceScale = Math.max(1, publisher.front().extent() / USUAL_EXTENT);
    List<CertifiedPoint> remaining = new ArrayList<>();
    for (CertifiedPoint candidate : candidates) {
      double separation = separation(candidate.worst(), distanceScale);
      if (separation > 0) {
        remaining.add(candidate);
        best = separation >= widest ? candidate : best;
        widest = Math.max(separation, widest);
      }
    }
    remaining.remove(best);
    candidates.clear();
    candidates.addAll(remaining);
    if (best != null) {
      tried.add(best.worst());
    }
    return best;
  }

  /** Zero for a point that is no longer worth trying. */
  private double separation(double[] objectives, double distanceScale) {
    double[] unit = publisher.unit();
    double separation = publisher.gain(objectives) < 0 ? 0 : publisher.distanceAhead(objectives);
    if (separation < MIN_DISTANCE_AHEAD * distanceScale) {
      return 0;
    }
    for (double[] seed : tried) {
      double distance =
          Math.max(Vectors.shift(seed, objectives, unit), Vectors.shift(objectives, seed, unit));
      if (distance < SEED_DISTANCE * distanceScale) {
        return 0;
      }
      separation = Math.min(separation, distance);
    }
    return separation;
  }
}

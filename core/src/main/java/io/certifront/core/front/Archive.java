package io.certifront.core.front;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.DominanceIndex;
import io.certifront.core.dominance.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Certified points of which none dominates or repeats another. */
public final class Archive {
  private final int objectives;
  private final DominanceIndex<CertifiedPoint> index;
  private final List<CertifiedPoint> scratch = new ArrayList<>();

  public Archive(int objectives) {
    this.objectives = objectives;
    index = DominanceIndex.ofNondominated(objectives);
  }

  public int objectives() {
    return objectives;
  }

  public int size() {
    return index.size();
  }

  /** Adds a point unless one is already as good, and removes those that it dominates. */
  public boolean add(CertifiedPoint point) {
    if (index.anyAtMost(point.worst())) {
      return false;
    }
    index.removeAtLeast(point.worst(), dominated -> true);
    index.add(point);
    return true;
  }

  /** The points, by their first objective and then the others. */
  public List<CertifiedPoint> points() {
    List<CertifiedPoint> points = index.toList();
    points.sort((a, b) -> Arrays.compare(a.worst(), b.worst()));
    return points;
  }

  /** The point that comes closest to matching the vector; null if there is none. */
  public @Nullable CertifiedPoint nearest(double[] vector, double[] unit) {
    return index.nearest(vector, unit);
  }

  /** About how many units the vector is ahead of the archive; at most 0 if it is dominated. */
  public double gain(double[] vector, double[] unit) {
    CertifiedPoint nearest = nearest(vector, unit);
    return nearest == null ? POSITIVE_INFINITY : Vectors.shift(vector, nearest.worst(), unit);
  }

  /** Whether the vector would take the place of a point. */
  public boolean wouldReplace(double[] vector) {
    scratch.clear();
    index.collectAtLeast(vector, scratch);
    return !scratch.isEmpty() && !index.anyAtMost(vector);
  }

  /** A proved gap: each bound vector is within this many tolerances of some point. */
  public double gap(List<double[]> bound, double[] tolerance) {
    double gap = size() == 0 ? POSITIVE_INFINITY : 0;
    for (double[] vector : bound) {
      CertifiedPoint nearest = nearest(vector, tolerance);
      if (nearest != null) {
        gap = Math.max(gap, Vectors.provedShift(vector, nearest.worst(), tolerance));
      }
    }
    return gap;
  }

  /** A subset that matches every point to within {@code spacing} units. The extremes all stay. */
  public Archive thinned(double spacing, double[] unit) {
    Archive kept = new Archive(objectives);
    List<CertifiedPoint> points = points();
    for (int i = 0; i < objectives; i++) {
      for (CertifiedPoint point : points) {
        if (point.worst()[i] == index.min(i)) {
          kept.add(point);
          break;
        }
      }
    }
    for (CertifiedPoint point : points) {
      if (kept.gain(point.worst(), unit) > spacing) {
        kept.add(point);
      }
    }
    return kept;
  }

  DominanceIndex<CertifiedPoint> index() {
    return index;
  }
}

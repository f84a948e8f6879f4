package io.certifront.core.front;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.DominanceIndex;
import io.certifront.core.dominance.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Certified points of which none dominates or repeats another. */
public final class Archive {
  /** A difference of this many tolerances is no reason to prefer a design. */
  public static final double NEGLIGIBLE = 1e-6;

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

  /** The distance between an objective's best and worst value. */
  public double spread(int objective) {
    return index.max(objective) - index.min(objective);
  }

  /**
   * The best point in an objective. A tie, or a negligible lead, gives way to a point that is more
   * than a unit better in the sum of the others. The archive is not empty.
   */
  public CertifiedPoint end(int objective, double[] unit) {
    double limit = index.min(objective) + NEGLIGIBLE * unit[objective];
    List<CertifiedPoint> tied = index.toList();
    tied.removeIf(point -> point.worst()[objective] > limit);
    tied.sort(
        Comparator.<CertifiedPoint>comparingDouble(point -> point.worst()[objective])
            .thenComparing(CertifiedPoint::worst, Arrays::compare));
    CertifiedPoint end = tied.get(0);
    for (CertifiedPoint point : tied) {
      double gain = 0;
      for (int i = 0; i < objectives; i++) {
        gain += (end.worst()[i] - point.worst()[i]) / unit[i];
      }
      end = gain > 1 ? point : end;
    }
    return end;
  }

  /** A subset that matches every point to within {@code spacing} units. Each {@link #end} stays. */
  public Archive thinned(double spacing, double[] unit) {
    Archive kept = new Archive(objectives);
    for (int i = 0; i < objectives && size() > 0; i++) {
      kept.add(end(i, unit));
    }
    for (CertifiedPoint point : points()) {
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

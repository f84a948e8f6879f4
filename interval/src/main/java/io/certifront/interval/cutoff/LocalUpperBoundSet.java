package io.certifront.interval.cutoff;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.DominanceIndex;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.work.StopSignal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Stores all the local upper bounds, and replaces those above each new cutoff. */
public final class LocalUpperBoundSet implements SearchRegion {
  private static final int MIN_BOUNDS_TO_POLL = 50;

  private static final int MAX_RECENT = 10_000;

  private final int objectives;
  private final StopSignal stop;
  private final List<LocalUpperBound> touched = new ArrayList<>();
  private final List<LocalUpperBound> replacements = new ArrayList<>();
  private DominanceIndex<LocalUpperBound> bounds;

  /**
   * The list that was last brought up to date, and the bounds made since; null if some are lost.
   */
  private @Nullable List<LocalUpperBound> followed;

  private final List<LocalUpperBound> recent = new ArrayList<>();

  public LocalUpperBoundSet(int objectives, StopSignal stop) {
    this.stop = stop;
    this.objectives = objectives;
    bounds = unbounded(objectives);
  }

  @Override
  public void clear() {
    for (LocalUpperBound bound : bounds.toList()) {
      bound.removed = true;
    }
    bounds = unbounded(objectives);
    followed = null;
  }

  @Override
  public void follow(
      double[] lo, double[] hi, Predicate<double[]> isClosed, List<LocalUpperBound> found) {
    collectAbove(lo, found);
    followed = found;
    recent.clear();
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void update(
      double[] lo, double[] hi, Predicate<double[]> isClosed, List<LocalUpperBound> found) {
    if (found != followed) {
      follow(lo, hi, isClosed, found);
      return;
    }
    int kept = 0;
    for (int b = 0; b < found.size(); b++) {
      if (!found.get(b).removed) {
        found.set(kept++, found.get(b));
      }
    }
    while (found.size() > kept) {
      found.remove(found.size() - 1);
    }
    for (int b = 0; b < recent.size(); b++) {
      LocalUpperBound bound = recent.get(b);
      if (!bound.removed && Vectors.below(lo, bound.key())) {
        found.add(bound);
      }
    }
    recent.clear();
  }

  @Override
  public void collectAbove(double[] vector, List<LocalUpperBound> found) {
    found.clear();
    bounds.collectAtLeast(vector, found);
    for (int c = found.size() - 1; c >= 0; c--) {
      if (!Vectors.below(vector, found.get(c).key())) {
        found.set(c, found.get(found.size() - 1));
        found.remove(found.size() - 1);
      }
    }
  }

  @Override
  public double maxAmongAbove(double[] vector, int objective) {
    return bounds.maxAmongAbove(vector, objective);
  }

  @Override
  public void add(double[] cutoff, CertifiedPoint point) {
    touched.clear();
    bounds.collectAtLeast(cutoff, touched);
    for (int t = 0; t < touched.size(); t++) {
      LocalUpperBound bound = touched.get(t);
      bound.removed = Vectors.below(cutoff, bound.key());
    }
    if (findReplacements(cutoff, point)) {
      bounds.removeAtLeast(cutoff, LocalUpperBound::isRemoved);
      replacements.forEach(bounds::add);
      if (followed != null && recent.size() < MAX_RECENT) {
        recent.addAll(replacements);
      } else {
        followed = null;
      }
    } else {
      touched.forEach(bound -> bound.removed = false);
    }
  }

  /** Lowers each removed bound to the cutoff in each objective. Returns false if it was stopped. */
  private boolean findReplacements(double[] cutoff, CertifiedPoint point) {
    replacements.clear();
    for (int f = 0; f < objectives; f++) {
      for (int t = 0; t < touched.size(); t++) {
        LocalUpperBound bound = touched.get(t);
        if (touched.size() > MIN_BOUNDS_TO_POLL && stop.isStopped()) {
          return false;
        }
        if (bound.removed && isMaximalWithout(f, bound, cutoff[f])) {
          LocalUpperBound lowered = bound.copy();
          lowered.key()[f] = cutoff[f];
          lowered.supports[f] = point;
          // A node that does not reach below a bound does not reach below a lower one.
          lowered.visit = bound.gap <= 0 ? bound.visit : 0;
          lowered.decidingCut = bound.decidingCut;
          replacements.add(lowered);
        }
      }
    }
    return true;
  }

  /** Whether a bound, lowered to this level in one objective, lies below no other there. */
  private boolean isMaximalWithout(int objective, LocalUpperBound bound, double level) {
    for (int t = 0; t < touched.size(); t++) {
      LocalUpperBound other = touched.get(t);
      boolean covers = other != bound && (other.removed || other.key()[objective] == level);
      for (int f = 0; covers && f < objectives; f++) {
        covers = f == objective || other.key()[f] >= bound.key()[f];
      }
      if (covers) {
        return false;
      }
    }
    return true;
  }

  private static DominanceIndex<LocalUpperBound> unbounded(int objectives) {
    DominanceIndex<LocalUpperBound> index = DominanceIndex.ofNondominated(objectives);
    index.add(
        new LocalUpperBound(
            Vectors.filled(objectives, POSITIVE_INFINITY), new CertifiedPoint[objectives]));
    return index;
  }
}

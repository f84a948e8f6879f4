package io.certifront.interval.cutoff;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.DominanceIndex;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.work.StopSignal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The local upper bounds of a set of cutoff vectors (Klamroth, Lacour and Vanderpooten 2015). A
 * vector is at least some cutoff, or else it is strictly below some local upper bound.
 */
public final class LocalUpperBoundSet {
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

  /** Forgets every cutoff. */
  public void clear() {
    for (LocalUpperBound bound : bounds.toList()) {
      bound.removed = true;
    }
    bounds = unbounded(objectives);
    followed = null;
  }

  /** As {@link #collectAbove}, and prepares for {@link #updateAbove} on the same list. */
  public void followAbove(double[] vector, List<LocalUpperBound> found) {
    collectAbove(vector, found);
    followed = found;
    recent.clear();
  }

  /**
   * Brings a list up to date with the cutoffs added since {@link #followAbove}, at the cost of the
   * changes alone. The vector is no lower than it was. Bounds that the caller has taken out may
   * stay out, and those that the vector has passed may stay in.
   */
  @SuppressWarnings("ReferenceEquality")
  public void updateAbove(double[] vector, List<LocalUpperBound> found) {
    if (found != followed) {
      followAbove(vector, found);
      return;
    }
    found.removeIf(LocalUpperBound::isRemoved);
    for (LocalUpperBound bound : recent) {
      if (!bound.removed && Vectors.below(vector, bound.key())) {
        found.add(bound);
      }
    }
    recent.clear();
  }

  /** Replaces the list's contents by the bounds that are strictly above the vector. */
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

  /**
   * The largest value of an objective among the bounds strictly above the vector; minus infinity if
   * there is none.
   */
  public double maxAmongAbove(double[] vector, int objective) {
    return bounds.maxAmongAbove(vector, objective);
  }

  /**
   * Adds a point's cutoff. With many objectives that can take long, so once stopped it may leave
   * the set as it was, which only leaves more to search.
   */
  public void add(double[] cutoff, CertifiedPoint point) {
    touched.clear();
    bounds.collectAtLeast(cutoff, touched);
    for (LocalUpperBound bound : touched) {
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
      for (LocalUpperBound bound : touched) {
        if (touched.size() > MIN_BOUNDS_TO_POLL && stop.isStopped()) {
          return false;
        }
        if (bound.removed && isMaximalWithout(f, bound, cutoff[f])) {
          LocalUpperBound lowered =
              new LocalUpperBound(bound.key().clone(), bound.supports.clone());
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
    for (LocalUpperBound other : touched) {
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

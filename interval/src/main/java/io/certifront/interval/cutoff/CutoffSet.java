package io.certifront.interval.cutoff;

import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.Archive;
import io.certifront.core.front.ArchiveWithTolerance;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * One worker's archive, and the local upper bounds of its points' cutoffs. A point's
 * <em>cutoff</em> is its objective vector, moved down by most of the tolerance.
 *
 * <p>The search drops whatever a cutoff dominates, and every cutoff joins the bound. So the bound
 * is true for any cutoffs at all; a poor choice only widens the gap, which is measured afterwards.
 */
public final class CutoffSet {
  /** The share of the tolerance that cutoffs use. The rest absorbs its drift during a run. */
  public static final double MARGIN = 0.88;

  private static final double MAX_DRIFT = 1.06;

  /** From this many objectives on, local upper bounds are made only where a node needs them. */
  private static final int MIN_LAZY_OBJECTIVES = 4;

  private final ArchiveWithTolerance front;
  private final SearchRegion upperBounds;
  private final List<double[]> newCutoffs = new ArrayList<>();
  private final boolean exact;
  private @Nullable CertifiedPoint latest;
  private double[] unit;
  private boolean settled;
  private boolean stale;

  /**
   * With {@code exact} cutoffs the tolerance takes no part, and only what a point dominates is
   * dropped.
   */
  public CutoffSet(int objectives, ToleranceRule rule, boolean exact, WorkCounter counter) {
    this.exact = exact;
    front = new ArchiveWithTolerance(objectives, rule);
    upperBounds =
        objectives >= MIN_LAZY_OBJECTIVES
            ? new LazyUpperBounds(objectives, counter)
            : new LocalUpperBoundSet(objectives, counter);
    unit = front.unit();
    settled = objectives == 1;
  }

  public SearchRegion upperBounds() {
    return upperBounds;
  }

  public Archive archive() {
    return front.archive();
  }

  /** The point that joined the archive last. */
  public @Nullable CertifiedPoint latest() {
    return latest;
  }

  /**
   * The tolerance that gaps and gains are measured in. It changes only in {@link #refresh}, so
   * never while a node is being bounded.
   */
  public double[] unit() {
    return unit;
  }

  /** Whether cutoffs use the tolerance yet. Until the spread has settled, they do not. */
  public boolean isSettled() {
    return settled;
  }

  public void settle(boolean value) {
    stale |= value != settled;
    settled = value;
  }

  public boolean add(CertifiedPoint point) {
    if (!front.add(point)) {
      return false;
    }
    latest = point;

    addCutoff(point);
    return true;
  }

  /** Rebuilds the cutoffs if the tolerance has drifted. Returns whether it did. */
  public boolean refresh() {
    double[] current = front.unit();
    if (current.length == 1 && !stale) {
      unit = current;
      return false;
    }
    for (int f = 0; f < unit.length; f++) {
      stale |= current[f] > MAX_DRIFT * unit[f] || unit[f] > MAX_DRIFT * current[f];
    }
    if (!stale) {
      return false;
    }
    stale = false;
    unit = current;
    if (exact) {
      return false;
    }
    upperBounds.clear();
    List<CertifiedPoint> points = front.archive().points();
    if (unit.length > 2) {
      // In their sorted order they would unbalance the k-d tree again and again.
      Collections.shuffle(points, new Random(1));
    }
    points.forEach(this::addCutoff);
    return true;
  }

  /** Starts over with the tolerance as it is now, before any node is processed. */
  public void restart() {
    if (!exact) {
      newCutoffs.clear();
    }
    front.updateTolerance();
    stale = true;
    refresh();
  }

  /** The cutoffs that have not joined the bound yet. The caller empties the list. */
  public List<double[]> newCutoffs() {
    return newCutoffs;
  }

  private void addCutoff(CertifiedPoint point) {
    if (exact) {
      // One coordinate above the point is enough. Where its value is exact, ties in it are common.
      int last = unit.length - 1;
      addCutoffAbove(point, last);
      if (last > 0 && point.best()[last] == point.worst()[last]) {
        addCutoffAbove(point, 0);
      }
      return;
    }
    // With one objective the tolerance follows the best point, so each cutoff has its own.
    double[] tolerance = unit.length == 1 ? front.unit() : unit;
    double[] cutoff = new double[unit.length];
    for (int f = 0; f < cutoff.length; f++) {
      double worst = point.worst()[f];
      // No search can tell values apart that are closer than their rounding errors.
      double roundingError = Math.min(2 * (worst - point.best()[f]), 1e-13 * Math.abs(worst));
      double drop =
          Math.max(settled ? MARGIN * tolerance[f] : 0, roundingError + 8 * Math.ulp(worst));
      cutoff[f] = Math.max(-Double.MAX_VALUE, subUp(worst, drop));
    }
    upperBounds.add(cutoff, point);
    newCutoffs.add(cutoff);
  }

  private void addCutoffAbove(CertifiedPoint point, int objective) {
    double[] cutoff = point.worst().clone();
    cutoff[objective] = Math.nextUp(cutoff[objective]);
    upperBounds.add(cutoff, point);
    newCutoffs.add(cutoff);
  }
}

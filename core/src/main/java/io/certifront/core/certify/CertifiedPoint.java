package io.certifront.core.certify;

import io.certifront.core.api.Source;
import io.certifront.core.dominance.DominanceIndex;
import org.jspecify.annotations.Nullable;

/**
 * A point that is feasible in exact arithmetic, with enclosures of its minimised objectives. Only
 * the {@link Certifier} makes one. Its arrays are shared between threads and never changed.
 */
public final class CertifiedPoint implements DominanceIndex.Keyed {
  private final double[] x;
  private final double[] best;
  private final double[] worst;
  private final double @Nullable [] box;
  private final int[] tightInequalities;
  private final Source source;
  private final double @Nullable [] multipliers;

  CertifiedPoint(
      double[] x,
      double[] best,
      double[] worst,
      double @Nullable [] box,
      int[] tightInequalities,
      Source source) {
    this.tightInequalities = tightInequalities;
    this.x = x;
    this.best = best;
    this.worst = worst;
    this.box = box;
    this.source = source;
    multipliers = null;
  }

  private CertifiedPoint(CertifiedPoint point, double[] multipliers) {
    x = point.x;
    best = point.best;
    worst = point.worst;
    box = point.box;
    tightInequalities = point.tightInequalities;
    source = point.source;
    this.multipliers = multipliers;
  }

  /** The same point, with an estimate of its multipliers. */
  public CertifiedPoint withMultipliers(double[] estimate) {
    return new CertifiedPoint(this, estimate);
  }

  /**
   * The point as a certificate's checker has proved it again, with its own box and enclosures. Only
   * the writer of that certificate calls this.
   */
  public CertifiedPoint recertified(
      double[] x, double[] best, double[] worst, double @Nullable [] box) {
    CertifiedPoint point =
        new CertifiedPoint(
            x, best, worst, box, box == null ? new int[0] : tightInequalities, source);
    return multipliers == null ? point : point.withMultipliers(multipliers);
  }

  /**
   * Each function's weight in a Lagrangian that seems stationary here; null if none is known. It
   * only suggests: nothing about it is proved.
   */
  public double @Nullable [] multipliers() {
    return multipliers;
  }

  public double[] x() {
    return x;
  }

  /** The lower ends of the objectives' enclosures. */
  public double[] best() {
    return best;
  }

  /** Their upper ends, by which points are compared. */
  public double[] worst() {
    return worst;
  }

  /** A box around x that holds an exactly feasible point; null where x itself is one. */
  public double @Nullable [] box() {
    return box;
  }

  /**
   * The inequalities, by function, that are proved to hold at the box's feasible point alone, as
   * the equalities are. All others hold on the whole box, as far as it lies within the bounds.
   */
  public int[] tightInequalities() {
    return tightInequalities;
  }

  public Source source() {
    return source;
  }

  @Override
  public double[] key() {
    return worst;
  }
}

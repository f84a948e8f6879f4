package io.certifront.core.certify;

import io.certifront.core.api.Source;
import io.certifront.core.front.VectorTree;
import org.jspecify.annotations.Nullable;

/**
 * A point that is feasible in exact arithmetic, with enclosures of its minimised objectives. Only
 * the {@link Certifier} makes one. Its arrays are shared between threads and never changed.
 */
public final class CertifiedPoint implements VectorTree.Keyed {
  private final double[] x;
  private final double[] best;
  private final double[] worst;
  private final double @Nullable [] box;
  private final Source source;

  CertifiedPoint(
      double[] x, double[] best, double[] worst, double @Nullable [] box, Source source) {
    this.x = x;
    this.best = best;
    this.worst = worst;
    this.box = box;
    this.source = source;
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

  public Source source() {
    return source;
  }

  @Override
  public double[] key() {
    return worst;
  }
}

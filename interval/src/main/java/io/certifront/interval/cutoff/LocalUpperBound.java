package io.certifront.interval.cutoff;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.DominanceIndex;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A maximal vector that no cutoff is strictly below. At the ends of the front it is infinite in
 * some objectives. It belongs to one worker, whose parts keep their notes on it.
 */
public final class LocalUpperBound implements DominanceIndex.Keyed {
  private final double[] key;

  /** For each objective, the point that sets this bound's coordinate; null where none does. */
  public final @Nullable CertifiedPoint[] supports;

  boolean removed;

  /** In {@link LazyUpperBounds}, the cutoffs of the supports; null if it may not be split. */
  @Nullable Cutoff @Nullable [] defining;

  /** How many units ahead of the archive a design below this bound seems to be; NaN if unknown. */
  public double gain = Double.NaN;

  /** That design, once a local solver has looked for it. */
  public double @Nullable [] anchor;

  /** The local solver's multipliers there. */
  public double @Nullable [] multipliers;

  /** How far below this bound the focus node may reach, by its first {@link #cuts} cuts. */
  public double gap;

  public int cuts;

  /** The number of the cut that set the gap; -1 if none did. */
  public int decidingCut;

  /** Which visit of a node the gap is about. */
  public long visit;

  LocalUpperBound(double[] key, @Nullable CertifiedPoint[] supports) {
    this.key = key;
    this.supports = supports;
  }

  /** A new bound in the same place. The quick compiler makes {@code clone} a slow native call. */
  LocalUpperBound copy() {
    @Nullable CertifiedPoint[] same = new CertifiedPoint[supports.length];
    System.arraycopy(supports, 0, same, 0, same.length);
    return new LocalUpperBound(Arrays.copyOf(key, key.length), same);
  }

  @Override
  public double[] key() {
    return key;
  }

  /** Whether a new point has replaced this bound. */
  public boolean isRemoved() {
    return removed;
  }

  /** Whether one point at most supports it, as at the end of a front or with one objective. */
  public boolean isEnd() {
    return supportCount() <= 1;
  }

  public int supportCount() {
    int count = 0;
    for (CertifiedPoint support : supports) {
      count += support == null ? 0 : 1;
    }
    return count;
  }

  /** The mean of the supporting points' designs. There is at least one. */
  public void meanDesign(double[] x) {
    Arrays.fill(x, 0);
    int count = 0;
    for (CertifiedPoint support : supports) {
      if (support != null) {
        count++;
        for (int i = 0; i < x.length; i++) {
          x[i] += (support.x()[i] - x[i]) / count;
        }
      }
    }
  }

  /** The gain there would be if the front were flat between the supporting points. */
  public double chordGain(double[] unit) {
    int count = supportCount();
    double sum = 0;
    for (int f = 0; f < key.length; f++) {
      CertifiedPoint own = supports[f];
      double drop = 0;
      for (int other = 0; own != null && other < key.length; other++) {
        CertifiedPoint support = supports[other];
        drop += support == null ? 0 : Math.max(0, own.worst()[f] - support.worst()[f]);
      }
      sum += own == null ? 0 : unit[f] / drop;
    }
    return count <= 1 ? 0 : 1 / (sum * (count - 1));
  }
}

package io.certifront.interval.node;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.interval.contract.Region;
import io.certifront.interval.relax.ObjectiveCut;
import java.util.Arrays;
import java.util.List;

/**
 * The objective cuts that the focus node has from its ancestors, and the choice of those that its
 * children get. A cut holds for every member of a region, and so for those of its parts. With them
 * a child solves relaxations only for the local upper bounds that its parent left open.
 */
final class InheritedCuts {
  static final ObjectiveCut[] NONE = {};

  private static final int MAX_CUTS = 64;

  /**
   * Stands for an infinite coordinate where cuts are compared, so that a zero weight cancels it.
   */
  private static final double HUGE = 1e150;

  private final int objectives;

  /** For each cut, its weights and then its level, scaled to give gaps in units. */
  private final double[] scaled;

  private final double[] clipped;

  private ObjectiveCut[] cuts = NONE;

  /** How many bounds each cut has decided: first the inherited cuts, and then the node's own. */
  private int[] uses = new int[2 * MAX_CUTS];

  InheritedCuts(int objectives) {
    this.objectives = objectives;
    scaled = new double[MAX_CUTS * (objectives + 1)];
    clipped = new double[objectives];
  }

  int size() {
    return cuts.length;
  }

  ObjectiveCut get(int index) {
    return cuts[index];
  }

  void start(ObjectiveCut[] inherited, double[] unit) {
    cuts = inherited;
    Arrays.fill(uses, 0);
    for (int k = 0; k < cuts.length; k++) {
      cuts[k].writeScaled(unit, scaled, k * (objectives + 1));
    }
  }

  /** The cut that seems to leave the least gap below a bound. There is at least one cut. */
  int best(double[] bound, Region region) {
    for (int f = 0; f < objectives; f++) {
      clipped[f] = Math.min(Math.min(bound[f], region.hi[f]), HUGE);
    }
    int best = 0;
    double min = POSITIVE_INFINITY;
    for (int k = 0, at = 0; k < cuts.length; k++) {
      double gap = 0;
      for (int f = 0; f < objectives; f++) {
        gap += scaled[at++] * clipped[f];
      }
      gap -= scaled[at++];
      if (gap < min) {
        min = gap;
        best = k;
      }
    }
    return best;
  }

  /**
   * Notes that a cut has set a bound's gap. The node's own cuts are numbered from {@link #size}.
   */
  void markUsed(int index) {
    if (index >= uses.length) {
      uses = Arrays.copyOf(uses, 2 * index);
    }
    uses[index]++;
  }

  /** The cuts that were used; if those are too many, the ones that were used most. */
  ObjectiveCut[] select(List<ObjectiveCut> own, int ownCount) {
    int count = Math.min(uses.length, cuts.length + ownCount);
    int minUses = 1;
    if (count > MAX_CUTS) {
      int[] sorted = Arrays.copyOf(uses, count);
      Arrays.sort(sorted);
      minUses = Math.max(1, sorted[count - MAX_CUTS]);
    }
    ObjectiveCut[] kept = new ObjectiveCut[Math.min(count, MAX_CUTS)];
    int size = 0;
    for (int k = count - 1; k >= 0 && size < kept.length; k--) {
      if (uses[k] >= minUses) {
        ObjectiveCut cut = k < cuts.length ? cuts[k] : own.get(k - cuts.length).halfSpace();
        if (cut != null) {
          kept[size++] = cut;
        }
      }
    }
    return size == kept.length ? kept : Arrays.copyOf(kept, size);
  }
}

package io.certifront.core.indicator;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.dominance.DominanceIndex;
import io.certifront.core.dominance.KdTree;
import io.certifront.core.dominance.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * Objective vectors, indexed to measure how far they fall short of others. Distances count each
 * objective in a given unit. Those of an empty front are infinite.
 */
public final class IndexedFront {
  private final int objectives;
  private final KdTree<Entry> tree;

  private static final class Entry implements DominanceIndex.Keyed {
    private final double[] vector;

    Entry(double[] vector) {
      this.vector = vector;
    }

    @Override
    public double[] key() {
      return vector;
    }
  }

  public IndexedFront(int objectives, List<double[]> vectors) {
    this.objectives = objectives;
    tree = new KdTree<>(objectives);
    vectors.forEach(this::add);
  }

  public void add(double[] vector) {
    tree.add(new Entry(vector));
  }

  /** Whether some vector is at least as good in every objective. */
  public boolean covers(double[] vector) {
    return tree.anyAtMost(vector);
  }

  /** The additive epsilon (Zitzler et al. 2003): the least shift that covers the reference. */
  public double epsilon(List<double[]> reference, double[] unit) {
    double max = NEGATIVE_INFINITY;
    for (double[] target : reference) {
      Entry nearest = tree.nearest(target, unit);
      max =
          Math.max(
              max,
              nearest == null ? POSITIVE_INFINITY : Vectors.shift(target, nearest.vector, unit));
    }
    return max;
  }

  /** IGD+ (Ishibuchi et al. 2015): the mean distance by which it misses each reference vector. */
  public double igdPlus(List<double[]> reference, double[] unit) {
    // The tree lists what is at least a vector, so a mirror image lists what is at most one.
    KdTree<Entry> mirror = new KdTree<>(objectives);
    tree.toList().forEach(entry -> mirror.add(new Entry(mirrored(entry.vector, 0, unit))));
    List<Entry> candidates = new ArrayList<>();
    double sum = 0;
    for (double[] target : reference) {
      Entry nearest = tree.nearest(target, unit);
      if (nearest == null) {
        return POSITIVE_INFINITY;
      }
      double min = shortfall(nearest.vector, 1, target, unit);
      candidates.clear();
      // Whatever is nearer than this one misses by less than its distance in each objective.
      mirror.collectAtLeast(mirrored(target, min, unit), candidates);
      for (Entry candidate : candidates) {
        min = Math.min(min, shortfall(candidate.vector, -1, target, unit));
      }
      sum += min;
    }
    return sum / reference.size();
  }

  /**
   * A distance, rounded up, within which each bound vector is matched by one of these. Since every
   * feasible design is at least as large as a bound vector, it is matched within it too.
   *
   * @param enough once the distance passes this, the work ends and the answer is infinite
   */
  public double provedDistance(List<double[]> bound, double[] unit, double enough) {
    double max = 0;
    for (double[] vector : bound) {
      Entry nearest = tree.nearest(vector, unit);
      if (nearest == null) {
        return POSITIVE_INFINITY;
      }
      max = Math.max(max, Vectors.provedShift(vector, nearest.vector, unit));
      if (max > enough) {
        return POSITIVE_INFINITY;
      }
    }
    return max;
  }

  /** The least value in one objective among vectors that are at most the given one. */
  double minAmongAtMost(double[] vector, int objective) {
    return tree.minAmongAtMost(vector, objective);
  }

  private static double[] mirrored(double[] vector, double shift, double[] unit) {
    double[] image = new double[vector.length];
    for (int i = 0; i < image.length; i++) {
      image[i] = -(vector[i] + shift * unit[i]);
    }
    return image;
  }

  private static double shortfall(double[] vector, int sign, double[] target, double[] unit) {
    double sum = 0;
    for (int i = 0; i < vector.length; i++) {
      double miss = Math.max(0, (sign * vector[i] - target[i]) / unit[i]);
      sum += miss * miss;
    }
    return Math.sqrt(sum);
  }
}

package io.certifront.checker.claim;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Finds the vectors that are at most a given one in every coordinate. */
public final class KdTree {
  /** The middle of a run is the root of a subtree, and the halves of the run are its children. */
  private final double[][] vectors;

  /** The least of each coordinate in each subtree, at the position of its root. */
  private final double[][] ideals;

  public KdTree(List<double[]> vectors) {
    this.vectors = vectors.toArray(new double[0][]);
    ideals = new double[vectors.size()][];
    build(0, vectors.size(), 0);
  }

  /** Whether there are that many such vectors. */
  public boolean hasAtMost(double[] limit, int count) {
    return missing(limit, count, 0, vectors.length) == 0;
  }

  private void build(int from, int to, int depth) {
    if (from < to) {
      int root = (from + to) >>> 1;
      Arrays.sort(vectors, from, to, Comparator.comparingDouble(v -> v[depth % v.length]));
      double[] ideal = vectors[root].clone();
      for (double[] vector : Arrays.copyOfRange(vectors, from, to)) {
        Arrays.setAll(ideal, i -> Math.min(ideal[i], vector[i]));
      }
      ideals[root] = ideal;
      build(from, root, depth + 1);
      build(root + 1, to, depth + 1);
    }
  }

  /** How many of the wanted vectors are still missing after a subtree. */
  private int missing(double[] limit, int wanted, int from, int to) {
    int root = (from + to) >>> 1;
    if (wanted == 0 || from == to || !atMost(ideals[root], limit)) {
      return wanted;
    }
    int rest = atMost(vectors[root], limit) ? wanted - 1 : wanted;
    return missing(limit, missing(limit, rest, from, root), root + 1, to);
  }

  private static boolean atMost(double[] a, double[] b) {
    int i = 0;
    while (i < a.length && a[i] <= b[i]) {
      i++;
    }
    return i == a.length;
  }
}

package io.certifront.core.testing;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.Archive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Random vectors, and what brute force says of them. */
public final class Clouds {
  private Clouds() {}

  /** Near a plane that sinks, on a grid: so many are minimal, many tie, and many are displaced. */
  public static List<double[]> sinking(int objectives, int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<double[]> cloud = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double[] vector =
          random.ints(objectives, 0, objectives == 2 ? 300 : 20).asDoubleStream().toArray();
      vector[0] = random.nextInt(6) - 8 * k / count - Arrays.stream(vector).skip(1).sum();
      cloud.add(vector);
    }
    return cloud;
  }

  public static boolean atMost(double[] a, double[] b) {
    return IntStream.range(0, a.length).allMatch(i -> a[i] <= b[i]);
  }

  /** Adds a vector to a list of minimal ones, in lexicographic order, if it belongs there. */
  public static boolean addMinimal(List<double[]> minimal, double[] vector) {
    if (minimal.stream().anyMatch(other -> atMost(other, vector))) {
      return false;
    }
    minimal.removeIf(other -> atMost(vector, other));
    minimal.add(vector);
    minimal.sort(Arrays::compare);
    return true;
  }

  /** The least t for which some vector of the set is at most {@code from + t * unit}. */
  public static double distance(double[] from, List<double[]> set, double[] unit) {
    return set.stream()
        .mapToDouble(
            to ->
                IntStream.range(0, from.length)
                    .mapToDouble(i -> (to[i] - from[i]) / unit[i])
                    .max()
                    .orElseThrow())
        .min()
        .orElse(POSITIVE_INFINITY);
  }

  /** Powers of two, so that distances on the grid are exact. */
  public static double[] unit(int objectives) {
    return IntStream.range(0, objectives).mapToDouble(i -> Math.scalb(0.5, i)).toArray();
  }

  public static Archive archive(List<double[]> vectors) {
    Archive archive = new Archive(vectors.get(0).length);
    vectors.stream().map(Problems.pointMaker(archive.objectives())).forEach(archive::add);
    return archive;
  }

  public static List<double[]> worsts(Archive archive) {
    return archive.points().stream().map(CertifiedPoint::worst).toList();
  }
}

package io.certifront.service.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.stat.inference.MannWhitneyUTest;
import org.hipparchus.stat.ranking.NaturalRanking;

/** Statistics that need only the order of values, so that a censored one can be infinite. */
final class RankStatistics {
  private static final int MAX_EXACT_SAMPLE = 42;

  /**
   * Mean ranks, where 1 is the least, and the Friedman test of whether they differ.
   *
   * @param p NaN with too little to test
   */
  record Ranking(List<Double> meanRanks, double p) {}

  private RankStatistics() {}

  /** Interpolates as R and NumPy do. It is infinite if it would rest on an infinite value. */
  static double quantile(double[] sorted, double share) {
    double place = share * (sorted.length - 1);
    double low = sorted[(int) Math.floor(place)];
    double high = sorted[(int) Math.ceil(place)];
    return low == high ? low : low + (place - Math.floor(place)) * (high - low);
  }

  /** The two-sided p-value: exact for small samples, ties included, and otherwise normal. */
  static double mannWhitney(double[] a, double[] b) {
    double[] ranks = pooledRanks(a, b);
    if (DoubleStream.of(ranks).distinct().count() == 1) {
      return 1;
    }
    if (ranks.length <= MAX_EXACT_SAMPLE) {
      return shareAsExtreme(ranks, a.length);
    }
    double[] first = DoubleStream.of(ranks).limit(a.length).toArray();
    double[] second = DoubleStream.of(ranks).skip(a.length).toArray();
    return Math.min(1, new MannWhitneyUTest().mannWhitneyUTest(first, second, false));
  }

  /**
   * The share of all ways to choose so many ranks whose sum is as far from the mean as that of the
   * first ones. Hipparchus's exact test refuses ties, and gives 1/3 for {1, 4} against {2, 3}.
   */
  private static double shareAsExtreme(double[] ranks, int size) {
    // Tied ranks are halves, so sums are counted twice over.
    long[][] ways = new long[size + 1][2 * size * ranks.length + 1];
    ways[0][0] = 1;
    for (double rank : ranks) {
      int step = (int) (2 * rank);
      for (int chosen = size; chosen > 0; chosen--) {
        for (int sum = step; sum < ways[chosen].length; sum++) {
          ways[chosen][sum] += ways[chosen - 1][sum - step];
        }
      }
    }
    int mean = size * (ranks.length + 1);
    double observed = Math.abs(2 * DoubleStream.of(ranks).limit(size).sum() - mean);
    long extreme = 0;
    for (int sum = 0; sum < ways[size].length; sum++) {
      extreme += Math.abs(sum - mean) >= observed ? ways[size][sum] : 0;
    }
    return (double) extreme / LongStream.of(ways[size]).sum();
  }

  /** Whether the first sample tends to have the lesser values. */
  static boolean tendsLower(double[] a, double[] b) {
    double meanRank = DoubleStream.of(pooledRanks(a, b)).limit(a.length).sum() / a.length;
    return meanRank < (a.length + b.length + 1) / 2.0;
  }

  /** Holm's step-down adjustment of a family of p-values, in their given order. */
  static double[] holm(double[] p) {
    List<Integer> order =
        IntStream.range(0, p.length).boxed().sorted(Comparator.comparingDouble(i -> p[i])).toList();
    double[] adjusted = new double[p.length];
    double floor = 0;
    for (int step = 0; step < p.length; step++) {
      floor = Math.max(floor, Math.min(1, (p.length - step) * p[order.get(step)]));
      adjusted[order.get(step)] = floor;
    }
    return adjusted;
  }

  /** Each block holds a value for each treatment. The statistic is corrected for ties. */
  static Ranking friedman(List<double[]> blocks) {
    int treatments = blocks.get(0).length;
    double middle = (treatments + 1) / 2.0;
    double[] excess = new double[treatments];
    double spread = 0;
    for (double[] block : blocks) {
      double[] ranks = new NaturalRanking().rank(block);
      for (int t = 0; t < treatments; t++) {
        excess[t] += ranks[t] - middle;
        spread += (ranks[t] - middle) * (ranks[t] - middle);
      }
    }
    List<Double> means = DoubleStream.of(excess).mapToObj(e -> middle + e / blocks.size()).toList();
    if (blocks.size() < 2 || treatments < 2) {
      return new Ranking(means, Double.NaN);
    }
    double squares = DoubleStream.of(excess).map(e -> e * e).sum();
    double statistic = spread == 0 ? 0 : (treatments - 1) * squares / spread;
    return new Ranking(
        means, 1 - new ChiSquaredDistribution(treatments - 1).cumulativeProbability(statistic));
  }

  private static double[] pooledRanks(double[] a, double[] b) {
    return new NaturalRanking()
        .rank(
            DoubleStream.concat(DoubleStream.of(a), DoubleStream.of(b))
                .map(v -> v + 0.0)
                .toArray());
  }
}

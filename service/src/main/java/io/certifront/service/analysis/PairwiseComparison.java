package io.certifront.service.analysis;

import io.certifront.core.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Two solvers compared on one problem by one measure.
 *
 * @param better the one that tends to do better
 * @param p of the Mann-Whitney test, after Holm's correction over all the pairs
 */
record PairwiseComparison(String first, String second, String better, double p) {
  static final double LEVEL = 0.05;

  /** With enough digits to show on which side of the level it lies. */
  static String format(double p) {
    int digits = 2;
    while (p != LEVEL && Double.parseDouble(Numbers.near(p, digits)) == LEVEL) {
      digits++;
    }
    return Numbers.near(p, digits);
  }

  static List<PairwiseComparison> all(ProblemScores problemScores, Measure measure) {
    List<String> solvers =
        problemScores.solvers().stream()
            .filter(s -> problemScores.sample(s, measure).length > 0)
            .toList();
    List<double[]> losses =
        solvers.stream()
            .map(
                s -> DoubleStream.of(problemScores.sample(s, measure)).map(measure::loss).toArray())
            .toList();
    List<PairwiseComparison> raw = new ArrayList<>();
    for (int a = 0; a < solvers.size(); a++) {
      for (int b = a + 1; b < solvers.size(); b++) {
        int better = RankStatistics.tendsLower(losses.get(a), losses.get(b)) ? a : b;
        double p = RankStatistics.mannWhitney(losses.get(a), losses.get(b));
        raw.add(new PairwiseComparison(solvers.get(a), solvers.get(b), solvers.get(better), p));
      }
    }
    double[] adjusted =
        RankStatistics.holm(raw.stream().mapToDouble(PairwiseComparison::p).toArray());
    List<PairwiseComparison> comparisons = new ArrayList<>();
    for (PairwiseComparison comparison : raw) {
      comparisons.add(
          new PairwiseComparison(
              comparison.first,
              comparison.second,
              comparison.better,
              adjusted[comparisons.size()]));
    }
    return comparisons;
  }
}

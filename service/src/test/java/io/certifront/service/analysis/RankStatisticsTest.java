package io.certifront.service.analysis;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.dominance.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class RankStatisticsTest {
  private static final double CENSORED = POSITIVE_INFINITY;

  @Test
  void aQuantileThatRestsOnACensoredRunIsCensored() {
    assertThat(RankStatistics.quantile(v(1, 2, 4, 8), 0.25)).isEqualTo(1.75);
    assertThat(RankStatistics.quantile(v(1, 2, CENSORED), 0.5)).isEqualTo(2);
    assertThat(RankStatistics.quantile(v(1, 2, CENSORED), 0.75)).isEqualTo(CENSORED);
    assertThat(RankStatistics.quantile(v(CENSORED, CENSORED), 0.5)).isEqualTo(CENSORED);
  }

  @Test
  void mannWhitneyAgreesWithCounting() {
    // 2 of the 20 ways to split six ranks are as extreme, and 4 are within one swap of that.
    assertThat(RankStatistics.mannWhitney(v(1, 2, 3), v(4, 5, 6))).isCloseTo(0.1, within(1e-12));
    assertThat(RankStatistics.mannWhitney(v(3, 5, 6), v(1, 2, 4))).isCloseTo(0.2, within(1e-12));
    assertThat(RankStatistics.mannWhitney(v(1, 4), v(2, 3))).isEqualTo(1);
  }

  @Test
  void censoredRunsTieWithEachOtherAndLoseToEveryProof() {
    double[] censored = v(CENSORED, CENSORED, CENSORED, CENSORED, CENSORED);
    assertThat(RankStatistics.mannWhitney(censored, censored)).isEqualTo(1);
    assertThat(RankStatistics.tendsLower(v(9, 99, 999, 1e4, 1e5), censored)).isTrue();
    assertThat(RankStatistics.mannWhitney(v(1, 2, 3, 4, 5), censored)).isEqualTo(2.0 / 252);
    // One proof among six runs lands on the side of the two in a third of all splits.
    assertThat(RankStatistics.mannWhitney(v(1, CENSORED), Arrays.copyOf(censored, 4)))
        .isEqualTo(1.0 / 3);
  }

  @Test
  void largeSamplesTakeTheNormalApproximationWithTies() {
    double[] some = new double[25];
    Arrays.setAll(some, i -> i < 5 ? i : CENSORED);
    // U is 62.5 off its mean, with variance 625/12 * (51 - 91080/2450): z = 62 / 26.833.
    assertThat(RankStatistics.mannWhitney(some, Vectors.filled(25, CENSORED)))
        .isCloseTo(0.02086, within(2e-5));
  }

  @Test
  void holmStepsDownAndKeepsTheOrder() {
    assertThat(RankStatistics.holm(v(0.04, 0.01, 0.03, 0.9)))
        .containsExactly(v(0.09, 0.04, 0.09, 0.9), within(1e-15));
    assertThat(RankStatistics.holm(v(0.6, 0.7))).containsExactly(1, 1);
  }

  @Test
  void friedmanAgreesWithPaper() {
    // Rank sums 4, 9 and 11: the statistic is 218/4 - 48 = 6.5, on two degrees of freedom.
    RankStatistics.Ranking ranking =
        RankStatistics.friedman(List.of(v(1, 2, 3), v(5, 6, CENSORED), v(0, 1, 2), v(1, 9, 8)));
    assertThat(ranking.meanRanks()).containsExactly(1.0, 2.25, 2.75);
    assertThat(ranking.p()).isCloseTo(Math.exp(-3.25), within(1e-12));
    assertThat(RankStatistics.friedman(List.of(v(1, 1), v(2, 2))).p()).isEqualTo(1);
    assertThat(RankStatistics.friedman(List.of(v(1, 2))).p()).isNaN();
  }

  @Test
  void aProfileNeverCountsAStoppedRunAsItsTime() {
    List<ScoredRun> rows =
        List.of(
            run("a", 1, "proved", 2),
            run("a", 2, "proved", 6),
            run("a", 3, "stopped", 9),
            run("b", 1, "stopped", 1),
            run("b", 2, "proved", 2),
            run("b", 3, "stopped", 9));
    ProblemScores problemScores = new ProblemScores(null, rows, List.of(), true, Map.of());
    Map<String, List<Double>> ratios =
        PerformanceProfile.of(List.of(problemScores), Measure.SECONDS).ratios();
    assertThat(ratios.get("a")).containsExactly(1.0, 3.0, CENSORED);
    assertThat(ratios.get("b")).containsExactly(1.0, CENSORED, CENSORED);
    assertThat(PerformanceProfile.share(ratios.get("a"), POSITIVE_INFINITY)).isEqualTo(2.0 / 3);
  }

  private static ScoredRun run(String solver, long seed, String status, double seconds) {
    return new ScoredRun(
        solver, OptionalLong.of(seed), status, "", "", seconds, 1, 1, 1, ScoredRun.Scores.NONE);
  }

  private static double[] v(double... values) {
    return values;
  }
}

package io.certifront.service.analysis;

import static io.certifront.service.analysis.ProblemSection.NOT_APPLICABLE;

import io.certifront.core.text.Numbers;
import io.certifront.service.document.Block;
import java.util.ArrayList;
import java.util.List;

/** The parts of the summary that span all problems. */
record Overview(List<String> solvers, List<ProblemScores> scoresByProblem) {
  private static final List<Integer> FACTORS = List.of(1, 2, 4, 10, 100);

  /** The median cost of each solver's proof of each problem. */
  Block.Table medians(Measure cost) {
    List<String> timed =
        solvers.stream()
            .filter(s -> scoresByProblem.stream().anyMatch(p -> has(p, s, cost)))
            .toList();
    List<String> header = new ArrayList<>(List.of("median " + cost.label));
    header.addAll(timed);
    List<List<String>> rows = new ArrayList<>();
    for (ProblemScores problem : scoresByProblem) {
      List<String> cells = new ArrayList<>(List.of(problem.instance().name()));
      for (String solver : timed) {
        cells.add(
            has(problem, solver, cost)
                ? cost.format(median(problem, solver, cost))
                : NOT_APPLICABLE);
      }
      rows.add(cells);
    }
    return new Block.Table(header, rows);
  }

  /** Each measure ranks the solvers that have it on every problem. */
  Block friedman() {
    List<String> header = new ArrayList<>(List.of("solver"));
    List<List<String>> rows = new ArrayList<>();
    solvers.forEach(solver -> rows.add(new ArrayList<>(List.of(solver))));
    List<String> tests = new ArrayList<>(List.of("Friedman's p"));
    for (Measure measure : Measure.RANKED) {
      List<ProblemScores> problems =
          scoresByProblem.stream()
              .filter(p -> solvers.stream().anyMatch(s -> has(p, s, measure)))
              .toList();
      List<String> ranked =
          solvers.stream()
              .filter(s -> problems.stream().allMatch(p -> has(p, s, measure)))
              .toList();
      if (problems.isEmpty() || ranked.isEmpty()) {
        continue;
      }
      RankStatistics.Ranking ranking =
          RankStatistics.friedman(problems.stream().map(p -> losses(p, ranked, measure)).toList());
      header.add(measure.label);
      for (int s = 0; s < solvers.size(); s++) {
        int place = ranked.indexOf(solvers.get(s));
        rows.get(s)
            .add(place < 0 ? NOT_APPLICABLE : Numbers.near(ranking.meanRanks().get(place), 3));
      }
      tests.add(
          Double.isNaN(ranking.p()) ? NOT_APPLICABLE : PairwiseComparison.format(ranking.p()));
    }
    rows.add(tests);
    return new Block.Table(header, rows);
  }

  static Block table(PerformanceProfile profile) {
    List<String> header = new ArrayList<>(List.of(profile.cost().label));
    FACTORS.forEach(factor -> header.add(factor + "×"));
    header.add("at all");
    List<List<String>> rows = new ArrayList<>();
    profile
        .ratios()
        .forEach(
            (solver, ratios) -> {
              List<String> cells = new ArrayList<>(List.of(solver));
              FACTORS.forEach(
                  factor -> cells.add(percent(PerformanceProfile.share(ratios, factor))));
              cells.add(percent(PerformanceProfile.share(ratios, Double.POSITIVE_INFINITY)));
              rows.add(cells);
            });
    return new Block.Table(header, rows);
  }

  private static String percent(double share) {
    return Numbers.near(100 * share, 3) + "%";
  }

  private static double[] losses(ProblemScores problem, List<String> ranked, Measure measure) {
    return ranked.stream().mapToDouble(s -> measure.loss(median(problem, s, measure))).toArray();
  }

  private static boolean has(ProblemScores problem, String solver, Measure measure) {
    return problem.sample(solver, measure).length > 0;
  }

  private static double median(ProblemScores problem, String solver, Measure measure) {
    return RankStatistics.quantile(problem.sample(solver, measure), 0.5);
  }
}

package io.certifront.service.analysis;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A performance profile (Dolan and Moré 2002), where an instance is a problem with a seed.
 *
 * @param ratios each solver's costs as multiples of the least, sorted; infinite without a proof
 */
record PerformanceProfile(Measure cost, Map<String, List<Double>> ratios) {
  /** Only the instances that every solver has run count. */
  static PerformanceProfile of(List<ProblemScores> scoresByProblem, Measure cost) {
    List<List<ScoredRun>> instances = new ArrayList<>();
    for (ProblemScores problemScores : scoresByProblem) {
      instances.addAll(
          problemScores.rows().stream()
              .filter(row -> !row.isImported())
              .collect(Collectors.groupingBy(ScoredRun::seed))
              .values());
    }
    int solvers = instances.stream().mapToInt(List::size).max().orElse(0);
    instances.removeIf(runs -> runs.size() < solvers);
    Map<String, List<Double>> ratios = new LinkedHashMap<>();
    for (List<ScoredRun> runs : instances) {
      double least = runs.stream().mapToDouble(run -> floored(cost, run)).min().orElseThrow();
      for (ScoredRun run : runs) {
        double ratio = run.isProof() ? floored(cost, run) / least : POSITIVE_INFINITY;
        ratios.computeIfAbsent(run.solver(), solver -> new ArrayList<>()).add(ratio);
      }
    }
    ratios.values().forEach(list -> list.sort(null));
    return new PerformanceProfile(cost, ratios);
  }

  /** The share of the ratios that are proofs within a factor of the least cost. */
  static double share(List<Double> ratios, double factor) {
    long within = ratios.stream().filter(r -> r <= factor && r < POSITIVE_INFINITY).count();
    return (double) within / ratios.size();
  }

  /** A proof may take no node at all, and nothing is a multiple of that. */
  private static double floored(Measure cost, ScoredRun run) {
    return Math.max(cost.of(run), cost == Measure.NODES ? 1 : 1e-6);
  }
}

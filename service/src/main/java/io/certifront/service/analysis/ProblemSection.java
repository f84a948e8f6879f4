package io.certifront.service.analysis;

import io.certifront.core.text.Numbers;
import io.certifront.service.document.Block;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The part of the summary that is about one problem. */
final class ProblemSection {
  static final String NOT_APPLICABLE = "n/a";

  private final ProblemScores problemScores;

  ProblemSection(ProblemScores problemScores) {
    this.problemScores = problemScores;
  }

  List<Block> blocks(String figure) {
    List<Block> blocks =
        new ArrayList<>(List.of(new Block.Heading(2, problemScores.instance().name())));
    if (problemScores.rows().isEmpty()) {
      blocks.add(new Block.Paragraph("No run has been made yet."));
      return blocks;
    }
    blocks.add(table(List.of(Measure.SECONDS, Measure.NODES, Measure.GAP), true));
    if (problemScores.unit().isEmpty()) {
      blocks.add(new Block.Paragraph("No run found a feasible design."));
    } else {
      blocks.add(table(Measure.QUALITIES, false));
      blocks.add(new Block.Paragraph(scaling()));
    }
    List<String> notes = notes();
    if (!notes.isEmpty()) {
      blocks.add(new Block.Items(notes));
    }
    blocks.add(new Block.Figure(figure));
    if (problemScores.solvers().size() > 1) {
      blocks.add(
          new Block.Fold("Mann-Whitney tests, with Holm's correction", List.of(comparisons())));
    }
    return blocks;
  }

  private Block table(List<Measure> measures, boolean countsProofs) {
    List<String> header = new ArrayList<>(List.of("solver", countsProofs ? "proofs" : "points"));
    measures.forEach(measure -> header.add(measure.label));
    List<List<String>> rows = new ArrayList<>();
    for (String solver : problemScores.solvers()) {
      List<ScoredRun> runs = problemScores.runsOf(solver);
      double[] points = runs.stream().mapToDouble(ScoredRun::points).sorted().toArray();
      String proofs = runs.stream().filter(ScoredRun::isProof).count() + " of " + runs.size();
      String size = Numbers.grouped(Math.round(RankStatistics.quantile(points, 0.5)));
      List<String> cells = new ArrayList<>(List.of(solver, countsProofs ? proofs : size));
      measures.forEach(
          measure -> cells.add(quartiles(problemScores.sample(solver, measure), measure)));
      if (!countsProofs || !runs.get(0).isImported()) {
        rows.add(cells);
      }
    }
    return new Block.Table(header, rows);
  }

  private static String quartiles(double[] sample, Measure measure) {
    if (sample.length == 0) {
      return NOT_APPLICABLE;
    }
    String low = measure.format(RankStatistics.quantile(sample, 0.25));
    String median = measure.format(RankStatistics.quantile(sample, 0.5));
    String high = measure.format(RankStatistics.quantile(sample, 0.75));
    return low.equals(high) ? median : median + " (" + low + " to " + high + ")";
  }

  private String scaling() {
    List<String> units = new ArrayList<>();
    for (double unit : problemScores.unit()) {
      String objective = problemScores.instance().problem().objectives().get(units.size()).name();
      units.add(Numbers.up(unit, 4) + " in " + objective);
    }
    return "A distance of 1 is "
        + String.join(", ", units)
        + "."
        + (problemScores.exact() ? "" : " The hypervolumes are estimates, from one shared sample.");
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (ScoredRun run : problemScores.rows()) {
      if (run.isImported() || run.status().equals(RunOutcome.FAILED)) {
        String seed = run.seed().isPresent() ? ", seed " + run.seed().getAsLong() : "";
        notes.add(run.solver() + seed + (run.isImported() ? ": " : ", failed: ") + run.reason());
      }
    }
    return notes;
  }

  private Block comparisons() {
    List<String> header = new ArrayList<>(List.of("pair"));
    Map<List<String>, List<String>> rows = new LinkedHashMap<>();
    List<String> solvers = problemScores.solvers();
    for (int a = 0; a < solvers.size(); a++) {
      for (String other : solvers.subList(a + 1, solvers.size())) {
        rows.put(
            List.of(solvers.get(a), other),
            new ArrayList<>(List.of(solvers.get(a) + " and " + other)));
      }
    }
    for (Measure measure : Measure.RANKED) {
      header.add(measure.label);
      Map<List<String>, String> cells = new LinkedHashMap<>();
      for (PairwiseComparison comparison : PairwiseComparison.all(problemScores, measure)) {
        String winner =
            comparison.p() < PairwiseComparison.LEVEL ? comparison.better() + " better, " : "";
        cells.put(
            List.of(comparison.first(), comparison.second()),
            winner + "p = " + PairwiseComparison.format(comparison.p()));
      }
      rows.forEach((pair, row) -> row.add(cells.getOrDefault(pair, NOT_APPLICABLE)));
    }
    return new Block.Table(header, List.copyOf(rows.values()));
  }
}

package io.certifront.service.analysis;

import io.certifront.service.files.Csv;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Writes runs.csv, as docs/experiments.md describes it. */
final class RunsCsv {
  private static final List<String> HEADER =
      List.of(
          "problem",
          "solver",
          "seed",
          "status",
          "censored",
          "time_to_proof",
          "seconds",
          "nodes",
          "gap",
          "points",
          "hypervolume",
          "igd_plus",
          "epsilon",
          "proved_distance",
          "result",
          "reason");

  private RunsCsv() {}

  static void write(List<ProblemScores> scoresByProblem, Writer out) throws IOException {
    List<String> names = new ArrayList<>();
    for (ProblemScores problemScores : scoresByProblem) {
      names.add(problemScores.instance().name());
      names.addAll(problemScores.solvers());
    }
    Csv csv = new Csv(out, names);
    csv.row(HEADER);
    for (ProblemScores problemScores : scoresByProblem) {
      for (ScoredRun run : problemScores.rows()) {
        csv.row(cells(problemScores.instance().name(), run));
      }
    }
    csv.finish();
  }

  private static List<?> cells(String problem, ScoredRun run) {
    return List.of(
        problem,
        run.solver(),
        run.seed().isPresent() ? run.seed().getAsLong() : "",
        run.status(),
        run.isImported() ? "" : !run.isProof(),
        run.isProof() ? run.seconds() : Double.NaN,
        run.seconds(),
        Double.isNaN(run.nodes()) ? "" : Math.round(run.nodes()),
        run.gap(),
        run.points(),
        run.scores().hypervolume(),
        run.scores().igdPlus(),
        run.scores().epsilon(),
        run.scores().provedDistance(),
        run.file(),
        run.reason());
  }
}

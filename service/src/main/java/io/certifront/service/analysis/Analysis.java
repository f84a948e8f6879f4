package io.certifront.service.analysis;

import io.certifront.core.text.Numbers;
import io.certifront.service.document.Block;
import io.certifront.service.document.Markdown;
import io.certifront.service.document.Page;
import io.certifront.service.experiment.Experiment;
import io.certifront.service.experiment.ExperimentFolder;
import io.certifront.service.experiment.ExperimentRunner;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Scores the runs that an experiment has made so far, and writes up what they show. */
public final class Analysis {
  private static final List<String> KEY =
      List.of(
          "A cell is the median over the seeds, with the quartiles in brackets.",
          "A run without a proof is censored: it ranks behind every proof, and has no time.",
          "The reference front of a problem is the best of all its runs, scaled to run from 0 to 1."
              + " The hypervolume reaches to 1.1, and more is better. Of all else, less is better.",
          "Every feasible design is matched by one of a run's points to within its proved distance,"
              + " in all objectives. The proof is the best bound of any run.",
          "A test names the better solver where p is below 0.05, after Holm's correction over the"
              + " pairs of one problem and one measure.");

  private final Experiment experiment;
  private final List<ProblemScores> scoresByProblem;
  private final List<PerformanceProfile> profiles;
  private final Overview overview;

  public Analysis(Experiment experiment, ExperimentFolder folder, ExperimentRunner runner) {
    this.experiment = experiment;
    RunOutcomeReader outcomes = new RunOutcomeReader(experiment, folder, runner);
    scoresByProblem =
        experiment.problems().stream().map(p -> Scoring.score(p, outcomes.of(p))).toList();
    profiles =
        Measure.COSTS.stream()
            .map(cost -> PerformanceProfile.of(scoresByProblem, cost))
            .filter(profile -> !profile.ratios().isEmpty())
            .toList();
    overview = new Overview(experiment.solvers(), scoresByProblem);
  }

  /** Whether every run was made, and none failed. */
  public boolean isComplete() {
    return missing() == 0 && failed() == 0;
  }

  /** One or two sentences on how far the experiment has come. */
  public String state() {
    long proofs = rows().stream().filter(ScoredRun::isProof).count();
    String made =
        Numbers.count(rows().size(), "run")
            + " on "
            + Numbers.count(scoresByProblem.size(), "problem");
    String state = made + ", " + proofs + " with a proof.";
    if (isComplete()) {
      return state;
    }
    return state
        + (failed() > 0 ? " Failed: " + failed() + "." : "")
        + (missing() > 0 ? " Still to run: " + missing() + "." : "")
        + " The same command goes on from here.";
  }

  /** The table that answers the first question: who proves what, and how soon. */
  public Block.Table headline() {
    return overview.medians(Measure.SECONDS);
  }

  /** Who won on each problem that several solvers ran on. */
  public List<String> verdicts() {
    return scoresByProblem.stream().flatMap(scores -> Verdict.of(scores).stream()).toList();
  }

  public void writeRuns(Writer out) throws IOException {
    RunsCsv.write(scoresByProblem, out);
  }

  public void writeSummary(Writer out) throws IOException {
    out.write(Markdown.render(document()));
  }

  public void writeReport(Writer out) throws IOException {
    ChartData figures = new ChartData(experiment.solvers());
    new Page(
            experiment.name(),
            document(),
            figures.data(scoresByProblem, profiles),
            List.of("experiment.js"))
        .write(out);
  }

  private List<Block> document() {
    List<Block> blocks = new ArrayList<>();
    blocks.add(new Block.Heading(1, experiment.name()));
    blocks.add(
        new Block.Group(
            isComplete() ? "findings settled" : "findings open",
            List.of(new Block.Paragraph(state()), new Block.Items(verdicts()))));
    profiles.forEach(profile -> blocks.add(overview.medians(profile.cost())));
    blocks.add(new Block.Fold("How to read this", List.of(new Block.Items(KEY))));
    blocks.add(new Block.Heading(2, "Friedman ranks"));
    blocks.add(
        new Block.Paragraph("The mean rank of each solver's median over the problems; 1 is best."));
    blocks.add(overview.friedman());
    if (!profiles.isEmpty()) {
      blocks.add(new Block.Heading(2, "Performance profiles"));
      blocks.add(
          new Block.Paragraph(
              "The share of problems and seeds that a solver proved within a factor of the least cost."));
      List<Block> tiles = new ArrayList<>();
      for (PerformanceProfile profile : profiles) {
        Block figure = new Block.Figure("profile-" + tiles.size());
        tiles.add(new Block.Group("tile", List.of(figure, Overview.table(profile))));
      }
      blocks.add(new Block.Group("tiles wide", tiles));
    }
    for (int p = 0; p < scoresByProblem.size(); p++) {
      blocks.addAll(new ProblemSection(scoresByProblem.get(p)).blocks("problem-" + p));
    }
    return blocks;
  }

  private List<ScoredRun> rows() {
    return scoresByProblem.stream()
        .flatMap(problemScores -> problemScores.rows().stream())
        .toList();
  }

  private long failed() {
    return rows().stream().filter(row -> row.status().equals(RunOutcome.FAILED)).count();
  }

  private int missing() {
    return experiment.trials().size() + experiment.imports().size() - rows().size();
  }
}

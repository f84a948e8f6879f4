package io.certifront.service.cli;

import static java.util.Objects.requireNonNull;

import io.certifront.core.text.SourceText;
import io.certifront.service.analysis.Analysis;
import io.certifront.service.document.Block;
import io.certifront.service.experiment.Experiment;
import io.certifront.service.experiment.ExperimentFolder;
import io.certifront.service.experiment.ExperimentReader;
import io.certifront.service.experiment.ExperimentRunner;
import io.certifront.service.experiment.ImportedDesigns;
import io.certifront.service.files.OutputFile;
import io.certifront.service.terminal.ProgressBar;
import io.certifront.service.terminal.Table;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    description = "Run problems by solvers by seeds, and compare the solvers.",
    footer = {
      "",
      "If it is interrupted, the same command goes on without redoing finished runs.",
      "Exit status: 0 all runs made, 3 interrupted or some failed, 2 bad input, 1 fault.",
      "",
      "Example:",
      "  certifront compare configs/experiments/quick.yaml --output quick"
    })
final class CompareCommand implements Callable<Integer> {
  private static final String RUNS = "runs.csv";
  private static final String SUMMARY = "summary.md";
  private static final String REPORT = "report.html";

  @Spec @Nullable CommandSpec spec;

  @Parameters(paramLabel = "EXPERIMENT", description = "The experiment, as a YAML file.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "Write the runs and the summary here. Default: the file's stem with -results.")
  @Nullable Path output;

  @Option(
      names = {"-q", "--quiet"},
      description = "Show no progress and no summary.")
  boolean quiet;

  @Mixin final ClusterArguments clusterArguments = new ClusterArguments();

  @Override
  public Integer call() throws InterruptedException {
    PrintWriter out = requireNonNull(spec).commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Experiment experiment = ExperimentReader.read(file);
    String stem = file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
    ExperimentFolder folder =
        new ExperimentFolder(output == null ? Path.of(stem + "-results") : output, file);
    OutputFiles outputs = new OutputFiles();
    for (String name : List.of(RUNS, SUMMARY, REPORT)) {
      outputs.expect(name, folder.resolve(name), file);
    }
    for (ImportedDesigns found : experiment.imports()) {
      OutputFile.check(folder.resolve(RUNS), found.file());
    }
    ProgressBar bar = new ProgressBar(quiet ? new PrintWriter(Writer.nullWriter()) : err);
    ExperimentRunner runner =
        new ExperimentRunner(experiment, folder, bar, ExperimentRunner::startClean);
    ShutdownHook.cancelWith(runner::cancel);
    try (Backend backend = clusterArguments.open()) {
      backend.run(experiment, runner, bar);
    }
    bar.say("Scoring the runs.");
    Analysis analysis = new Analysis(experiment, folder, runner);
    outputs.write(RUNS, analysis::writeRuns);
    outputs.write(SUMMARY, analysis::writeSummary);
    outputs.write(REPORT, analysis::writeReport);
    outputs.finish();
    String state = SourceText.printable(experiment.name() + ": " + analysis.state());
    if (!quiet) {
      out.println(state + "\n");
      print(analysis.headline(), out);
      analysis.verdicts().forEach(verdict -> out.println(SourceText.printable(verdict)));
      out.println(
          "See " + folder.resolve(REPORT) + ", and " + SUMMARY + " and " + RUNS + " beside it.");
    } else if (!analysis.isComplete()) {
      err.println(state);
    }
    return analysis.isComplete() ? 0 : Main.UNFINISHED;
  }

  private static void print(Block.Table medians, PrintWriter out) {
    List<String> header = medians.header();
    if (header.size() > 1) {
      Table table = new Table();
      table.add(header.get(0), header.subList(1, header.size()));
      medians.rows().forEach(row -> table.add(row.get(0), row.subList(1, row.size())));
      table.print(out);
      out.println();
    }
  }
}

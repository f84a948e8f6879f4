package io.certifront.service.cli;

import io.certifront.core.api.Problem;
import io.certifront.service.files.OutputFile;
import io.certifront.service.report.Report;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where a command's outcome goes. */
final class OutputArguments {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE.json",
      order = 0,
      description = "Write the whole result to this file.")
  @Nullable Path output;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      order = 1,
      description = "Write a report with pictures, as one page that works offline.")
  @Nullable Path report;

  @Option(
      names = "--csv",
      paramLabel = "FILE.csv",
      order = 2,
      description = "Write the points as a table, for a spreadsheet or pandas.")
  @Nullable Path csv;

  @Option(
      names = {"-q", "--quiet"},
      order = 30,
      description = "Show no progress and no summary.")
  boolean quiet;

  final OutputFiles outputs = new OutputFiles();

  /** Refuses, before any work, a file that could not be written. */
  void check(Path input) {
    outputs.expect("--output", output, input);
    outputs.expect("--csv", csv, input);
    outputs.expect("--report", report, input);
  }

  /** Writes the files, and shows the summary even if that fails. */
  void deliver(
      Problem problem, OutputFile.Content json, OutputFile.Content table, Runnable summary) {
    try {
      outputs.write("--output", json);
      outputs.write("--csv", table);
      outputs.write("--report", out -> Report.of(json, problem).write(out));
      outputs.finish();
    } finally {
      summary.run();
    }
  }
}

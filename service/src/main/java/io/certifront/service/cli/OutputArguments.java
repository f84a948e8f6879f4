package io.certifront.service.cli;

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
      names = {"-q", "--quiet"},
      order = 30,
      description = "Show no progress and no summary.")
  boolean quiet;

  private @Nullable OutputFile file;

  /** Refuses, before any work, a file that could not be written. */
  void check(Path input) {
    file = output == null ? null : OutputFile.check(output, input);
  }

  /** Writes the file, and shows the summary even if that fails. */
  void deliver(OutputFile.Content content, boolean quietInFile, Runnable summary) {
    try {
      if (file != null) {
        file.write(content);
      }
    } finally {
      if (!quiet && !quietInFile) {
        summary.run();
      }
    }
  }
}

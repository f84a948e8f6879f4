package io.certifront.service.cli;

import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.checkpoint.CheckpointFile;
import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Values;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that save a run, and go on with a saved one. */
final class CheckpointArguments {
  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      order = 21,
      description = "Save the whole state to this file, at intervals and at the end.")
  @Nullable Path checkpoint;

  @Option(
      names = "--checkpoint-every",
      paramLabel = "TIME",
      order = 22,
      description = "The interval. Default: 1s at first, growing to 1m.")
  @Nullable String every;

  @Option(
      names = "--resume",
      paramLabel = "FILE",
      order = 23,
      description =
          "Go on from this checkpoint. The other options may differ; limits count from now.")
  @Nullable Path resume;

  private @Nullable Duration interval;

  /** Refuses, before any work, a file that could not be written or would be lost. */
  void check(Path input, OutputFiles outputs) {
    if (every != null) {
      interval = interval(every);
    }
    if (checkpoint != null && Files.exists(checkpoint) && !Files.isRegularFile(checkpoint)) {
      throw new InputException(checkpoint + ": this is no plain file. Name a file to write.");
    }
    outputs.expect("--checkpoint", checkpoint, input);
    if (resume != null) {
      outputs.protect(resume, "--checkpoint");
    }
  }

  /** Null if the run starts afresh. */
  @Nullable Checkpoint read(Problem problem, Options options) {
    return resume == null ? null : CheckpointFile.readFor(resume, problem, options);
  }

  /** Null if no checkpoint is wanted. */
  @Nullable PeriodicCheckpointer checkpointer(OutputFiles outputs, PrintWriter err) {
    if (checkpoint == null) {
      return null;
    }
    Path file = outputs.path("--checkpoint");
    try {
      // It may hold hours of work, and leaving out --resume is an easy slip.
      if (Files.exists(file)
          && Files.size(file) > 0
          && (resume == null || !Files.isSameFile(file, resume))) {
        Path old = file.resolveSibling(file.getFileName() + ".old");
        Files.move(file, old, StandardCopyOption.REPLACE_EXISTING);
        err.println(
            "The earlier "
                + checkpoint
                + " is kept as "
                + old.getFileName()
                + ". --resume goes on from one.");
      }
    } catch (IOException failure) {
      throw new InputException(checkpoint + ": cannot write here: " + failure.getMessage());
    }
    return new PeriodicCheckpointer(file, interval, err);
  }

  private Duration interval(String text) {
    try {
      Duration given = Values.duration(text);
      if (checkpoint == null || given.compareTo(Duration.ZERO) <= 0) {
        throw new InputException("it needs --checkpoint, and a time above 0.");
      }
      return given;
    } catch (InputException wrong) {
      throw new InputException("--checkpoint-every: " + wrong.getMessage());
    }
  }
}

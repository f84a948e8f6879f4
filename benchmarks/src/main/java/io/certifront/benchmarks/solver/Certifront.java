package io.certifront.benchmarks.solver;

import io.certifront.core.api.Curve;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Status;
import io.certifront.core.saved.ResultReader;
import io.certifront.core.saved.SavedFile;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.saved.SavedStatistics;
import io.certifront.core.saved.SavedTrace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Certifront as a user runs it: through its launcher, in a new JVM each time. */
public final class Certifront {
  /** A run, with its result if it was a solve that wrote one. */
  public record Run(Sample sample, @Nullable SavedResult result) {}

  private final String launcher;
  private final Processes processes;
  private final Limit limit;

  public Certifront(Path launcher, Processes processes, Limit limit) {
    this.launcher = launcher.toAbsolutePath().toString();
    this.processes = processes;
    this.limit = limit;
  }

  /** Lets the launcher build and archive its classes before anything is timed. */
  public String prepare() throws IOException, InterruptedException {
    Processes.Exit exit = processes.run(List.of(launcher, "--version"), Duration.ofHours(1));
    if (exit.status() != 0) {
      throw new InputException(launcher + " does not run:\n" + exit.output());
    }
    return exit.output().strip().lines().reduce("", (earlier, later) -> later);
  }

  public Run solve(Case work, int threads) throws IOException, InterruptedException {
    List<String> options = new ArrayList<>(List.of("--threads", String.valueOf(threads)));
    if (work.relative() != null) {
      options.addAll(List.of("--relative", work.relative().toString()));
    }
    if (work.absolute() != null) {
      options.addAll(List.of("--absolute", work.absolute().toString()));
    }
    return run("solve", work, options);
  }

  public Run trace(Case work) throws IOException, InterruptedException {
    return run("trace", work, List.of());
  }

  private Run run(String verb, Case work, List<String> options)
      throws IOException, InterruptedException {
    Path output = processes.file("result.json");
    Files.deleteIfExists(output);
    List<String> command =
        new ArrayList<>(List.of(launcher, verb, work.file().toAbsolutePath().toString()));
    command.addAll(
        List.of("--quiet", "--output", output.toString(), "--time-limit", limit.seconds() + "s"));
    work.parameters()
        .forEach((name, value) -> command.addAll(List.of("--set", name + "=" + value)));
    command.addAll(options);
    Processes.Exit exit = processes.run(command, limit.patience());
    if (exit.killed()) {
      return new Run(Sample.OVER, null);
    }
    if (!Files.exists(output)) {
      return new Run(Sample.failed(exit.describe()), null);
    }
    SavedFile saved = ResultReader.read(output);
    return saved instanceof SavedResult result
        ? new Run(sample(result, exit), result)
        : new Run(sample((SavedTrace) saved, exit), null);
  }

  private Sample sample(SavedResult result, Processes.Exit exit) {
    SavedStatistics effort = result.statistics();
    return result.status() == Status.PROVED || result.status() == Status.INFEASIBLE
        ? finished(effort, effort.nodes(), exit)
        : unfinished(effort, result.reason());
  }

  private Sample sample(SavedTrace trace, Processes.Exit exit) {
    return trace.ends().contains(Curve.End.STOPPED)
        ? unfinished(trace.statistics(), "The trace stopped short.")
        : finished(trace.statistics(), trace.statistics().parallelotopes(), exit);
  }

  private static Sample finished(SavedStatistics effort, long steps, Processes.Exit exit) {
    return Sample.finished(effort.seconds(), (double) steps, exit);
  }

  private Sample unfinished(SavedStatistics effort, String reason) {
    return effort.seconds() >= limit.seconds() ? Sample.OVER : Sample.failed(reason);
  }
}

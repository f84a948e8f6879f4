package io.certifront.service.cli;

import static java.util.Objects.requireNonNull;

import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Status;
import io.certifront.core.model.Model;
import io.certifront.core.result.RunStatistics;
import io.certifront.service.files.PointsCsv;
import io.certifront.service.terminal.PartTable;
import io.certifront.service.terminal.ProgressLine;
import io.certifront.service.terminal.Summary;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "solve",
    description = "Find a problem's Pareto front, or its global optimum, and prove it.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "Exit status: 0 proved or infeasible, 3 stopped or unproved, 2 bad input, 1 fault.",
      "Ctrl-C stops the run, and still writes what was found and proved so far.",
      "",
      "Examples:",
      "  certifront solve configs/speed-reducer.yaml --output front.json --report front.html",
      "  certifront solve configs/kim.yaml --relative 1e-4 --time-limit 1m",
      "  certifront solve configs/mop.yaml --set n=10 --deterministic",
      "  certifront solve configs/lennard-jones-5.yaml --resume run.ckpt --checkpoint run.ckpt"
    })
final class SolveCommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;
  @Mixin final ProblemArguments problemArguments = new ProblemArguments();
  @Mixin final SolverArguments solverArguments = new SolverArguments();

  @Mixin final LimitArguments limitArguments = new LimitArguments();
  @Mixin final CheckpointArguments checkpointArguments = new CheckpointArguments();
  @Mixin final ClusterArguments clusterArguments = new ClusterArguments();
  @Mixin final OutputArguments outputArguments = new OutputArguments();

  @Option(
      names = "--statistics",
      order = 29,
      description = "Show the calls, time and gain of each part of the solver.")
  boolean statistics;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      order = 28,
      description = "Write the proof, for 'verify' to check. A name that ends in .gz is gzipped.")
  @Nullable Path certificate;

  /** Set once the run has ended. */
  @Nullable Result result;

  @Override
  public Integer call() throws InterruptedException {
    return run(requireNonNull(spec).commandLine().getOut(), spec.commandLine().getErr());
  }

  /** Returns the exit status. */
  int run(PrintWriter out, PrintWriter err) throws InterruptedException {
    Overrides overrides =
        solverArguments
            .overrides()
            .then(limitArguments.overrides())
            .with(options -> options.certificate(certificate));
    outputArguments.check(problemArguments.file);
    outputArguments.outputs.expect("--certificate", certificate, problemArguments.file);
    checkpointArguments.check(problemArguments.file, outputArguments.outputs);
    try (Backend backend = clusterArguments.open()) {
      return solve(overrides, backend, out, err);
    }
  }

  private int solve(Overrides overrides, Backend backend, PrintWriter out, PrintWriter err)
      throws InterruptedException {

    Problem problem = problemArguments.readWithin(overrides.timeLimit(), err);
    Options options = Options.of(Model.of(problem), overrides);
    boolean quiet = outputArguments.quiet || options.quiet();
    if (certificate != null && outputArguments.output == null) {
      err.println("Warning: 'verify' needs the result as well as its certificate. Add --output.");
    }
    Checkpoint from = checkpointArguments.read(problem, options);
    RunCoordinator run =
        backend.start(
            problem, from == null ? options : from.optionsFor(Model.of(problem), overrides), from);
    Result result =
        follow(run, checkpointArguments.checkpointer(outputArguments.outputs, err), quiet, err);
    this.result = result;
    IOException failure = run.certificateFailure().orElse(null);
    if (failure != null) {
      outputArguments.outputs.fail(
          certificate
              + ": cannot write the certificate: "
              + failure.getMessage()
              + ". The result is whole, but its bound is the solver's word.");
    }
    outputArguments.deliver(
        problem,
        result::writeJson,
        csv -> PointsCsv.write(problem.variables(), problem.objectives(), result.points(), csv),
        () -> show(result, quiet, failure == null, out));
    boolean settled = result.status() == Status.PROVED || result.status() == Status.INFEASIBLE;
    return settled ? 0 : Main.UNFINISHED;
  }

  private void show(Result result, boolean quiet, boolean written, PrintWriter out) {
    if (!quiet) {
      Summary.print(result, out);
      if (written && certificate != null && outputArguments.output != null) {
        out.println(
            "To check the proof: certifront verify " + outputArguments.output + " " + certificate);
      }
    }
    if (statistics && result.statistics() instanceof RunStatistics run) {
      PartTable.print(run.parts(), out);
    }
  }

  private Result follow(
      RunCoordinator run,
      @Nullable PeriodicCheckpointer checkpointer,
      boolean quiet,
      PrintWriter err)
      throws InterruptedException {
    ShutdownHook.cancelWith(run::cancel);
    if (checkpointer != null) {
      checkpointer.follow(run);
    }
    Result result = quiet ? run.await() : new ProgressLine(err).follow(run);
    if (checkpointer != null) {
      checkpointer.finish(run).ifPresent(outputArguments.outputs::fail);
    }
    return result;
  }
}

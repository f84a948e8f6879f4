package io.certifront.service.cli;

import static java.util.Objects.requireNonNull;

import io.certifront.cooperation.run.TraceRun;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.Curve;
import io.certifront.core.result.TraceResult;
import io.certifront.service.files.PointsCsv;
import io.certifront.service.terminal.TraceSummary;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "trace",
    description = "Follow the curve of n-1 equalities in n variables both ways, with a proof.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "The file gives a point near the curve under 'start'.",
      "Exit status: 0 followed to its ends, 3 stopped or singular, 2 bad input, 1 fault.",
      "",
      "Example:",
      "  certifront trace configs/flower.yaml --output curve.json"
    })
final class TraceCommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;
  @Mixin final ProblemArguments problemArguments = new ProblemArguments();
  @Mixin final OutputArguments outputArguments = new OutputArguments();
  @Mixin final LimitArguments limitArguments = new LimitArguments();

  @Override
  public Integer call() {
    PrintWriter out = requireNonNull(spec).commandLine().getOut();
    Overrides overrides = limitArguments.overrides();
    outputArguments.check(problemArguments.file);
    TraceRun run =
        new TraceRun(
            problemArguments.readWithin(overrides.timeLimit(), spec.commandLine().getErr()),
            overrides);
    ShutdownHook.cancelWith(run::cancel);
    TraceResult result = run.run();
    outputArguments.deliver(
        result.problem(),
        result::writeJson,
        csv -> PointsCsv.writeRows(result.problem().variables(), result.points(), csv),
        outputArguments.quiet || run.isQuiet() ? () -> {} : () -> TraceSummary.print(result, out));
    boolean whole = List.of(Curve.End.LOOP, Curve.End.LEFT_DOMAIN).containsAll(result.ends());
    return whole ? 0 : Main.UNFINISHED;
  }
}

package io.certifront.cooperation.run;

import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.Problem;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.result.TraceResult;
import io.certifront.core.work.StopSignal;
import io.certifront.interval.continuation.trace.CurveTrace;

/** One trace, on the caller's thread, within the limits of its settings. */
public final class TraceRun {
  private final Problem problem;
  private final Options options;
  private final RunLimits limits;

  public TraceRun(Problem problem, Overrides overrides) {
    this.problem = problem;
    options = Options.of(Model.of(problem), overrides);
    limits = new RunLimits(Model.of(problem), options, StopSignal.NEVER);
  }

  public boolean isQuiet() {
    return options.quiet();
  }

  /** From any thread. */
  public void cancel() {
    limits.stop("The trace was cancelled.");
  }

  public TraceResult run() {
    CompiledProblem compiled = CompiledProblem.asWritten(Model.of(problem), limits);
    CurveTrace trace = new CurveTrace(compiled, options.nodeLimit(), limits).run();
    return new TraceResult(
        problem, trace.ends(), trace.points(), limits.elapsedNanos() / 1e9, trace.parallelotopes());
  }
}

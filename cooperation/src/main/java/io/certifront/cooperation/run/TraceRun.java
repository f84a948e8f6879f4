package io.certifront.cooperation.run;

import io.certifront.cooperation.api.Settings;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Problem;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.result.TraceResult;
import io.certifront.interval.continuation.trace.CurveTrace;

/** One trace, on the caller's thread, within the limits of its settings. */
public final class TraceRun {
  private final Problem problem;
  private final Options options;
  private final Stop stop;

  public TraceRun(Problem problem, Settings settings) {
    this.problem = problem;
    options = Options.of(Model.of(problem), settings);
    stop = new Stop(System.nanoTime() - Model.of(problem).readingNanos(), options.timeLimit);
  }

  public boolean isQuiet() {
    return options.quiet;
  }

  /** From any thread. */
  public void cancel() {
    stop.request("The trace was cancelled.");
  }

  public TraceResult run() {
    CompiledProblem compiled = CompiledProblem.asWritten(Model.of(problem));
    CurveTrace trace = new CurveTrace(compiled, options.nodeLimit, stop::isDue).run();
    return new TraceResult(
        problem, trace.ends(), trace.points(), stop.elapsedNanos() / 1e9, trace.parallelotopes());
  }
}

package io.certifront.benchmarks.micro;

import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.continuation.trace.CurveTrace;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * One certified step along a curve: the mean over a trace's first steps, with their failed
 * attempts, their points and a share of certifying the start.
 */
@OperationsPerInvocation(ParContBenchmark.STEPS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls the setup.
public class ParContBenchmark extends Micro {
  static final int STEPS = 100;

  @Param({"flower", "robot"})
  public String problem;

  private CompiledProblem compiled;

  @Setup
  public void compile() {
    compiled = CompiledProblem.asWritten(model(problem));
    if (step().parallelotopes() != STEPS) {
      throw new IllegalStateException(problem + " is traced in fewer than " + STEPS + " steps");
    }
  }

  @Benchmark
  public CurveTrace step() {
    return new CurveTrace(compiled, STEPS, () -> false).run();
  }
}

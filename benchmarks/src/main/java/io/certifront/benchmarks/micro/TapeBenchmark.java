package io.certifront.benchmarks.micro;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.Blackhole;

/** The ranges of all of a problem's functions on one box. */
@OperationsPerInvocation(Micro.INPUTS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls the setup.
public class TapeBenchmark extends Micro {
  @Param({"speed-reducer", "kim"})
  public String problem;

  private IntervalEvaluator evaluator;
  private double[][] boxes;

  @Setup
  public void compile() {
    CompiledProblem compiled = new CompiledProblem(model(problem), 0);
    evaluator = IntervalEvaluator.fast(compiled.tape);
    boxes = boxes(compiled);
  }

  @Benchmark
  public void values(Blackhole sink) {
    for (double[] box : boxes) {
      sink.consume(evaluator.evaluate(box));
    }
  }

  @Benchmark
  public void valuesAndGradients(Blackhole sink) {
    for (double[] box : boxes) {
      sink.consume(evaluator.evaluate(box));
      evaluator.evaluateGradients();
    }
  }
}

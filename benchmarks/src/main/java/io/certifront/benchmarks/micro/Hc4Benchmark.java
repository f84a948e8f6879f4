package io.certifront.benchmarks.micro;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Hc4;
import io.certifront.interval.contract.Region;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.Blackhole;

/** One contraction of a box. Some boxes turn out to be empty, as in a search. */
@OperationsPerInvocation(Micro.INPUTS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls the setup.
public class Hc4Benchmark extends Micro {
  @Param({"speed-reducer", "welded-beam"})
  public String problem;

  private Hc4 hc4;
  private Region whole;
  private Region region;
  private double[][] boxes;

  @Setup
  public void compile() {
    CompiledProblem compiled = new CompiledProblem(model(problem), 0);
    hc4 = new Hc4(compiled, new WorkCounter());
    whole = Region.whole(compiled);
    region = Region.whole(compiled);
    boxes = boxes(compiled);
  }

  @Benchmark
  public void contract(Blackhole sink) {
    for (double[] box : boxes) {
      region.copy(whole);
      System.arraycopy(box, 0, region.box, 0, box.length);
      sink.consume(hc4.contract(region));
    }
  }
}

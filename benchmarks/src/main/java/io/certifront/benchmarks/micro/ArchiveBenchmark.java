package io.certifront.benchmarks.micro;

import io.certifront.core.api.Problem;
import io.certifront.core.api.ProblemBuilder;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.front.Archive;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import java.util.Objects;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One point offered to an archive as it fills from empty, with points near a linear front. */
@OperationsPerInvocation(ArchiveBenchmark.POINTS)
public class ArchiveBenchmark extends Micro {
  static final int POINTS = 10_000;

  @Param({"2", "3"})
  public int objectives;

  private final CertifiedPoint[] points = new CertifiedPoint[POINTS];

  @Setup
  public void certify() {
    ProblemBuilder builder = Problem.builder().variable("x[1.." + objectives + "]", -10, 10);
    for (int f = 1; f <= objectives; f++) {
      builder.minimize("f" + f, "x[" + f + "]");
    }
    Certifier certifier = new Certifier(new CompiledProblem(Model.of(builder.build()), 0));
    SplittableRandom random = new SplittableRandom(1);
    for (int p = 0; p < POINTS; p++) {
      double[] x = new double[objectives];
      // A little noise, so that some points are refused and some displace others.
      x[0] = random.nextDouble(1e-3);
      for (int f = 1; f < objectives; f++) {
        x[f] = random.nextDouble();
        x[0] -= x[f];
      }
      points[p] = Objects.requireNonNull(certifier.certify(x, Source.SEARCH));
    }
  }

  @Benchmark
  public Archive add() {
    Archive archive = new Archive(objectives);
    for (CertifiedPoint point : points) {
      archive.add(point);
    }
    return archive;
  }
}

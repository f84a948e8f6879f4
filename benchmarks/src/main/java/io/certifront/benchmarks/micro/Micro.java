package io.certifront.benchmarks.micro;

import io.certifront.core.api.Problem;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The settings that all these benchmarks inherit, and the inputs that they share. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public abstract class Micro {
  /** Each call goes through many inputs, so that the branch predictor cannot learn one. */
  static final int INPUTS = 1024;

  static Model model(String name) {
    Path root = Path.of(System.getProperty("certifront.root", "."));
    return Model.of(Problem.read(root.resolve("configs").resolve(name + ".yaml")));
  }

  /** Boxes at random places in the domain, each a tenth as wide as it. */
  static double[][] boxes(CompiledProblem problem) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] boxes = new double[INPUTS][];
    for (int b = 0; b < INPUTS; b++) {
      double[] box = problem.domain();
      for (int i = 0; i < box.length; i += 2) {
        double tenth = (box[i + 1] - box[i]) / 10;
        box[i] += 9 * tenth * random.nextDouble();
        box[i + 1] = box[i] + tenth;
      }
      boxes[b] = box;
    }
    return boxes;
  }
}

package io.certifront.benchmarks.micro;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.expression.BuiltinFunction;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** One interval operation, on operands of mixed signs. */
@OperationsPerInvocation(Micro.INPUTS)
public class ArithmeticBenchmark extends Micro {
  private final double[] v = new double[4 * INPUTS];
  private final double[] results = new double[2 * INPUTS];
  private final Interval out = new Interval();

  @Setup
  public void draw() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < v.length; i += 2) {
      v[i] = random.nextDouble(-4, 4);
      v[i + 1] = v[i] + random.nextDouble();
    }
  }

  @Benchmark
  public double[] fastAdd() {
    for (int i = 0; i < v.length; i += 4) {
      WidenedRounding.add(out, v[i], v[i + 1], v[i + 2], v[i + 3]);
      keep(i / 2);
    }
    return results;
  }

  @Benchmark
  public double[] fastMul() {
    for (int i = 0; i < v.length; i += 4) {
      WidenedRounding.mul(out, v[i], v[i + 1], v[i + 2], v[i + 3]);
      keep(i / 2);
    }
    return results;
  }

  @Benchmark
  public double[] exactAdd() {
    for (int i = 0; i < v.length; i += 4) {
      DirectedRounding.add(out, v[i], v[i + 1], v[i + 2], v[i + 3]);
      keep(i / 2);
    }
    return results;
  }

  @Benchmark
  public double[] exactMul() {
    for (int i = 0; i < v.length; i += 4) {
      DirectedRounding.mul(out, v[i], v[i + 1], v[i + 2], v[i + 3]);
      keep(i / 2);
    }
    return results;
  }

  @Benchmark
  public double[] exp() {
    for (int i = 0; i < v.length; i += 4) {
      BuiltinFunction.EXP.range(out, v[i], v[i + 1]);
      keep(i / 2);
    }
    return results;
  }

  @Benchmark
  public double[] sin() {
    for (int i = 0; i < v.length; i += 4) {
      BuiltinFunction.SIN.range(out, v[i], v[i + 1]);
      keep(i / 2);
    }
    return results;
  }

  /** Stored as a tape would store it, so that the compiler can drop no operation. */
  private void keep(int at) {
    results[at] = out.lo;
    results[at + 1] = out.hi;
  }
}

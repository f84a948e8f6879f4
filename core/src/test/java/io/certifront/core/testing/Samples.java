package io.certifront.core.testing;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import java.util.SplittableRandom;

/** Seeded doubles and intervals, rich in the places where arithmetic goes wrong. */
public final class Samples {
  private static final double[] EDGES = {
    0,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    0x1p-960,
    0x1p-480,
    0.5,
    1,
    1,
    2,
    3,
    1 / Math.E,
    Math.PI / 2,
    Math.PI,
    709.782712893384,
    745.1332191019411,
    0x1p48,
    0x1p53,
    0x1p512,
    Double.MAX_VALUE
  };

  private final SplittableRandom random;

  public Samples(long seed) {
    random = new SplittableRandom(seed);
  }

  public double finite() {
    double size =
        switch (random.nextInt(7)) {
          case 0 -> EDGES[random.nextInt(EDGES.length)];
          case 1 -> nudged(EDGES[random.nextInt(EDGES.length)]);
          case 2 -> Math.scalb(random.nextDouble(1, 2), random.nextInt(-1075, 1024));
          case 3 -> Math.scalb(random.nextDouble(1, 2), random.nextInt(-60, 60));
          case 4 -> nudged(Math.PI / 2 * (double) random.nextLong(1L << random.nextInt(1, 52)));
          case 5 -> random.nextDouble();
          default -> random.nextDouble(8);
        };
    return random.nextBoolean() ? size : -size;
  }

  public Interval interval() {
    return around(finite());
  }

  /** An interval that holds the value. */
  public Interval around(double value) {
    return around(new Interval(value, value));
  }

  public Interval around(Interval inner) {
    return new Interval(-atLeast(-inner.lo), atLeast(inner.hi));
  }

  private double atLeast(double value) {
    return switch (random.nextInt(10)) {
      case 0 -> POSITIVE_INFINITY;
      case 1, 2 -> Math.max(value, finite());
      case 3 -> Math.max(value, nudged(value));
      case 4, 5 -> value + random.nextDouble(4);
      default -> value;
    };
  }

  private double nudged(double value) {
    double finite = Interval.clamp(value, -Double.MAX_VALUE, Double.MAX_VALUE);
    double moved = finite + random.nextInt(-3, 4) * Math.ulp(finite);
    return Double.isFinite(moved) ? moved : finite;
  }
}

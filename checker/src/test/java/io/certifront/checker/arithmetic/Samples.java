package io.certifront.checker.arithmetic;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded numbers and intervals that favour the places where arithmetic goes wrong. */
final class Samples {
  /** Multiplies the number of samples, for a longer run outside CI. */
  static final int SCALE = Integer.getInteger("certifront.samples", 1);

  private static final double[] SPECIAL = {
    0,
    1,
    2,
    0.5,
    3,
    10,
    40,
    709.9,
    745,
    Math.PI,
    Math.PI / 2,
    Math.PI / 4,
    1 / Math.E,
    0x1p20,
    0x1p53,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    Double.MAX_VALUE
  };

  private final SplittableRandom random;

  Samples(Object seed) {
    random = new SplittableRandom(seed.toString().hashCode());
  }

  double number() {
    double special = SPECIAL[random.nextInt(SPECIAL.length)];
    double size =
        switch (random.nextInt(8)) {
          case 0, 1 -> special;
          case 2 -> Math.min(Double.MAX_VALUE, special + Math.ulp(special) * random.nextInt(-3, 4));
          case 3 -> Math.scalb(1 + random.nextDouble(), random.nextInt(-1074, 1024));
          case 4 -> Math.scalb(1 + random.nextDouble(), random.nextInt(-30, 30));
          case 5 -> random.nextDouble();
          default -> random.nextDouble(8);
        };
    return random.nextInt(3) == 0 ? -size : size;
  }

  Interval interval() {
    double end = number();
    double other =
        switch (random.nextInt(8)) {
          case 0 -> end;
          case 1 -> end + random.nextDouble(-7, 7);
          case 2, 3 -> end + random.nextDouble(-0.1, 0.1);
          case 4 -> random.nextBoolean() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
          default -> number();
        };
    return random.nextInt(40) == 0 ? Interval.ENTIRE : Interval.of(end).hull(Interval.of(other));
  }

  /** A finite member, which is often an end. */
  double member(Interval x) {
    double share = random.nextDouble();
    double t =
        random.nextBoolean() && x.isBounded() ? x.lo() * share + x.hi() * (1 - share) : number();
    return Math.max(x.lo(), Math.min(x.hi(), t));
  }

  /** The value itself, or a wider interval. */
  Interval around(Interval value) {
    return random.nextBoolean() ? value : value.hull(interval());
  }

  static boolean holds(Interval x, BigDecimal value) {
    return (x.lo() == Double.NEGATIVE_INFINITY || new BigDecimal(x.lo()).compareTo(value) <= 0)
        && (x.hi() == Double.POSITIVE_INFINITY || new BigDecimal(x.hi()).compareTo(value) >= 0);
  }

  static boolean meet(Interval a, Interval b) {
    return !a.intersect(b).isEmpty();
  }

  static double ulps(Interval x) {
    return (x.hi() - x.lo()) / Math.ulp(x.magnitude());
  }

  static Unary function(String words) {
    return Unary.parse(List.of(words.split(" ", -1)));
  }

  /** Reads two numbers in the certificate's notation, or nothing for the empty interval. */
  static Interval parse(String ends) {
    Interval result = Interval.EMPTY;
    for (String end : ends.isEmpty() ? new String[0] : ends.split(" ", -1)) {
      result = result.hull(Constant.parse(end).enclosure());
    }
    return result;
  }

  /** Whether the ends agree to twelve digits. */
  static boolean close(Interval a, Interval b) {
    return close(a.lo(), b.lo()) && close(a.hi(), b.hi());
  }

  private static boolean close(double a, double b) {
    return a == b || Math.abs(a - b) <= 1e-12 * Math.max(1, Math.min(Math.abs(a), Math.abs(b)));
  }
}

package io.certifront.checker.arithmetic;

import static io.certifront.checker.arithmetic.Interval.EMPTY;
import static io.certifront.checker.arithmetic.Interval.ENTIRE;
import static io.certifront.checker.arithmetic.Interval.ONE;
import static io.certifront.checker.arithmetic.Interval.UNIT;

import java.math.BigInteger;

/** The circular functions and their inverses. */
final class Trigonometry {
  static final Interval PI = new Interval(0x1.921fb54442d18p1, 0x1.921fb54442d19p1);
  private static final Interval HALF_PI = PI.multiply(0.5);

  /** Pi/2 in three parts. The first two have 33 bits, so that small multiples of them are exact. */
  static final Interval[] HALF_PI_PARTS = {
    Interval.of(0x1.921fb544p0),
    Interval.of(0x1.0b4611a6p-34),
    new Interval(0x1.3198a2e037073p-69, 0x1.3198a2e037074p-69)
  };

  /** Enough binary places of pi/2 to reduce the largest double with an error below 2^-150. */
  private static final int PLACES = 1200;

  /** Pi/2 times 2^PLACES by Machin's formula, with an error below 2^13. */
  private static final BigInteger SCALED_HALF_PI =
      scaledArccot(5).shiftLeft(3).subtract(scaledArccot(239).shiftLeft(1));

  /** (x - sin x) / x^3, (1 - cos x) / x^2 and (x - atan x) / x^3, at t = -x^2. */
  private static final Series SIN = new Series(0.64, k -> Series.factorial(2 * k + 3));

  private static final Series COS = new Series(0.64, k -> Series.factorial(2 * k + 2));
  private static final Series ATAN = new Series(0.25, k -> 2 * k + 3);

  /**
   * An angle as a number of right angles, which is known modulo 8, and a rest below 0.8 in size.
   */
  private record Angle(int quarters, Interval rest) {
    static Angle of(double x) {
      if (Math.abs(x) < 0x1p20) {
        int quarters = (int) Math.rint(x / HALF_PI.lo());
        Interval rest = Interval.of(x);
        for (Interval part : HALF_PI_PARTS) {
          rest = rest.subtract(part.multiply(quarters));
        }
        return new Angle(quarters, rest);
      }
      Fraction halfPi = Fraction.binary(SCALED_HALF_PI, -PLACES);
      Fraction quarters = Fraction.of(x).divide(halfPi).add(Fraction.of(0.5)).floor();
      Interval rest = Fraction.of(x).subtract(quarters.multiply(halfPi)).enclosure();
      return new Angle(quarters.numerator().intValue() & 7, rest.add(UNIT.multiply(0x1p-150)));
    }

    /** The sine of this angle plus some right angles. */
    Interval sin(int shift) {
      int turn = quarters + shift;
      Interval t = rest.square().negate();
      Interval value = (turn & 1) == 0 ? SIN.odd(rest, t) : ONE.add(t.multiply(COS.at(t)));
      return (turn & 2) == 0 ? value : value.negate();
    }

    /** Whether a multiple k pi/2 with k = residue modulo 4 may lie from here to an end within 7. */
    boolean passes(int residue, Angle end) {
      int first = rest.lo() > 0 ? quarters + 1 : quarters;
      int last = end.rest.hi() < 0 ? end.quarters - 1 : end.quarters;
      return ((residue - first) & 3) < ((last - first + 1) & 7);
    }
  }

  private Trigonometry() {}

  /** The sine of x plus some right angles: none for the sine itself, and one for the cosine. */
  static Interval sin(Interval x, int shift) {
    if (!isShort(x)) {
      return x.isEmpty() ? EMPTY : UNIT;
    }
    Angle from = Angle.of(x.lo());
    Angle to = x.isPoint() ? from : Angle.of(x.hi());
    Interval ends = x.isPoint() ? from.sin(shift) : from.sin(shift).hull(to.sin(shift));
    return new Interval(
        from.passes(3 - shift, to) ? -1 : ends.lo(), from.passes(1 - shift, to) ? 1 : ends.hi());
  }

  static Interval tan(Interval x) {
    return mayHoldPoleOfTan(x)
        ? ENTIRE
        : x.map(t -> sin(Interval.of(t), 0).divide(sin(Interval.of(t), 1)));
  }

  static boolean mayHoldPoleOfTan(Interval x) {
    if (!isShort(x)) {
      return !x.isEmpty();
    }
    Angle from = Angle.of(x.lo());
    Angle to = Angle.of(x.hi());
    return from.passes(1, to) || from.passes(3, to);
  }

  /** The members of x that differ from one of the angles by a multiple of the period. */
  static Interval repeat(Interval angles, Interval period, Interval x) {
    Interval multiples = x.subtract(angles).divide(period).wholeMembers();
    return x.intersect(angles.add(multiples.multiply(period)));
  }

  static Interval atan(Interval x) {
    return x.map(Trigonometry::atanAt);
  }

  static Interval asin(Interval x) {
    return x.intersect(UNIT).map(t -> atan2At(Interval.of(t), complement(t)));
  }

  static Interval acos(Interval x) {
    return x.intersect(UNIT).map(t -> atan2At(complement(t), Interval.of(t)));
  }

  /** Off the cut along the negative x axis, the extreme angles of a box are those of corners. */
  static Interval atan2(Interval y, Interval x) {
    return crossesCut(y, x)
        ? PI.hull(PI.negate())
        : y.map(b -> x.map(a -> atan2At(finite(b, a), finite(a, b))));
  }

  static boolean crossesCut(Interval y, Interval x) {
    return y.lo() < 0 && y.hi() >= 0 && x.lo() < 0;
  }

  /**
   * A coordinate of a finite point in the same direction, or in the same quadrant if that has none.
   */
  private static Interval finite(double coordinate, double other) {
    return Interval.of(
        Double.isInfinite(coordinate) && Double.isInfinite(other)
            ? Math.signum(coordinate)
            : coordinate);
  }

  /**
   * The angle of a point whose coordinates are narrow and have known signs. Empty at the origin.
   */
  private static Interval atan2At(Interval y, Interval x) {
    Interval acute =
        y.magnitude() > x.magnitude()
            ? HALF_PI.subtract(atan(x.abs().divide(y.abs())))
            : atan(y.abs().divide(x.abs()));
    Interval size = x.lo() < 0 ? PI.subtract(acute) : acute;
    return y.lo() < 0 ? size.negate() : size;
  }

  private static Interval atanAt(double x) {
    if (x < 0) {
      return atanAt(-x).negate();
    } else if (x > 2) {
      return HALF_PI.subtract(smallAtan(ONE.divide(Interval.of(x))));
    }
    return x <= 0.5
        ? smallAtan(Interval.of(x))
        : PI.multiply(0.25)
            .add(smallAtan(Interval.of(x).subtract(ONE).divide(Interval.of(x).add(ONE))));
  }

  private static Interval smallAtan(Interval x) {
    return ATAN.odd(x, x.square().negate());
  }

  /** The square root of 1 - x^2. */
  private static Interval complement(double x) {
    return ONE.subtract(Interval.of(x)).multiply(ONE.add(Interval.of(x))).sqrt();
  }

  private static boolean isShort(Interval x) {
    return !x.isEmpty() && x.hi() - x.lo() < 7;
  }

  /** 2^PLACES atan(1/n). Each of fewer than 300 terms errs by less than 2. */
  private static BigInteger scaledArccot(int n) {
    BigInteger sum = BigInteger.ZERO;
    BigInteger power = BigInteger.ONE.shiftLeft(PLACES).divide(BigInteger.valueOf(n));
    for (int k = 1; power.signum() != 0; k += 2) {
      sum = sum.add(power.divide(BigInteger.valueOf(k)));
      power = power.divide(BigInteger.valueOf((long) -n * n));
    }
    return sum;
  }
}

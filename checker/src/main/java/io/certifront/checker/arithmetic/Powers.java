package io.certifront.checker.arithmetic;

import static io.certifront.checker.arithmetic.Exponentials.exp;
import static io.certifront.checker.arithmetic.Exponentials.log;
import static io.certifront.checker.arithmetic.Interval.EMPTY;
import static io.certifront.checker.arithmetic.Interval.NONNEGATIVE;
import static io.certifront.checker.arithmetic.Interval.ONE;
import static io.certifront.checker.arithmetic.Interval.ZERO;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Powers. A real power needs a base above 0, or the base 0 and an exponent above 0. */
final class Powers {
  private Powers() {}

  static Interval whole(Interval x, long n) {
    if (n < 0) {
      // The first order is exact more often, and the second overflows only if the result does.
      return ONE.divide(whole(x, -n))
          .intersect(x.magnitude() > 0 ? whole(ONE.divide(x), -n) : EMPTY);
    }
    return n == 2 ? x.square() : (n % 2 == 0 ? x.abs() : x).map(t -> wholeAt(t, n));
  }

  private static Interval wholeAt(double x, long n) {
    return n == 0
        ? ONE
        : n == 1 ? Interval.of(x) : wholeAt(x, n / 2).square().multiply(n % 2 == 0 ? 1 : x);
  }

  static Interval real(Interval x, Interval y) {
    if (x.hi() <= 0) {
      return x.hi() == 0 && y.hi() > 0 ? ZERO : EMPTY;
    } else if (y.isPoint() && y.lo() % 0.5 == 0 && y.magnitude() <= 1100) {
      return y.lo() % 1 == 0
          ? whole(x.intersect(NONNEGATIVE), (long) y.lo())
          : whole(x.sqrt(), (long) (2 * y.lo()));
    }
    return exp(y.multiply(log(x)));
  }

  /** The members of x for which some real power by y lies in z. */
  static Interval base(Interval z, Interval x, Interval y) {
    Interval positive =
        y.contains(0)
            ? exp(log(x).solveProduct(y, log(z)))
            : z.hi() > 0 ? real(z, ONE.divide(y)) : EMPTY;
    return x.intersect(positive).hull(z.contains(0) && y.hi() > 0 ? x.intersect(ZERO) : EMPTY);
  }

  /** The real power, if it is defined and found to be a fraction of moderate size. */
  static @Nullable Fraction exact(Fraction x, Fraction y) {
    if (x.signum() <= 0 || x.equals(Fraction.ONE)) {
      return x.signum() > 0 || (x.signum() == 0 && y.signum() > 0) ? x : null;
    }
    try {
      int degree = y.denominator().intValueExact();
      Fraction root = new Fraction(root(x.numerator(), degree), root(x.denominator(), degree));
      return root.pow(degree).equals(x) ? root.pow(y.numerator().intValueExact()) : null;
    } catch (ArithmeticException tooLarge) {
      return null;
    }
  }

  /** A guess at a whole root, which the caller checks. */
  private static BigInteger root(BigInteger x, int degree) {
    if (degree <= 2) {
      return degree == 1 ? x : x.sqrt();
    }
    return BigInteger.valueOf(
        Math.round(real(Interval.of(x.doubleValue()), ONE.divide(Interval.of(degree))).middle()));
  }
}

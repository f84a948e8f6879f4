package io.certifront.checker.arithmetic;

import static io.certifront.checker.arithmetic.Exponentials.log;
import static io.certifront.checker.arithmetic.Interval.EMPTY;
import static io.certifront.checker.arithmetic.Interval.ENTIRE;
import static io.certifront.checker.arithmetic.Interval.NONNEGATIVE;
import static io.certifront.checker.arithmetic.Interval.NONPOSITIVE;
import static io.certifront.checker.arithmetic.Interval.ONE;
import static io.certifront.checker.arithmetic.Interval.ZERO;
import static io.certifront.checker.arithmetic.Regularity.CONTINUOUS;
import static io.certifront.checker.arithmetic.Regularity.DEFINED;
import static io.certifront.checker.arithmetic.Regularity.PARTIAL;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The operations on two arguments a and b. The methods promise what those of {@link Unary} do. */
public enum Binary {
  MULTIPLY("mul"),
  DIVIDE("div"),
  /** a^b, for a above 0, or a = 0 and b above 0. */
  POW("pow"),
  /** The angle of the point (b, a), above -pi and up to pi. It is undefined at the origin. */
  ATAN2("atan2"),
  MIN("min"),
  MAX("max");

  private final String word;

  Binary(String word) {
    this.word = word;
  }

  public static @Nullable Binary named(String word) {
    return Arrays.stream(values()).filter(each -> each.word.equals(word)).findAny().orElse(null);
  }

  public Interval range(Interval a, Interval b) {
    if (a.isEmpty() || b.isEmpty()) {
      return EMPTY;
    }
    return switch (this) {
      case MULTIPLY -> a.multiply(b);
      case DIVIDE -> a.divide(b);
      case POW -> Powers.real(a, b);
      case ATAN2 -> Trigonometry.atan2(a, b);
      case MIN -> new Interval(Math.min(a.lo(), b.lo()), Math.min(a.hi(), b.hi()));
      case MAX -> new Interval(Math.max(a.lo(), b.lo()), Math.max(a.hi(), b.hi()));
    };
  }

  /** A part of a that keeps each member for which some member of b gives a value in z. */
  public Interval narrowLeft(Interval z, Interval a, Interval b) {
    return switch (this) {
      case MULTIPLY -> a.solveProduct(b, z);
      case DIVIDE -> a.intersect(z.multiply(b));
      case POW -> Powers.base(z, a, b);
      case ATAN2 -> coordinate(a, Builtin.SIN.range(z), b, Builtin.COS.range(z));
      case MIN -> a.intersect(z.hull(z.intersect(b).add(NONNEGATIVE)));
      case MAX -> a.intersect(z.hull(z.intersect(b).add(NONPOSITIVE)));
    };
  }

  public Interval narrowRight(Interval z, Interval a, Interval b) {
    return switch (this) {
      case MULTIPLY, MIN, MAX -> narrowLeft(z, b, a);
      case DIVIDE -> b.solveProduct(z, a);
      case POW ->
          b.solveProduct(log(a), log(z))
              .hull(a.contains(0) && z.contains(0) ? b.intersect(NONNEGATIVE) : EMPTY);
      case ATAN2 -> coordinate(b, Builtin.COS.range(z), a, Builtin.SIN.range(z));
    };
  }

  public Regularity regularity(Interval a, Interval b) {
    return switch (this) {
      case MULTIPLY, MIN, MAX -> CONTINUOUS;
      case DIVIDE -> b.contains(0) ? PARTIAL : CONTINUOUS;
      case POW -> a.lo() > 0 || (a.lo() == 0 && b.lo() > 0) ? CONTINUOUS : PARTIAL;
      case ATAN2 ->
          a.contains(0) && b.contains(0)
              ? PARTIAL
              : Trigonometry.crossesCut(a, b) ? DEFINED : CONTINUOUS;
    };
  }

  /** Where the operation is continuous, holds its slopes in a for every fixed b. */
  public Interval partialLeft(Interval a, Interval b) {
    Interval result =
        switch (this) {
          case MULTIPLY -> b;
          case DIVIDE -> ONE.divide(b);
          case POW ->
              a.hi() == 0 && b.lo() <= 1 ? ENTIRE : b.multiply(Powers.real(a, b.subtract(ONE)));
          case ATAN2 -> b.divide(a.square().add(b.square()));
          case MIN ->
              (a.hi() <= b.lo()) == (b.hi() <= a.lo())
                  ? new Interval(0, 1)
                  : a.hi() <= b.lo() ? ONE : ZERO;
          case MAX -> MIN.partialLeft(b, a);
        };
    return result.orEntire();
  }

  public Interval partialRight(Interval a, Interval b) {
    Interval result =
        switch (this) {
          case MULTIPLY, MIN, MAX -> partialLeft(b, a);
          case DIVIDE -> a.divide(b).divide(b).negate();
          case POW -> Powers.real(a, b).multiply(log(a));
          case ATAN2 -> partialLeft(b, a).negate();
        };
    return result.orEntire();
  }

  public @Nullable Fraction exact(Fraction a, Fraction b) {
    return switch (this) {
      case MULTIPLY -> a.multiply(b);
      case DIVIDE -> b.signum() == 0 ? null : a.divide(b);
      case POW -> Powers.exact(a, b);
      case ATAN2 -> a.signum() == 0 && b.signum() > 0 ? a : null;
      case MIN -> a.compareTo(b) <= 0 ? a : b;
      case MAX -> a.compareTo(b) >= 0 ? a : b;
    };
  }

  /** Whether whole arguments always give a whole value. */
  public boolean keepsWhole() {
    return this == MULTIPLY || this == MIN || this == MAX;
  }

  @Override
  public String toString() {
    return word;
  }

  /** Narrows u, given that (u, v) is a positive multiple of the direction (du, dv). */
  private static Interval coordinate(Interval u, Interval du, Interval v, Interval dv) {
    return u.intersect(du.multiply(NONNEGATIVE)).solveProduct(dv, v.multiply(du));
  }
}

package io.certifront.checker.arithmetic;

import static io.certifront.checker.arithmetic.Exponentials.LN10;
import static io.certifront.checker.arithmetic.Exponentials.LN2;
import static io.certifront.checker.arithmetic.Exponentials.TWO_OVER_ROOT_PI;
import static io.certifront.checker.arithmetic.Exponentials.exp;
import static io.certifront.checker.arithmetic.Exponentials.log;
import static io.certifront.checker.arithmetic.Exponentials.xLogX;
import static io.certifront.checker.arithmetic.Interval.EMPTY;
import static io.certifront.checker.arithmetic.Interval.ENTIRE;
import static io.certifront.checker.arithmetic.Interval.NONNEGATIVE;
import static io.certifront.checker.arithmetic.Interval.NONPOSITIVE;
import static io.certifront.checker.arithmetic.Interval.ONE;
import static io.certifront.checker.arithmetic.Interval.UNIT;
import static io.certifront.checker.arithmetic.Interval.ZERO;
import static io.certifront.checker.arithmetic.Regularity.CONTINUOUS;
import static io.certifront.checker.arithmetic.Regularity.DEFINED;
import static io.certifront.checker.arithmetic.Regularity.PARTIAL;
import static io.certifront.checker.arithmetic.Trigonometry.PI;
import static io.certifront.checker.arithmetic.Trigonometry.acos;
import static io.certifront.checker.arithmetic.Trigonometry.asin;
import static io.certifront.checker.arithmetic.Trigonometry.atan;
import static io.certifront.checker.arithmetic.Trigonometry.mayHoldPoleOfTan;
import static io.certifront.checker.arithmetic.Trigonometry.repeat;
import static io.certifront.checker.arithmetic.Trigonometry.sin;
import static io.certifront.checker.arithmetic.Trigonometry.tan;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The named functions of one argument. */
public enum Builtin implements Unary {
  SQRT,
  EXP,
  LOG,
  LOG2,
  LOG10,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH,
  ABS,
  ERF,
  /** x log x, for x above 0. */
  XLOGX,
  /** 1 from zero on, and 0 before. */
  STEP,
  FLOOR;

  private final String word = name().toLowerCase(Locale.ROOT);

  @Override
  public Interval range(Interval x) {
    return switch (this) {
      case SQRT -> x.sqrt();
      case EXP -> exp(x);
      case LOG -> log(x);
      case LOG2 -> log(x, 2, LN2);
      case LOG10 -> log(x, 10, LN10);
      case SIN -> sin(x, 0);
      case COS -> sin(x, 1);
      case TAN -> tan(x);
      case ASIN -> asin(x);
      case ACOS -> acos(x);
      case ATAN -> atan(x);
      case SINH -> x.map(Exponentials::sinhAt);
      case COSH -> x.abs().map(Exponentials::coshAt);
      case TANH -> x.map(Exponentials::tanhAt);
      case ABS -> x.abs();
      case ERF -> x.map(Exponentials::erfAt);
      case XLOGX -> xLogX(x);
      case STEP -> x.map(t -> t >= 0 ? ONE : ZERO);
      case FLOOR -> x.map(t -> Interval.of(Math.floor(t)));
    };
  }

  @Override
  public Interval preimage(Interval y, Interval x) {
    return x.intersect(
        switch (this) {
          case SQRT -> y.intersect(NONNEGATIVE).square();
          case EXP -> log(y);
          case LOG -> exp(y);
          case LOG2 -> y.map(t -> Powers.real(Interval.of(2), Interval.of(t)));
          case LOG10 -> y.map(t -> Powers.real(Interval.of(10), Interval.of(t)));
          case SIN -> eitherBranch(asin(y), PI, x);
          case COS -> eitherBranch(acos(y), ZERO, x);
          case TAN -> repeat(atan(y), PI, x);
          case ASIN -> sin(y.intersect(asin(UNIT)), 0);
          case ACOS -> sin(y.intersect(acos(UNIT)), 1);
          case ATAN ->
              y.intersect(atan(ENTIRE))
                  .map(
                      t ->
                          Math.abs(t) <= PI.lo() / 2
                              ? tan(Interval.of(t))
                              : tan(Interval.of(PI.lo() / 2))
                                  .add(NONNEGATIVE)
                                  .multiply(Math.signum(t)));
          case TANH ->
              log(Interval.of(2).divide(ONE.subtract(y.intersect(UNIT))).subtract(ONE))
                  .multiply(0.5);
          case ABS -> x.withSize(y.intersect(NONNEGATIVE));
          case SINH ->
              y.map(t -> logOfRootSum(Interval.of(Math.abs(t)), 1).multiply(Math.signum(t)));
          case COSH ->
              x.withSize(logOfRootSum(y.intersect(NONNEGATIVE), -1).intersect(NONNEGATIVE));
          case ERF -> y.isEmpty() ? EMPTY : x;
          case XLOGX ->
              x.intersect(NONNEGATIVE)
                  .intersect(y.add(ONE).add(NONPOSITIVE))
                  .solveProduct(log(x), y);
          case STEP ->
              y.intersect(range(x)).wholeMembers().map(t -> t == 0 ? NONPOSITIVE : NONNEGATIVE);
          case FLOOR -> y.intersect(range(x)).wholeMembers().add(new Interval(0, 1));
        });
  }

  @Override
  public Interval derivative(Interval x) {
    Interval result =
        switch (this) {
          case SQRT -> Interval.of(0.5).divide(x.sqrt());
          case EXP -> exp(x);
          case LOG -> ONE.divide(x);
          case LOG2 -> ONE.divide(x).divide(LN2);
          case LOG10 -> ONE.divide(x).divide(LN10);
          case SIN -> sin(x, 1);
          case COS -> sin(x, 2);
          case TAN -> ONE.add(tan(x).square());
          case ASIN -> ONE.divide(ONE.subtract(x.square()).sqrt());
          case ACOS -> ASIN.derivative(x).negate();
          case ATAN -> ONE.divide(ONE.add(x.square()));
          case SINH -> COSH.range(x);
          case COSH -> SINH.range(x);
          case TANH -> ONE.divide(COSH.range(x)).square();
          case ABS ->
              (x.hi() > 0 ? ONE : EMPTY)
                  .hull(x.lo() < 0 ? Interval.of(-1) : x.hi() > 0 ? EMPTY : UNIT);
          case ERF -> TWO_OVER_ROOT_PI.multiply(exp(x.square().negate()));
          case XLOGX -> ONE.add(log(x));
          case STEP, FLOOR -> range(x).isPoint() ? ZERO : NONNEGATIVE;
        };
    return result.orEntire();
  }

  @Override
  public Interval curvature(Interval x) {
    Interval result =
        switch (this) {
          case SQRT -> Powers.whole(x.sqrt(), -3).multiply(-0.25);
          case EXP, SINH, COSH -> range(x);
          case LOG, LOG2, LOG10 -> derivative(x).divide(x).negate();
          case SIN, COS -> range(x).negate();
          case TAN -> tan(x).multiply(derivative(x)).multiply(2);
          case ASIN, ACOS -> x.multiply(Powers.whole(derivative(x), 3));
          case ATAN -> x.multiply(derivative(x).square()).multiply(-2);
          case TANH -> range(x).multiply(derivative(x)).multiply(-2);
          case ABS -> x.lo() >= 0 || x.hi() <= 0 ? ZERO : NONNEGATIVE;
          case ERF -> x.multiply(derivative(x)).multiply(-2);
          case XLOGX -> ONE.divide(x);
          case STEP, FLOOR -> range(x).isPoint() ? ZERO : ENTIRE;
        };
    return result.orEntire();
  }

  @Override
  public Regularity regularity(Interval x) {
    return switch (this) {
      case SQRT -> x.lo() >= 0 ? CONTINUOUS : PARTIAL;
      case LOG, LOG2, LOG10, XLOGX -> x.lo() > 0 ? CONTINUOUS : PARTIAL;
      case TAN -> mayHoldPoleOfTan(x) ? PARTIAL : CONTINUOUS;
      case ASIN, ACOS -> x.magnitude() <= 1 ? CONTINUOUS : PARTIAL;
      case STEP, FLOOR -> range(x).isPoint() ? CONTINUOUS : DEFINED;
      case EXP, SIN, COS, ATAN, SINH, COSH, TANH, ABS, ERF -> CONTINUOUS;
    };
  }

  @Override
  public @Nullable Fraction exact(Fraction x) {
    return switch (this) {
      case SQRT -> Powers.exact(x, Fraction.of(0.5));
      case ABS -> x.signum() < 0 ? x.negate() : x;
      case STEP -> x.signum() < 0 ? Fraction.ZERO : Fraction.ONE;
      case FLOOR -> x.floor();
      default -> {
        Interval value = range(x.enclosure());
        yield value.isPoint() && regularity(x.enclosure()) != PARTIAL
            ? Fraction.of(value.lo())
            : null;
      }
    };
  }

  @Override
  public boolean isWhole(boolean wholeArgument) {
    return this == STEP || this == FLOOR || (this == ABS && wholeArgument);
  }

  @Override
  public String toString() {
    return word;
  }

  /** The members of x that are an angle, or the mirror less an angle, up to whole turns. */
  private static Interval eitherBranch(Interval angles, Interval mirror, Interval x) {
    Interval turn = PI.multiply(2);
    return repeat(angles, turn, x).hull(repeat(mirror.subtract(angles), turn, x));
  }

  /** log(y + sqrt(y^2 + sign)), which is asinh for the sign 1 and acosh for -1. */
  private static Interval logOfRootSum(Interval y, int sign) {
    return log(y.add(y.square().add(Interval.of(sign)).sqrt()));
  }
}

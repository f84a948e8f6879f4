package io.certifront.core.expression;

import static io.certifront.core.arithmetic.Exponentials.LN10_HI;
import static io.certifront.core.arithmetic.Exponentials.LN10_LO;
import static io.certifront.core.arithmetic.Exponentials.LN2_HI;
import static io.certifront.core.arithmetic.Exponentials.LN2_LO;
import static io.certifront.core.arithmetic.Rounding.addUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.ErrorFunction;
import io.certifront.core.arithmetic.Exponentials;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.PeriodicReverse;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.ReverseOperations;
import io.certifront.core.arithmetic.Trigonometry;
import org.jspecify.annotations.Nullable;

/** The named functions of one argument. */
public enum BuiltinFunction implements UnaryFunction {
  SQRT,
  EXP,
  LOG,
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
  LOG2,
  ERF,
  /** t log t as one operation, so that its range is exact. */
  ENTROPY,
  /** The generalised derivative of abs: all of [-1, 1] at zero. Only derivatives use it. */
  SIGN;

  @Override
  public double value(double x) {
    return switch (this) {
      case SQRT -> Math.sqrt(x);
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case LOG10 -> Math.log10(x);
      case LOG2 -> Math.log(x) / LN2_HI;
      case ERF -> ErrorFunction.value(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case TAN -> Math.tan(x);
      case ASIN -> Math.asin(x);
      case ACOS -> Math.acos(x);
      case ATAN -> Math.atan(x);
      case SINH -> Math.sinh(x);
      case COSH -> Math.cosh(x);
      case TANH -> Math.tanh(x);
      case ABS -> Math.abs(x);
      case ENTROPY -> x * Math.log(x);
      case SIGN -> Math.signum(x);
    };
  }

  @Override
  public void range(Interval out, double lo, double hi) {
    switch (this) {
      case SQRT -> DirectedRounding.sqrt(out, lo, hi);
      case EXP -> Exponentials.exp(out, lo, hi);
      case LOG -> Exponentials.log(out, lo, hi);
      case LOG10 -> Exponentials.log10(out, lo, hi);
      case LOG2 -> Exponentials.log2(out, lo, hi);
      case ERF -> ErrorFunction.range(out, lo, hi);
      case SIN -> Trigonometry.sin(out, lo, hi);
      case COS -> Trigonometry.cos(out, lo, hi);
      case TAN -> Trigonometry.tan(out, lo, hi);
      case ASIN -> Trigonometry.asin(out, lo, hi);
      case ACOS -> Trigonometry.acos(out, lo, hi);
      case ATAN -> Trigonometry.atan(out, lo, hi);
      case SINH -> Exponentials.sinh(out, lo, hi);
      case COSH -> Exponentials.cosh(out, lo, hi);
      case TANH -> Exponentials.tanh(out, lo, hi);
      case ABS -> DirectedRounding.abs(out, lo, hi);
      case ENTROPY -> Exponentials.entropy(out, lo, hi);
      case SIGN -> out.set(lo > 0 ? 1 : -1, hi < 0 ? -1 : 1);
    }
  }

  @Override
  public void derivative(Interval out, double lo, double hi) {
    BuiltinDerivatives.first(this, out, lo, hi);
  }

  @Override
  public void secondDerivative(Interval out, double lo, double hi) {
    BuiltinDerivatives.second(this, out, lo, hi);
  }

  @Override
  public void narrow(Interval x, double lo, double hi) {
    double xl = x.lo;
    double xh = x.hi;
    switch (this) {
      case SQRT -> DirectedRounding.sqr(x, Math.max(lo, 0), hi);
      case EXP -> Exponentials.log(x, lo, hi);
      case LOG -> Exponentials.exp(x, lo, hi);
      case LOG10 -> {
        DirectedRounding.mul(x, lo, hi, LN10_LO, LN10_HI);
        Exponentials.exp(x, x.lo, x.hi);
      }
      case LOG2 -> {
        DirectedRounding.mul(x, lo, hi, LN2_LO, LN2_HI);
        Exponentials.exp(x, x.lo, x.hi);
      }
      case ERF -> ErrorFunction.inverse(x, lo, hi);
      case SIN -> PeriodicReverse.SIN.narrow(x, lo, hi);
      case COS -> PeriodicReverse.COS.narrow(x, lo, hi);
      case TAN -> PeriodicReverse.TAN.narrow(x, lo, hi);
      case ASIN -> Trigonometry.sin(x, lo, hi);
      case ACOS -> Trigonometry.cos(x, lo, hi);
      case ATAN -> narrowArctangent(x, lo, hi);
      case SINH -> Exponentials.asinh(x, lo, hi);
      case COSH -> ReverseOperations.cosh(x, lo, hi);
      case TANH -> Exponentials.atanh(x, lo, hi);
      case ABS -> ReverseOperations.abs(x, lo, hi);
      case ENTROPY -> {
        Exponentials.log(x, xl, xh);
        double logLo = x.lo;
        double logHi = x.hi;
        // t log t is at least t - 1.
        x.set(xl, xh);
        x.intersect(0, addUp(hi, 1));
        ReverseOperations.mul(x, logLo, logHi, lo, hi);
      }
      case SIGN -> {}
    }
    x.intersect(xl, xh);
  }

  @Override
  public Regularity regularity(double lo, double hi) {
    return switch (this) {
      case SQRT -> byDistanceToEdge(lo);
      case LOG, LOG2, LOG10, ENTROPY -> lo > 0 ? Regularity.SMOOTH : Regularity.PARTIAL;
      case TAN -> Trigonometry.holdsPoleOfTan(lo, hi) ? Regularity.PARTIAL : Regularity.SMOOTH;
      case ASIN, ACOS -> byDistanceToEdge(1 - Interval.magnitude(lo, hi));
      case ABS -> lo > 0 || hi < 0 ? Regularity.SMOOTH : Regularity.LIPSCHITZ;
      case SIGN -> lo > 0 || hi < 0 ? Regularity.SMOOTH : Regularity.DEFINED;
      case EXP, SIN, COS, ATAN, SINH, COSH, TANH, ERF -> Regularity.SMOOTH;
    };
  }

  @Override
  public @Nullable Rational exact(Rational x) {
    if (this == ABS) {
      return x.signum() < 0 ? x.negate() : x;
    }
    if (this == SQRT && x.signum() >= 0) {
      Rational root = new Rational(x.numerator().sqrt(), x.denominator().sqrt());
      return root.multiply(root).equals(x) ? root : null;
    }
    return null;
  }

  private static Regularity byDistanceToEdge(double distance) {
    return distance > 0
        ? Regularity.SMOOTH
        : distance == 0 ? Regularity.CONTINUOUS : Regularity.PARTIAL;
  }

  private static void narrowArctangent(Interval x, double lo, double hi) {
    double limit = Trigonometry.PI_LO / 2;
    if (lo > limit || hi < -limit) {
      x.setEmpty();
      return;
    }
    Trigonometry.tan(x, Math.max(lo, -limit), Math.min(hi, limit));
    x.set(lo < -limit ? NEGATIVE_INFINITY : x.lo, hi > limit ? POSITIVE_INFINITY : x.hi);
  }
}

package io.certifront.core.expression;

import static io.certifront.core.arithmetic.Exponentials.LN10_HI;
import static io.certifront.core.arithmetic.Exponentials.LN10_LO;
import static io.certifront.core.arithmetic.Exponentials.LN2_HI;
import static io.certifront.core.arithmetic.Exponentials.LN2_LO;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.ErrorFunction;
import io.certifront.core.arithmetic.Exponentials;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Powers;
import io.certifront.core.arithmetic.Trigonometry;
import io.certifront.core.arithmetic.WidenedRounding;

/** Enclosures of the first two derivatives of the named functions, for their relaxations. */
final class BuiltinDerivatives {
  private BuiltinDerivatives() {}

  static void first(BuiltinFunction function, Interval out, double lo, double hi) {
    switch (function) {
      case SQRT -> {
        DirectedRounding.sqrt(out, lo, hi);
        WidenedRounding.div(out, 0.5, 0.5, out.lo, out.hi);
      }
      case EXP -> Exponentials.exp(out, lo, hi);
      case LOG -> WidenedRounding.div(out, 1, 1, lo, hi);
      case LOG10 -> {
        WidenedRounding.mul(out, lo, hi, LN10_LO, LN10_HI);
        WidenedRounding.div(out, 1, 1, out.lo, out.hi);
      }
      case LOG2 -> {
        WidenedRounding.mul(out, lo, hi, LN2_LO, LN2_HI);
        WidenedRounding.div(out, 1, 1, out.lo, out.hi);
      }
      case ERF -> ErrorFunction.derivative(out, lo, hi);
      case SIN -> Trigonometry.cos(out, lo, hi);
      case COS -> Trigonometry.sin(out, -hi, -lo);
      case TAN -> {
        Trigonometry.tan(out, lo, hi);
        onePlusSquare(out, out.lo, out.hi);
      }
      case ASIN, ACOS -> {
        oneMinusSquare(out, lo, hi);
        DirectedRounding.sqrt(out, out.lo, out.hi);
        double sign = function == BuiltinFunction.ASIN ? 1 : -1;
        WidenedRounding.div(out, sign, sign, out.lo, out.hi);
      }
      case ATAN -> {
        onePlusSquare(out, lo, hi);
        WidenedRounding.div(out, 1, 1, out.lo, out.hi);
      }
      case SINH -> Exponentials.cosh(out, lo, hi);
      case COSH -> Exponentials.sinh(out, lo, hi);
      case TANH -> {
        Exponentials.tanh(out, lo, hi);
        oneMinusSquare(out, out.lo, out.hi);
      }
      case ABS -> BuiltinFunction.SIGN.range(out, lo, hi);
      case ENTROPY -> {
        Exponentials.log(out, lo, hi);
        WidenedRounding.add(out, out.lo, out.hi, 1, 1);
      }
      case SIGN -> out.set(0, 0);
    }
  }

  static void second(BuiltinFunction function, Interval out, double lo, double hi) {
    switch (function) {
      case EXP, SINH, COSH -> function.range(out, lo, hi);
      case SIN, COS -> {
        function.range(out, lo, hi);
        out.negate();
      }
      case SQRT -> timesDerivativePower(function, 3, -2, -2, out, lo, hi);
      case LOG -> timesDerivativePower(function, 2, -1, -1, out, lo, hi);
      case LOG10 -> timesDerivativePower(function, 2, -LN10_HI, -LN10_LO, out, lo, hi);
      case LOG2 -> timesDerivativePower(function, 2, -LN2_HI, -LN2_LO, out, lo, hi);
      case ERF -> timesDerivativePower(function, 1, mulDown(-2, hi), mulUp(-2, lo), out, lo, hi);
      case ASIN, ACOS -> timesDerivativePower(function, 3, lo, hi, out, lo, hi);
      case ATAN -> timesDerivativePower(function, 2, mulDown(-2, hi), mulUp(-2, lo), out, lo, hi);
      case TAN, TANH -> {
        function.range(out, lo, hi);
        double factor = function == BuiltinFunction.TAN ? 2 : -2;
        WidenedRounding.mul(out, out.lo, out.hi, factor, factor);
        timesDerivativePower(function, 1, out.lo, out.hi, out, lo, hi);
      }
      case ABS -> out.set(0, lo > 0 || hi < 0 ? 0 : POSITIVE_INFINITY);
      case ENTROPY -> WidenedRounding.div(out, 1, 1, lo, hi);
      case SIGN -> out.set(0, 0);
    }
  }

  /** A factor times a power of the first derivative. */
  private static void timesDerivativePower(
      BuiltinFunction function,
      int power,
      double factorLo,
      double factorHi,
      Interval out,
      double lo,
      double hi) {
    first(function, out, lo, hi);
    Powers.integer(out, out.lo, out.hi, power);
    WidenedRounding.mul(out, out.lo, out.hi, factorLo, factorHi);
  }

  private static void onePlusSquare(Interval out, double lo, double hi) {
    WidenedRounding.sqr(out, lo, hi);
    WidenedRounding.add(out, 1, 1, out.lo, out.hi);
  }

  private static void oneMinusSquare(Interval out, double lo, double hi) {
    DirectedRounding.sqr(out, lo, hi);
    DirectedRounding.sub(out, 1, 1, out.lo, out.hi);
  }
}

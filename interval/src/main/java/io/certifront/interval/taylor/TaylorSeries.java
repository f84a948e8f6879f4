package io.certifront.interval.taylor;

import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Powers;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.RealPower;
import io.certifront.core.expression.UnaryFunction;
import java.util.stream.Stream;

/** Encloses the Taylor coefficients of a function of one argument, over an interval. */
final class TaylorSeries {
  /** The k-th derivative over k!. */
  final Interval[] coefficients;

  private final Interval factor = new Interval();
  private final Interval r = new Interval();

  TaylorSeries(int order) {
    coefficients = Stream.generate(Interval::new).limit(order + 1L).toArray(Interval[]::new);
  }

  /** Returns false unless it knows the function, and that is smooth on the interval. */
  boolean expand(UnaryFunction function, double lo, double hi) {
    if (!(lo <= hi && hi - lo < POSITIVE_INFINITY)
        || function.regularity(lo, hi) != Regularity.SMOOTH) {
      return false;
    }
    function.range(coefficients[0], lo, hi);
    if (function == BuiltinFunction.EXP) {
      repeatEvery(1, 1);
    } else if (function == BuiltinFunction.SIN || function == BuiltinFunction.COS) {
      function.derivative(coefficients[1], lo, hi);
      repeatEvery(2, -1);
    } else if (function == BuiltinFunction.TANH) {
      expandTanh();
    } else if (function == BuiltinFunction.LOG && lo > 0) {
      for (int k = 1; k < coefficients.length; k++) {
        Powers.integer(r, lo, hi, -k);
        double divisor = k % 2 == 1 ? k : -k;
        DirectedRounding.div(coefficients[k], r.lo, r.hi, divisor, divisor);
      }
    } else if (function instanceof IntegerPower power) {
      expandPower(lo, hi, power.n(), power.n(), true);
    } else if (function instanceof RealPower power && lo > 0) {
      expandPower(lo, hi, power.exponentLo(), power.exponentHi(), false);
    } else if (function == BuiltinFunction.SQRT && lo > 0) {
      expandPower(lo, hi, 0.5, 0.5, false);
    } else {
      return false;
    }
    return true;
  }

  /** For a function whose derivative of this order is itself, times a sign. */
  private void repeatEvery(int period, int sign) {
    for (int k = period; k < coefficients.length; k++) {
      double divisor = sign * (period == 1 ? k : k * (k - 1.0));
      Interval earlier = coefficients[k - period];
      WidenedRounding.div(coefficients[k], earlier.lo, earlier.hi, divisor, divisor);
    }
  }

  /** From {@code y' = 1 - y^2}. */
  private void expandTanh() {
    for (int k = 0; k + 1 < coefficients.length; k++) {
      r.set(k == 0 ? -1 : 0, k == 0 ? -1 : 0);
      for (int j = 0; j <= k; j++) {
        Interval a = coefficients[j];
        WidenedRounding.addProduct(r, a.lo, a.hi, coefficients[k - j].lo, coefficients[k - j].hi);
      }
      WidenedRounding.div(coefficients[k + 1], r.lo, r.hi, -k - 1.0, -k - 1.0);
    }
  }

  /** The binomial series. */
  private void expandPower(double lo, double hi, double low, double high, boolean whole) {
    factor.set(1, 1);
    for (int k = 1; k < coefficients.length; k++) {
      DirectedRounding.mul(factor, factor.lo, factor.hi, subDown(low, k - 1), subUp(high, k - 1));
      DirectedRounding.div(factor, factor.lo, factor.hi, k, k);
      if (!whole) {
        Powers.real(r, lo, hi, subDown(low, k), subUp(high, k));
      } else if (low >= 0 && low <= k) {
        r.set(1, 1);
      } else {
        Powers.integer(r, lo, hi, (int) low - k);
      }
      DirectedRounding.mul(coefficients[k], factor.lo, factor.hi, r.lo, r.hi);
    }
  }
}

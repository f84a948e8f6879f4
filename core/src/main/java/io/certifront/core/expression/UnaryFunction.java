package io.certifront.core.expression;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.arithmetic.Regularity;
import org.jspecify.annotations.Nullable;

/** A real function of one argument, with all that the solver needs to know of it. */
public sealed interface UnaryFunction
    permits BuiltinFunction,
        IntegerPower,
        RealPower,
        SignedPower,
        PiecewiseFunction,
        PiecewiseDerivative,
        EqualForms {
  /** An approximate value; not finite where the function is undefined. */
  double value(double x);

  /** Encloses the values at those members of [lo, hi] where the function is defined. */
  void range(Interval out, double lo, double hi);

  /** Encloses the first derivative, on an interval where the function is continuous. */
  void derivative(Interval out, double lo, double hi);

  /** Encloses the second derivative likewise. A convex kink counts as infinite curvature. */
  void secondDerivative(Interval out, double lo, double hi);

  /** Narrows {@code x}, keeping each member where the function has a value in [lo, hi]. */
  void narrow(Interval x, double lo, double hi);

  Regularity regularity(double lo, double hi);

  /** The exact value, or null where it is undefined or may be irrational. */
  default @Nullable Rational exact(Rational x) {
    return null;
  }
}

package io.certifront.core.expression;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Powers;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.ReverseOperations;

/**
 * {@code x |x|^c} for a positive c, the law of flow in a pipe. Relaxations take it whole; no graph
 * holds it.
 */
public final class SignedPower implements UnaryFunction {
  final double exponentLo;
  private final double exponentHi;

  /** The exponent c lies in an interval of positive numbers. */
  public SignedPower(double exponentLo, double exponentHi) {
    this.exponentLo = exponentLo;
    this.exponentHi = exponentHi;
  }

  @Override
  public double value(double x) {
    return x * Math.pow(Math.abs(x), exponentLo);
  }

  @Override
  public void range(Interval out, double lo, double hi) {
    if (lo > hi) {
      out.setEmpty();
    } else {
      double low = lowerValue(out, lo);
      out.set(low, -lowerValue(out, -hi));
    }
  }

  @Override
  public void derivative(Interval out, double lo, double hi) {
    DirectedRounding.abs(out, lo, hi);
    Powers.real(out, out.lo, out.hi, exponentLo, exponentHi);
    DirectedRounding.mul(out, out.lo, out.hi, addDown(exponentLo, 1), addUp(exponentHi, 1));
  }

  /** Only the sign is given. */
  @Override
  public void secondDerivative(Interval out, double lo, double hi) {
    out.set(lo >= 0 ? 0 : -POSITIVE_INFINITY, hi <= 0 ? 0 : POSITIVE_INFINITY);
  }

  @Override
  public void narrow(Interval x, double lo, double hi) {
    double from = x.lo;
    double to = x.hi;
    double low = lowerRoot(x, lo);
    x.set(low, -lowerRoot(x, -hi));
    x.intersect(from, to);
  }

  @Override
  public Regularity regularity(double lo, double hi) {
    return lo > 0 || hi < 0 ? Regularity.SMOOTH : Regularity.LIPSCHITZ;
  }

  @Override
  public String toString() {
    return "x |x|^" + exponentLo;
  }

  private double lowerValue(Interval scratch, double x) {
    if (Double.isInfinite(x)) {
      return x;
    }
    double size = Math.abs(x);
    Powers.real(scratch, size, size, addDown(exponentLo, 1), addUp(exponentHi, 1));
    return x >= 0 ? scratch.lo : -scratch.hi;
  }

  private double lowerRoot(Interval scratch, double y) {
    if (y == 0 || Double.isInfinite(y)) {
      return y;
    }
    double size = Math.abs(y);
    scratch.set(0, POSITIVE_INFINITY);
    ReverseOperations.base(scratch, addDown(exponentLo, 1), addUp(exponentHi, 1), size, size);
    return y > 0 ? scratch.lo : -scratch.hi;
  }
}

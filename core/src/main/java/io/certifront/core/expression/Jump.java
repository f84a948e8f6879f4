package io.certifront.core.expression;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.Rounding;
import java.math.BigInteger;

/** The functions that rise by jumps of 1, and are flat between them. */
public enum Jump implements PiecewiseFunction {
  /** 1 from zero on, and 0 before. */
  STEP,
  FLOOR;

  /** Below this size, a whole number's neighbours are doubles too. */
  private static final double MAX_EXACT = 0x1p52;

  @Override
  public double value(double x) {
    return this == FLOOR ? Math.floor(x) + 0.0 : x >= 0 ? 1 : x < 0 ? 0 : x;
  }

  @Override
  public void range(Interval out, double lo, double hi) {
    if (lo > hi) {
      out.setEmpty();
    } else {
      out.set(value(lo), value(hi));
    }
  }

  /** A jump counts as an infinite slope. */
  @Override
  public void derivative(Interval out, double lo, double hi) {
    out.set(0, touchesJump(lo, hi) ? POSITIVE_INFINITY : 0);
  }

  @Override
  public void secondDerivative(Interval out, double lo, double hi) {
    derivative(out, lo, hi);
    out.set(0 - out.hi, out.hi);
  }

  @Override
  public void narrow(Interval x, double lo, double hi) {
    double first = Math.ceil(lo);
    double last = Math.floor(hi);
    if (first > last || value(x.lo) > last || value(x.hi) < first) {
      x.setEmpty();
    } else if (this == FLOOR) {
      x.intersect(first, Rounding.addUp(last, 1));
    } else {
      x.intersect(first > 0 ? 0 : NEGATIVE_INFINITY, last < 1 ? 0 : POSITIVE_INFINITY);
    }
  }

  @Override
  public Regularity regularity(double lo, double hi) {
    return touchesJump(lo, hi) ? Regularity.DEFINED : Regularity.SMOOTH;
  }

  @Override
  public Rational exact(Rational x) {
    if (this == STEP) {
      return x.signum() >= 0 ? Rational.ONE : Rational.ZERO;
    }
    BigInteger whole = x.numerator().subtract(x.numerator().mod(x.denominator()));
    return new Rational(whole.divide(x.denominator()), BigInteger.ONE);
  }

  /** The jumps between the first and the last lie in line with those two. */
  @Override
  public void vertices(double lo, double hi, VertexSink sink) {
    double low = value(lo);
    double high = value(hi);
    sink.accept(lo, low);
    if (low < high && this == STEP) {
      sink.accept(0, 0);
      sink.accept(0, 1);
    } else if (low < high && Interval.magnitude(lo, hi) < MAX_EXACT) {
      sink.accept(low + 1, low);
      sink.accept(low + 1, low + 1);
      sink.accept(high, high - 1);
      sink.accept(high, high);
    } else if (low < high) {
      sink.accept(lo, high);
      sink.accept(hi, low);
    }
    sink.accept(hi, high);
  }

  private boolean touchesJump(double lo, double hi) {
    return this == STEP ? lo <= 0 && hi >= 0 : Math.floor(hi) >= lo;
  }
}

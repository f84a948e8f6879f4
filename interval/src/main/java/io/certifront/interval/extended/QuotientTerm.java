package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.sqrtDown;
import static io.certifront.core.arithmetic.Rounding.sqrtUp;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.ReverseOperations;
import io.certifront.core.expression.Coefficient;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.UnaryFunction;

/** {@code w = x / y}. None of its three kinds of estimator is always the best. */
final class QuotientTerm extends Term {
  static final UnaryFunction RECIPROCAL = new IntegerPower(-1);

  private final Argument quotient;

  QuotientTerm(int column, Argument x, Argument y) {
    super(column, x, y);
    quotient = new Argument(column, Coefficient.ONE, Coefficient.ZERO);
  }

  @Override
  public double value(double[] point) {
    return first.value(point) / second.value(point);
  }

  @Override
  void range(Interval out, Interval x, Interval y) {
    DirectedRounding.div(out, x.lo, x.hi, y.lo, y.hi);
  }

  @Override
  boolean isDefined(Interval x, Interval y) {
    return !y.contains(0);
  }

  @Override
  void narrow(Interval x, Interval y, double lo, double hi) {
    double xl = x.lo;
    double xh = x.hi;
    DirectedRounding.mul(x, lo, hi, y.lo, y.hi);
    x.intersect(xl, xh);
    ReverseOperations.mul(y, lo, hi, x.lo, x.hi);
  }

  @Override
  public void estimate(int sign, Estimators estimators) {
    double x = estimators.locate(first, estimators.x);
    double y = estimators.locate(second, estimators.y);
    addFromProduct(sign, false, estimators);
    addFromProduct(sign, true, estimators);
    if (estimators.y.lo > 0) {
      addFromReciprocal(sign, false, y, estimators);
      addFromReciprocal(sign, true, y, estimators);
    }
    if (estimators.y.lo >= 0 && y > 0 && (sign > 0 ? estimators.x.lo >= 0 : estimators.x.hi <= 0)) {
      addConvex(sign, sign * x, y, estimators);
    }
  }

  /** McCormick's inequality for {@code x = w y} at a corner (p, q), solved for w. */
  private void addFromProduct(int sign, boolean upperY, Estimators estimators) {
    double q = upperY ? estimators.y.hi : estimators.y.lo;
    boolean upperW = (sign * q > 0) != upperY;
    double p = upperW ? estimators.upper[column] : estimators.lower[column];
    if (q != 0 && Double.isFinite(q) && Double.isFinite(p)) {
      estimators
          .add(sign * p)
          .add(first, divDown(sign, q), divUp(sign, q))
          .add(second, divDown(-sign * p, q), divUp(-sign * p, q))
          .assumeBound(quotient, p, upperW)
          .assumeBound(second, q, upperY);
    }
  }

  /** McCormick's inequality for x times 1/y, with a tangent or the secant in place of 1/y. */
  private void addFromReciprocal(int sign, boolean upperX, double y, Estimators estimators) {
    Interval range = estimators.y;
    double p = upperX ? estimators.x.hi : estimators.x.lo;
    double q = upperX == (sign > 0) ? divUp(1, range.lo) : divDown(1, range.hi);
    double weight = Math.abs(p);
    Envelope line = estimators.envelope;
    if (Double.isFinite(p) && line.fit(RECIPROCAL, sign * p < 0 ? -1 : 1, range.lo, range.hi, y)) {
      estimators
          .add(addDown(mulDown(-sign * p, q), mulDown(weight, line.offset)))
          .add(first, sign * q)
          .add(second, mulDown(weight, line.slopeLo), mulUp(weight, line.slopeHi))
          .assumeBound(first, p, upperX)
          .assume(second, range.lo, range.hi);
    }
  }

  /**
   * Zamora and Grossmann (1998): for u in [a^2, b^2], u is at least the square of {@code g = (u +
   * ab) / (a + b)}, and {@code g^2 / y >= 2kg - k^2 y} for any k. Here u is x times the sign.
   */
  private void addConvex(int sign, double u, double y, Estimators estimators) {
    Interval x = estimators.x;
    double a = sqrtDown(Interval.mignitude(x.lo, x.hi));
    double b = sqrtUp(Interval.magnitude(x.lo, x.hi));
    double k = (u + a * b) / (a + b) / y;
    if (k > 0 && Double.isFinite(2 * k)) {
      double low = divDown(2 * k, addUp(a, b));
      // As u + ab is not negative, the slope may be rounded down.
      estimators
          .add(mulDown(low, mulDown(a, b)))
          .add(first, sign * low)
          .add(second, -mulUp(k, k))
          .assume(first, x.lo, x.hi)
          .assumeBound(second, 0, false);
    }
  }

  @Override
  public int monotonicity(int k, double[] lower, double[] upper) {
    int divisor = sign(second, lower, upper);
    return k == 0 ? divisor : -sign(first, lower, upper) * divisor * divisor;
  }
}

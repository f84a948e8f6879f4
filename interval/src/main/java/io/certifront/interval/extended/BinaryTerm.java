package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.ReverseOperations;
import io.certifront.core.expression.Op;

/** A minimum, a maximum, atan2, or a power whose base may be zero and whose exponent varies. */
final class BinaryTerm extends Term {
  private final Op op;

  /** 1 for a maximum, -1 for a minimum, else 0. */
  private final int curvature;

  BinaryTerm(int column, Op op, Argument x, Argument y) {
    super(column, x, y);
    this.op = op;
    curvature = op == Op.MAX ? 1 : op == Op.MIN ? -1 : 0;
  }

  @Override
  public double value(double[] point) {
    double x = first.value(point);
    double y = second.value(point);
    return switch (op) {
      case MIN -> Math.min(x, y);
      case MAX -> Math.max(x, y);
      case POW -> Math.pow(x, y);
      default -> Math.atan2(x, y);
    };
  }

  @Override
  void range(Interval out, Interval x, Interval y) {
    op.range(out, x.lo, x.hi, y.lo, y.hi);
  }

  @Override
  boolean isDefined(Interval x, Interval y) {
    return op.regularity(x.lo, x.hi, y.lo, y.hi) != Regularity.PARTIAL;
  }

  @Override
  void narrow(Interval x, Interval y, double lo, double hi) {
    double xl = x.lo;
    double xh = x.hi;
    switch (op) {
      case MIN -> {
        ReverseOperations.min(x, y.lo, lo, hi);
        ReverseOperations.min(y, xl, lo, hi);
      }
      case MAX -> {
        ReverseOperations.max(x, y.hi, lo, hi);
        ReverseOperations.max(y, xh, lo, hi);
      }
      case POW -> {
        ReverseOperations.base(x, y.lo, y.hi, lo, hi);
        ReverseOperations.exponent(y, xl, xh, lo, hi);
      }
      default -> {
        ReverseOperations.ordinate(x, y.lo, y.hi, lo, hi);
        ReverseOperations.abscissa(y, xl, xh, lo, hi);
      }
    }
  }

  @Override
  public void estimate(int sign, Estimators estimators) {
    double x = estimators.locate(first, estimators.x);
    double y = estimators.locate(second, estimators.y);
    Interval xs = estimators.x;
    Interval ys = estimators.y;
    if (curvature == sign) {
      estimators.add(0).add(first, sign);
      estimators.add(0).add(second, sign);
    } else if (curvature != 0) {
      addSecant(sign, estimators);
    } else if (op.regularity(xs.lo, xs.hi, ys.lo, ys.hi) == Regularity.SMOOTH) {
      op.range(estimators.z, x, x, y, y);
      Estimator estimator = estimators.add(sign > 0 ? estimators.z.lo : -estimators.z.hi);
      addMeanValue(sign, true, x, estimator, estimators);
      addMeanValue(sign, false, y, estimator, estimators);
    }
  }

  /** With {@code d = sign (x - y)}, the function times the sign is {@code sign y + min(d, 0)}. */
  private void addSecant(int sign, Estimators estimators) {
    Interval x = estimators.x;
    Interval y = estimators.y;
    double lo = sign > 0 ? subDown(x.lo, y.hi) : subDown(y.lo, x.hi);
    double hi = sign > 0 ? subUp(x.hi, y.lo) : subUp(y.hi, x.lo);
    double slope = lo >= 0 ? 0 : hi <= 0 || Double.isInfinite(lo) ? 1 : divUp(-lo, hi - lo);
    estimators
        .add(Math.min(excess(lo, slope), excess(hi, slope)))
        .add(first, sign * slope)
        .add(second, subDown(sign, sign * slope), subUp(sign, sign * slope))
        .assume(first, x.lo, x.hi)
        .assume(second, y.lo, y.hi);
  }

  /** At most {@code min(d, 0) - slope * d}. */
  private static double excess(double d, double slope) {
    return d < 0 ? mulDown(subUp(1, slope), d) : mulDown(-slope, d);
  }

  /** One argument's share of the mean value form. */
  private void addMeanValue(
      int sign, boolean isFirst, double at, Estimator estimator, Estimators estimators) {
    Interval range = isFirst ? estimators.x : estimators.y;
    Interval z = estimators.z;
    op.partial(z, isFirst, estimators.x.lo, estimators.x.hi, estimators.y.lo, estimators.y.hi);
    if (sign < 0) {
      z.negate();
    }
    double slope = at - range.lo < range.hi - at ? z.lo : z.hi;
    DirectedRounding.sub(z, z.lo, z.hi, slope, slope);
    DirectedRounding.mul(z, z.lo, z.hi, subDown(range.lo, at), subUp(range.hi, at));
    Argument argument = isFirst ? first : second;
    estimator
        .addConstant(addDown(z.lo, mulDown(-slope, at)))
        .add(argument, slope)
        .assume(argument, range.lo, range.hi);
  }

  @Override
  public boolean isConvex(int sign) {
    return curvature == sign;
  }

  @Override
  public int monotonicity(int k, double[] lower, double[] upper) {
    return curvature * curvature;
  }
}

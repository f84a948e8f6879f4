package io.certifront.interval.linear;

import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.sqrtUp;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.Op;
import java.util.List;

/**
 * {@code N(u) = sqrt(c + sum(k u^2))} is convex. By Cauchy and Schwarz, {@code N(u) N(p)} is at
 * least {@code c + sum(k p u)} for any p. Smaller constants only make N smaller.
 */
final class NormHandler implements NonlinearHandler {
  private final LinearizationPoint point;
  private final double constant;
  private final int[] arguments;
  private final double[] factors;
  private final Interval slope = new Interval();

  private NormHandler(LinearizationPoint point, Combination squares) {
    this.point = point;
    constant = squares.constant.lo;
    arguments = new int[squares.terms.size()];
    factors = new double[arguments.length];
    for (int k = 0; k < arguments.length; k++) {
      arguments[k] = point.tape.lefts[squares.terms.get(k).slot()];
      factors[k] = squares.terms.get(k).factor().lo;
    }
  }

  static void addTo(List<NonlinearHandler> handlers, LinearizationPoint point, int slot) {
    if (point.applies(slot, BuiltinFunction.SQRT)) {
      Combination squares = new Combination(point, point.tape.lefts[slot]);
      if (squares.isPositiveIn(term -> point.tape.ops[term] == Op.SQR)) {
        handlers.add(new NormHandler(point, squares));
      }
    }
  }

  @Override
  public boolean fit(int sign, AffineUnderestimator plane) {
    if (sign < 0) {
      return false;
    }
    double square = constant;
    for (int k = 0; k < arguments.length; k++) {
      double p = point.at(arguments[k]);
      square = addUp(square, mulUp(factors[k], mulUp(p, p)));
    }
    double length = sqrtUp(square);
    if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
      return false;
    }
    plane.start(divDown(constant, length));
    for (int k = 0; k < arguments.length; k++) {
      double p = point.at(arguments[k]);
      WidenedRounding.mul(slope, factors[k], factors[k], p, p);
      WidenedRounding.div(slope, slope.lo, slope.hi, length, length);
      plane.add(arguments[k], slope, 0);
    }
    return true;
  }
}

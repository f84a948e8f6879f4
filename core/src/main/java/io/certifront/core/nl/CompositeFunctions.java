package io.certifront.core.nl;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.ExpressionBuilder;
import java.util.List;

/**
 * The functions of the format that are no operation of the graph. Each formula has the function's
 * own domain, and is chosen so that its interval evaluation is tight.
 */
final class CompositeFunctions {
  private final ExpressionBuilder algebra;
  private final int one;
  private final int half;

  CompositeFunctions(ExpressionBuilder algebra) {
    this.algebra = algebra;
    one = algebra.number(1);
    half = algebra.graph().constant(Rational.HALF);
  }

  int positivePart(int x) {
    return algebra.max(x, algebra.number(0));
  }

  /** The inverse Gudermannian of atan x. The usual log(x + sqrt(x^2 + 1)) cancels for x below 0. */
  int asinh(int x) {
    int angle =
        algebra.add(
            algebra.apply(BuiltinFunction.ATAN, x), algebra.mul(half, algebra.graph().pi()));
    return log(algebra.apply(BuiltinFunction.TAN, algebra.mul(half, angle)));
  }

  int acosh(int x) {
    int root = algebra.mul(sqrt(algebra.sub(x, one)), sqrt(algebra.add(x, one)));
    return log(algebra.add(x, root));
  }

  int atanh(int x) {
    return algebra.mul(half, algebra.sub(log(algebra.add(one, x)), log(algebra.sub(one, x))));
  }

  /** The function that is 0 at 0, and changes from each slope to the next at a breakpoint. */
  int piecewiseLinear(int x, List<Integer> slopes, List<Integer> breakpoints) {
    int sum = algebra.mul(slopes.get(0), x);
    for (int i = 0; i < breakpoints.size(); i++) {
      int breakpoint = breakpoints.get(i);
      int hinge =
          algebra.sub(
              positivePart(algebra.sub(x, breakpoint)), positivePart(algebra.neg(breakpoint)));
      sum = algebra.add(sum, algebra.mul(algebra.sub(slopes.get(i + 1), slopes.get(i)), hinge));
    }
    return sum;
  }

  private int log(int x) {
    return algebra.apply(BuiltinFunction.LOG, x);
  }

  private int sqrt(int x) {
    return algebra.apply(BuiltinFunction.SQRT, x);
  }
}

package io.certifront.prover.lp.estimator;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.log.ProofWriter;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** An operation on two nodes. A general power and {@code atan2} have no estimators. */
final class OperationTerm implements Term {
  private final Proof proof;
  private final Binary operator;
  private final int z;
  private final int a;
  private final int b;
  private final int[] terms;

  OperationTerm(Proof proof, int number, Node.Operation node) {
    this.proof = proof;
    operator = node.operator();
    z = number;
    a = node.left();
    b = node.right();
    terms = new int[] {z, a, b};
  }

  @Override
  public double evaluate(IntToDoubleFunction values) {
    return apply(values.applyAsDouble(a), values.applyAsDouble(b));
  }

  @Override
  public @Nullable Estimator estimate(int sign, IntToDoubleFunction values) {
    if (a == b) {
      // The rule cannot tell the two slopes apart.
      return null;
    }
    return switch (operator) {
      case MULTIPLY -> ofProduct(sign, values);
      case DIVIDE -> ofQuotient(sign, values);
      case MIN, MAX -> isConvex(sign) ? ofOperand(sign, values) : ofCorners(sign, values);
      case POW, ATAN2 -> null;
    };
  }

  @Override
  public boolean isConvex(int sign) {
    return operator == (sign > 0 ? Binary.MAX : Binary.MIN);
  }

  private double apply(double x, double y) {
    return switch (operator) {
      case MULTIPLY -> x * y;
      case DIVIDE -> x / y;
      case POW -> Math.pow(x, y);
      case ATAN2 -> Math.atan2(x, y);
      case MIN -> Math.min(x, y);
      case MAX -> Math.max(x, y);
    };
  }

  /** McCormick (1976): {@code sign (a - s) (b - t) >= 0} at two of the corners. */
  private @Nullable Estimator ofProduct(int sign, IntToDoubleFunction values) {
    Estimator best = null;
    for (int side = -1; side <= 1; side += 2) {
      double s = end(a, side);
      double t = end(b, side * sign);
      double[] coefficients = {sign, -sign * t, -sign * s};
      best = Estimator.best(best, Estimator.direct(terms, coefficients, -sign * s * t), values);
    }
    return best;
  }

  /** Likewise for the dividend, which is the product of the quotient and the divisor. */
  private @Nullable Estimator ofQuotient(int sign, IntToDoubleFunction values) {
    int p = values.applyAsDouble(b) > 0 || proof.range(b).lo() >= 0 ? -sign : sign;
    Estimator best = null;
    for (int side = -1; side <= 1; side += 2) {
      double s = end(z, side);
      double t = end(b, side * p);
      double[] coefficients = {-p * t, p, -p * s};
      best = Estimator.best(best, Estimator.direct(terms, coefficients, -p * s * t), values);
    }
    return best;
  }

  private Estimator ofOperand(int sign, IntToDoubleFunction values) {
    int operand = sign * values.applyAsDouble(a) > sign * values.applyAsDouble(b) ? a : b;
    return new Estimator(
        new int[] {z, operand}, new double[] {sign, -sign}, 0, true, ProofWriter::estimate);
  }

  /** The concave side of a minimum or maximum: planes through three corners. */
  private @Nullable Estimator ofCorners(int sign, IntToDoubleFunction values) {
    Interval x = proof.range(a);
    Interval y = proof.range(b);
    Estimator best = null;
    for (int corner = 0; corner < 4; corner++) {
      double s = end(a, corner / 2 * 2 - 1);
      double t = end(b, corner % 2 * 2 - 1);
      double p = -sign * slope(apply(x.hi(), t) - apply(x.lo(), t), x);
      double q = -sign * slope(apply(s, y.hi()) - apply(s, y.lo()), y);
      if (Double.isFinite(p + q)) {
        double lower =
            Math.min(
                x.multiply(sign + p).add(y.multiply(q)).lo(),
                x.multiply(p).add(y.multiply(sign + q)).lo());
        best =
            Estimator.best(best, Estimator.direct(terms, new double[] {sign, p, q}, lower), values);
      }
    }
    return best;
  }

  private static double slope(double rise, Interval range) {
    return range.isPoint() ? 0 : rise / (range.hi() - range.lo());
  }

  private double end(int node, int side) {
    return side < 0 ? proof.range(node).lo() : proof.range(node).hi();
  }
}

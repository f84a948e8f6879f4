package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.Coefficient;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the constraints {@code squares + c <= b t^2} and {@code squares + c <= b x y}, whose
 * sets are convex though their functions are not, and writes them with a norm.
 */
final class SecondOrderCones {
  private static final Coefficient MINUS_ONE = Coefficient.ONE.negate();
  private static final Coefficient HALF = Coefficient.of(Rational.HALF);

  private SecondOrderCones() {}

  /** A convex sum that is at most zero exactly where the given one is; null if this is no cone. */
  static @Nullable Sum rewrite(Sum constraint, ColumnTable table, Operations operations) {
    Sum squares = Sum.of(constraint.constant);
    Term bound = null;
    Coefficient weight = Coefficient.ZERO;
    for (Map.Entry<Integer, Coefficient> entry : constraint.entries.entrySet()) {
      Column column = table.get(entry.getKey());
      Interval coefficient = entry.getValue().enclosure();
      if (coefficient.lo >= 0 && NormHandler.root(column) != null) {
        squares.add(entry.getKey(), entry.getValue());
      } else if (coefficient.hi < 0 && bound == null && column.term != null) {
        bound = column.term;
        weight = entry.getValue().negate();
      } else {
        return null;
      }
    }
    boolean rotated = bound instanceof ProductTerm;
    if (bound == null
        || !(rotated || (bound instanceof UnivariateTerm square && square.isSquare()))
        || constraint.constant.enclosure().lo < 0
        || (squares.isConstant() && (!rotated || squares.constant.isZero()))) {
      return null;
    }
    Interval first = table.range(bound.first);
    Interval second = table.range(bound.second);
    Coefficient root = Operations.valueAt(BuiltinFunction.SQRT, weight);
    boolean positive = first.lo >= 0 && second.lo >= 0;
    if (root == null || !(positive || (first.hi <= 0 && second.hi <= 0))) {
      return null;
    }
    Sum x = bound.first.toSum();
    Sum y = bound.second.toSum();
    Sum mean = x.times(HALF).add(y, HALF);
    if (rotated) {
      // xy is the square of the mean, less the square of half the difference.
      Sum difference = operations.apply(UnivariateTerm.SQUARE, x.add(y, MINUS_ONE));
      squares.add(difference, weight.multiply(HALF).multiply(HALF));
    }
    return mean.times(positive ? root.negate() : root)
        .add(operations.apply(BuiltinFunction.SQRT, squares), Coefficient.ONE);
  }
}

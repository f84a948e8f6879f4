package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.sqrtDown;
import static io.certifront.core.arithmetic.Rounding.sqrtUp;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.Coefficient;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * {@code N(u) = sqrt(c + sum of k u^2)}, which is convex. By Cauchy and Schwarz, {@code N(u) N(p)}
 * is at least {@code c + sum of k p u} for any p. Smaller constants only make N smaller.
 */
final class NormHandler extends ConvexHandler {
  /** A norm of more arguments starts with cuts of their shares, and not along its axes. */
  private static final int MAX_AXES = 4;

  /** The share of a square with a smaller weight would be badly scaled. */
  private static final double MIN_WEIGHT = 1e-12;

  private final double constant;
  private final double[] weights;

  private NormHandler(int column, Argument[] arguments, double[] weights, double constant) {
    super(column, arguments, 1);
    this.weights = weights;
    this.constant = constant;
  }

  static @Nullable NormHandler detect(Term term, ColumnTable table) {
    if (!(term instanceof UnivariateTerm outer && outer.function == BuiltinFunction.SQRT)) {
      return null;
    }
    Sum squares = table.expand(term.first);
    Argument[] arguments = new Argument[squares.size()];
    double[] weights = new double[arguments.length];
    int k = 0;
    for (Map.Entry<Integer, Coefficient> entry : squares.entries.entrySet()) {
      Argument root = root(table.get(entry.getKey()));
      weights[k] = entry.getValue().enclosure().lo;
      if (root == null || weights[k] < 0) {
        return null;
      }
      arguments[k++] = root;
    }
    double constant = squares.constant.enclosure().lo;
    return constant >= 0 && k > 0
        ? new NormHandler(term.column, arguments, weights, constant)
        : null;
  }

  /**
   * Gives a column to the share of each argument, and returns the sum of the shares less the norm,
   * which is at most zero. Null for a short norm, whose own tangents do well.
   */
  @Nullable Sum disaggregate(ColumnTable table) {
    if (arguments.length <= MAX_AXES) {
      return null;
    }
    Sum excess = new Sum().add(column(), Coefficient.ONE.negate());
    for (int k = 0; k < arguments.length; k++) {
      addShare(excess, arguments[k], weights[k], table);
    }
    if (constant > 0) {
      addShare(excess, table.argument(Sum.of(Coefficient.ONE)), constant, table);
    }
    return excess;
  }

  private void addShare(Sum excess, Argument u, double weight, ColumnTable table) {
    if (weight > MIN_WEIGHT) {
      Term share = new NormShareTerm(table.size(), u, table.get(column()).argument, weight);
      excess.add(
          table.intern(List.of("share", u, column()), share, false),
          Coefficient.within(weight, weight));
    }
  }

  /** What the column is the square of; null if it is none. A binary is its own square. */
  static @Nullable Argument root(Column column) {
    if (column.term instanceof UnivariateTerm term && term.isSquare()) {
      return term.first;
    }
    return column.isBinary() ? column.argument : null;
  }

  @Override
  public double value(double[] point) {
    double square = constant;
    for (int k = 0; k < arguments.length; k++) {
      double u = arguments[k].value(point);
      square = addUp(square, mulUp(weights[k], mulUp(u, u)));
    }
    return sqrtUp(square);
  }

  @Override
  void addTangent(Estimators estimators) {
    double length = value(estimators.point);
    if (length > 0 && length < Double.POSITIVE_INFINITY) {
      Estimator estimator = estimators.add(divDown(constant, length));
      Interval slope = estimators.x;
      for (int k = 0; k < arguments.length; k++) {
        double p = arguments[k].value(estimators.point);
        DirectedRounding.mul(slope, weights[k], weights[k], p, p);
        DirectedRounding.div(slope, slope.lo, slope.hi, length, length);
        estimator.add(arguments[k], slope.lo, slope.hi);
      }
    }
  }

  @Override
  public void estimateInitially(int sign, Estimators estimators) {
    estimate(sign, estimators);
    for (int k = 0; k < arguments.length && arguments.length <= MAX_AXES; k++) {
      estimators.add(0).add(arguments[k], sqrtDown(weights[k]));
      estimators.add(0).add(arguments[k], -sqrtDown(weights[k]));
    }
  }
}

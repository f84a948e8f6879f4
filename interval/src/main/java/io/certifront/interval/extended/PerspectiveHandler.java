package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.Coefficient;
import io.certifront.core.expression.UnaryFunction;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * {@code t f(u / t)} for a positive t and an affine u, which is convex if f is. A tangent {@code s
 * z + o} of f gives the tangent {@code s u + o t}. Hull reformulations, {@code x^2 / y} and {@code
 * x log(x / y)} have this form.
 */
final class PerspectiveHandler extends ConvexHandler {
  private static final Interval ENTIRE =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  private static final Interval POSITIVE = new Interval(0, Double.POSITIVE_INFINITY);

  private final UnaryFunction function;

  /** The column is this sign times the perspective. */
  private final int factor;

  /** Holds {@code u / t} at every feasible point, and f has one curvature on it. */
  private final Interval domain;

  /** The first argument is t, and u is the sum of the others. */
  private PerspectiveHandler(
      int column,
      Argument[] arguments,
      UnaryFunction function,
      int curvature,
      int factor,
      Interval domain) {
    super(column, arguments, curvature * factor);
    this.function = function;
    this.factor = factor;
    this.domain = domain;
  }

  static @Nullable NonlinearHandler detect(Term term, ColumnTable table) {
    if (term instanceof QuotientTerm && term.first.plain && table.range(term.second).lo >= 0) {
      Argument root = NormHandler.root(table.get(term.first.column));
      return root == null
          ? null
          : new PerspectiveHandler(
              term.column, new Argument[] {term.second, root}, UnivariateTerm.SQUARE, 1, 1, ENTIRE);
    }
    if (!(term instanceof ProductTerm)) {
      return null;
    }
    NonlinearHandler handler = detect(term.column, term.first, term.second, table);
    return handler != null ? handler : detect(term.column, term.second, term.first, table);
  }

  /** The handler of a column that is t times a factor; null if that is no convex perspective. */
  static @Nullable NonlinearHandler detect(
      int column, Argument t, Argument factor, ColumnTable table) {
    if (!(factor.plain && table.get(factor.column).term instanceof UnivariateTerm outer)
        || table.range(t).lo < 0) {
      return null;
    }
    if (outer.function == BuiltinFunction.LOG
        && outer.first.plain
        && table.get(outer.first.column).term instanceof QuotientTerm ratio
        && ratio.first == t) {
      return new PerspectiveHandler(
          column, new Argument[] {t, ratio.second}, BuiltinFunction.LOG, -1, -1, POSITIVE);
    }
    Sum z = table.expand(outer.first);
    Sum u = t.toSum().times(z.constant);
    for (Map.Entry<Integer, Coefficient> entry : z.entries.entrySet()) {
      Sum numerator = numerator(table.get(entry.getKey()), t);
      if (numerator == null) {
        return null;
      }
      u.add(numerator, entry.getValue());
    }
    if (outer.curvature == 0 || u.isConstant()) {
      return null;
    }
    Argument[] arguments = new Argument[1 + u.size()];
    arguments[0] = t;
    System.arraycopy(u.toArguments(), 0, arguments, 1, u.size());
    return new PerspectiveHandler(
        column, arguments, outer.function, outer.curvature, 1, outer.domain);
  }

  /** The column times t, if it is a quotient by t; else null. */
  static @Nullable Sum numerator(Column column, Argument t) {
    if (column.term instanceof QuotientTerm quotient && quotient.second == t) {
      return quotient.first.toSum();
    }
    return column.term instanceof UnivariateTerm term
            && QuotientTerm.RECIPROCAL.equals(term.function)
            && term.first == t
        ? Sum.of(Coefficient.ONE)
        : null;
  }

  @Override
  public double value(double[] point) {
    double t = arguments[0].value(point);
    return factor
        * t
        * function.value(Interval.clamp(numeratorAt(point) / t, domain.lo, domain.hi));
  }

  @Override
  void addTangent(Estimators estimators) {
    double t = estimators.locate(arguments[0], estimators.x);
    double u = numeratorAt(estimators.point);
    // Near t = 0 the tangent may be too steep to use, and a flatter one still cuts.
    double step = 1e-9 * (1 + Math.abs(u));
    for (int attempt = 0; attempt < 5 && !addTangentAt(u / t, estimators); attempt++) {
      t += step;
      u += step;
      step *= 1e3;
    }
  }

  /** The tangents where t is largest, and u least, central and largest. */
  @Override
  public void estimateInitially(int sign, Estimators estimators) {
    Interval range = estimators.x;
    arguments[0].range(range, estimators.lower, estimators.upper);
    double t = Math.min(range.hi, 1e3 * (1 + range.lo));
    double lo = 0;
    double hi = 0;
    for (int k = 1; k < arguments.length; k++) {
      arguments[k].range(range, estimators.lower, estimators.upper);
      lo += range.lo;
      hi += range.hi;
    }
    addTangentAt(lo / t, estimators);
    addTangentAt(Interval.middle(lo, hi) / t, estimators);
    addTangentAt(hi / t, estimators);
  }

  private boolean addTangentAt(double z, Estimators estimators) {
    Envelope line = estimators.envelope;
    double at = Interval.clamp(z, domain.lo, domain.hi);
    if (!Double.isFinite(at)
        || !line.tangent(function, curvature * factor, at)
        || Math.abs(line.slopeLo) + Math.abs(line.offset) > 1e9) {
      return false;
    }
    Estimator estimator = estimators.add(0).add(arguments[0], line.offset);
    for (int k = 1; k < arguments.length; k++) {
      estimator.add(arguments[k], line.slopeLo, line.slopeHi);
    }
    return true;
  }

  private double numeratorAt(double[] point) {
    double u = 0;
    for (int k = 1; k < arguments.length; k++) {
      u += arguments[k].value(point);
    }
    return u;
  }
}

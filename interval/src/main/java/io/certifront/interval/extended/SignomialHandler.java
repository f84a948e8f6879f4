package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.mulDown;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Exponentials;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Powers;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.Coefficient;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * {@code product of u^a} for arguments that are not negative. It is concave if the exponents are
 * positive and sum to at most 1. It is convex if they are negative, or if one is positive and they
 * sum to at least 1 (Maranas and Floudas 1995). Other sides are relaxed as {@code exp(sum of a log
 * u)}.
 */
final class SignomialHandler implements NonlinearHandler {
  static final int MAX_FACTORS = 12;

  private final int column;
  private final Argument self;
  private final Argument[] arguments;
  private final Interval[] exponents;

  /** One less the sum of the exponents. */
  private final Interval deficit;

  private final int curvature;

  private SignomialHandler(Column column, Map<Argument, Coefficient> factors) {
    self = column.argument;
    this.column = self.column;
    arguments = factors.keySet().toArray(new Argument[0]);
    exponents = new Interval[arguments.length];
    Coefficient rest = Coefficient.ONE;
    int positives = 0;
    int k = 0;
    for (Coefficient exponent : factors.values()) {
      exponents[k++] = exponent.enclosure();
      rest = rest.add(exponent.negate());
      positives += exponent.enclosure().lo > 0 ? 1 : 0;
    }
    deficit = rest.enclosure();
    boolean convex = positives == 0 || (positives == 1 && deficit.hi <= 0);
    curvature = convex ? 1 : positives == k && deficit.lo >= 0 ? -1 : 0;
  }

  static @Nullable NonlinearHandler detect(Term term, ColumnTable table) {
    Map<Argument, Coefficient> factors = new LinkedHashMap<>();
    if (!expand(term, Coefficient.ONE, factors, table, MAX_FACTORS) || factors.size() < 2) {
      return null;
    }
    boolean multilinear = true;
    for (Map.Entry<Argument, Coefficient> factor : factors.entrySet()) {
      if (factor.getValue().enclosure().contains(0)
          || table.get(factor.getKey().column).isBinary()) {
        return null;
      }
      multilinear &= Monomial.is(factor.getValue(), 1) || Monomial.is(factor.getValue(), -1);
    }
    SignomialHandler handler = new SignomialHandler(table.get(term.column), factors);
    boolean positive = table.get(term.column).range.lo > 0;
    return handler.curvature != 0 || (positive && !(multilinear && factors.size() == 2))
        ? handler
        : null;
  }

  /** Multiplies by a power of a term. False unless the term is a signomial that is small enough. */
  private static boolean expand(
      Term term,
      Coefficient exponent,
      Map<Argument, Coefficient> factors,
      ColumnTable table,
      int depth) {
    if (!isSignomial(term, table) || depth == 0) {
      return false;
    }
    Argument[] operands = term.arguments();
    for (int k = 0; k < operands.length; k++) {
      Coefficient own = term instanceof UnivariateTerm power ? power.exponent() : null;
      Coefficient total =
          own != null
              ? exponent.multiply(own)
              : term instanceof QuotientTerm && k == 1 ? exponent.negate() : exponent;
      Term inner = operands[k].plain ? table.get(operands[k].column).term : null;
      if (inner == null || !isSignomial(inner, table)) {
        factors.put(operands[k], factors.getOrDefault(operands[k], Coefficient.ZERO).add(total));
      } else if (!expand(inner, total, factors, table, depth - 1)) {
        return false;
      }
    }
    return factors.size() <= MAX_FACTORS;
  }

  private static boolean isSignomial(Term term, ColumnTable table) {
    return (term instanceof ProductTerm
            || term instanceof QuotientTerm
            || (term instanceof UnivariateTerm power && power.exponent() != null))
        && table.range(term.first).lo >= 0
        && table.range(term.second).lo >= 0;
  }

  @Override
  public int column() {
    return column;
  }

  @Override
  public Argument[] arguments() {
    return arguments;
  }

  @Override
  public double value(double[] point) {
    double product = 1;
    for (int k = 0; k < arguments.length; k++) {
      product *= Math.pow(Math.max(0, arguments[k].value(point)), exponents[k].lo);
    }
    return product;
  }

  @Override
  public void estimate(int sign, Estimators estimators) {
    if (sign != curvature) {
      addLogarithmic(sign, estimators);
      return;
    }
    // At zero there is no tangent. The point moves inward until one cuts.
    double level = sign * estimators.point[column];
    for (double shift = 1e-2; shift > 1e-11; shift *= 1e-3) {
      if (!addTangent(shift, estimators) || estimators.last().value(estimators.point) > level) {
        return;
      }
    }
  }

  /** Returns whether an argument was so near zero that it was raised by a share of its width. */
  private boolean addTangent(double shift, Estimators estimators) {
    Interval value = estimators.y;
    Interval scratch = estimators.z;
    value.set(curvature, curvature);
    boolean raised = false;
    for (int k = 0; k < arguments.length; k++) {
      double p = positive(k, shift, estimators);
      raised |= p > estimators.locate(arguments[k], estimators.x);
      Powers.real(scratch, p, p, exponents[k].lo, exponents[k].hi);
      DirectedRounding.mul(value, value.lo, value.hi, scratch.lo, scratch.hi);
    }
    DirectedRounding.mul(scratch, value.lo, value.hi, deficit.lo, deficit.hi);
    Estimator estimator = estimators.add(scratch.lo);
    for (int k = 0; k < arguments.length; k++) {
      double p = positive(k, shift, estimators);
      DirectedRounding.mul(scratch, value.lo, value.hi, exponents[k].lo, exponents[k].hi);
      DirectedRounding.div(scratch, scratch.lo, scratch.hi, p, p);
      estimator.add(arguments[k], scratch.lo, scratch.hi);
    }
    return raised;
  }

  private double positive(int k, double shift, Estimators estimators) {
    double at = estimators.locate(arguments[k], estimators.x);
    double width = Interval.clamp(estimators.x.hi - estimators.x.lo, 1e-9, 1);
    return at > 1e-9 * width ? at : shift * width;
  }

  /** A line of exp over the sum of lines of the logarithms. */
  private void addLogarithmic(int sign, Estimators estimators) {
    Interval range = estimators.x;
    Envelope line = estimators.envelope;
    double lo = estimators.lower[column];
    double hi = estimators.upper[column];
    double logarithm = 0;
    for (int k = 0; k < arguments.length; k++) {
      double at = estimators.locate(arguments[k], range);
      if (!fitLogarithm(k, sign, at, estimators)) {
        return;
      }
      logarithm += sign * Math.abs(exponents[k].lo) * (line.slopeLo * at + line.offset);
    }
    Exponentials.log(range, lo, hi);
    if (!(lo > 0
            && line.fit(
                BuiltinFunction.EXP,
                sign,
                range.lo,
                range.hi,
                Interval.clamp(logarithm, range.lo, range.hi)))
        || !(sign * line.slopeLo > 0 && sign * line.slopeHi > 0)) {
      return;
    }
    Interval outer = estimators.y;
    DirectedRounding.abs(outer, line.slopeLo, line.slopeHi);
    Estimator estimator = estimators.add(line.offset).assume(self, lo, hi);
    Interval weight = estimators.z;
    for (int k = 0; k < arguments.length; k++) {
      fitLogarithm(k, sign, estimators.locate(arguments[k], range), estimators);
      DirectedRounding.abs(weight, exponents[k].lo, exponents[k].hi);
      DirectedRounding.mul(weight, weight.lo, weight.hi, outer.lo, outer.hi);
      estimator.addConstant(mulDown(line.offset > 0 ? weight.lo : weight.hi, line.offset));
      DirectedRounding.mul(weight, weight.lo, weight.hi, line.slopeLo, line.slopeHi);
      estimator.add(arguments[k], weight.lo, weight.hi).assume(arguments[k], range.lo, range.hi);
    }
  }

  private boolean fitLogarithm(int k, int sign, double at, Estimators estimators) {
    Interval range = estimators.x;
    return range.lo > 0
        && estimators.envelope.fit(
            BuiltinFunction.LOG, exponents[k].lo > 0 ? sign : -sign, range.lo, range.hi, at);
  }

  @Override
  public boolean isConvex(int sign) {
    return curvature == sign;
  }

  @Override
  public int monotonicity(int k, double[] lower, double[] upper) {
    return exponents[k].lo > 0 ? 1 : -1;
  }
}

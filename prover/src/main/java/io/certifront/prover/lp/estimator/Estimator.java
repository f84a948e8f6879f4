package io.certifront.prover.lp.estimator;

import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.lp.program.Cut;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The inequality {@code sum of coefficient * term >= lower}, whose first term is a nonlinear node.
 *
 * @param isGlobal whether it is valid on the ranges that the relaxation began with
 */
@SuppressWarnings("ArrayRecordComponent")
record Estimator(
    int[] terms, double[] coefficients, double lower, boolean isGlobal, Cut.Derivation derivation) {
  /** A larger coefficient, or a side of its square, only harms the solver. */
  private static final double MAX_COEFFICIENT = 1e10;

  /** One that the rule {@code estimate} proves without breakpoints, on the present ranges. */
  static Estimator direct(int[] terms, double[] coefficients, double lower) {
    return new Estimator(terms, coefficients, lower, false, ProofWriter::estimate);
  }

  boolean isUsable() {
    for (double coefficient : coefficients) {
      if (!(Math.abs(coefficient) <= MAX_COEFFICIENT)) {
        return false;
      }
    }
    return Math.abs(lower) <= MAX_COEFFICIENT * MAX_COEFFICIENT;
  }

  /** How far the first term must move for the values to meet it; negative if it is slack. */
  double shortfall(IntToDoubleFunction values) {
    double shortfall = lower;
    for (int k = 0; k < terms.length; k++) {
      shortfall -= coefficients[k] * values.applyAsDouble(terms[k]);
    }
    return shortfall / Math.max(Math.abs(coefficients[0]), 1e-9);
  }

  /** The better of two at the values. */
  static @Nullable Estimator best(
      @Nullable Estimator first, @Nullable Estimator second, IntToDoubleFunction values) {
    if (second == null || !second.isUsable()) {
      return first;
    }
    return first != null && first.shortfall(values) >= second.shortfall(values) ? first : second;
  }
}

package io.certifront.core.certify;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.work.WorkCounter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shows in exact fractions that a row is a constant plus a linear combination of other rows. */
final class ExactElimination {
  private static final long MAX_WORK = 200_000_000;
  private static final long MAX_DENOMINATOR = 1_000_000;

  private ExactElimination() {}

  /**
   * That constant, which is the target's value wherever the rows are zero. Null if there is none,
   * if the work is too much, or once stopped.
   *
   * @param estimates the multiple of each row, in floating point
   */
  static @Nullable Rational remainder(
      ExactRow target, List<ExactRow> rows, double[] estimates, WorkCounter counter) {
    long limit = counter.work() + MAX_WORK;
    // The multiples are mostly simple fractions. To check those is far cheaper than to eliminate.
    ExactRow rest = target.copy();
    for (int r = 0; r < rows.size(); r++) {
      if (counter.work() > limit) {
        return null;
      }
      rest.subtract(nearestFraction(estimates[r]), rows.get(r), counter);
    }
    if (rest.terms().isEmpty()) {
      return rest.constant();
    }
    Map<Integer, ExactRow> echelon = new HashMap<>();
    for (ExactRow row : rows) {
      rest = reduce(row, echelon, limit, counter);
      if (rest == null) {
        return null;
      }
      if (!rest.terms().isEmpty()) {
        echelon.put(rest.terms().lastKey(), rest);
      }
    }
    rest = reduce(target, echelon, limit, counter);
    return rest != null && rest.terms().isEmpty() ? rest.constant() : null;
  }

  /** Clears the row's last term while a row of the echelon form ends in the same. */
  private static @Nullable ExactRow reduce(
      ExactRow row, Map<Integer, ExactRow> echelon, long limit, WorkCounter counter) {
    ExactRow rest = row.copy();
    while (!rest.terms().isEmpty()) {
      ExactRow pivot = echelon.get(rest.terms().lastKey());
      if (pivot == null) {
        break;
      }
      Rational last = rest.terms().lastEntry().getValue();
      Rational factor = last.multiply(pivot.terms().lastEntry().getValue().reciprocal());
      if (!factor.isSmall() || counter.work() > limit || counter.isStopped()) {
        return null;
      }
      rest.subtract(factor, pivot, counter);
    }
    return rest;
  }

  /** The last convergent of the continued fraction with a small denominator; 0 for a huge value. */
  static Rational nearestFraction(double value) {
    double[] numerators = {0, 1};
    double[] denominators = {1, 0};
    double rest = Math.abs(value) < 1e9 ? value : 0;
    while (true) {
      double whole = Math.rint(rest);
      double denominator = whole * denominators[1] + denominators[0];
      if (!(Math.abs(denominator) <= MAX_DENOMINATOR)) {
        return Rational.of((long) numerators[1])
            .multiply(Rational.of((long) denominators[1]).reciprocal());
      }
      numerators = new double[] {numerators[1], whole * numerators[1] + numerators[0]};
      denominators = new double[] {denominators[1], denominator};
      rest = 1 / (rest - whole);
    }
  }
}

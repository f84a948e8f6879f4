package io.certifront.interval.cuts;

import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.RowBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tries each rounding on an aggregation, and writes the best cut as a row over the columns. */
final class CutGenerator {
  private static final double MIN_EFFICACY = 1e-5;

  /** A cut keeps no coefficient that is smaller, relative to its largest. */
  private static final double MIN_RELATIVE_COEFFICIENT = 1e-7;

  private final SeparationPoint point;
  private final BoundSubstitution substitution;
  private final List<KnapsackRounding> roundings;
  private final Aggregation signed;
  private final MixedKnapsack base = new MixedKnapsack();
  private final MixedKnapsack trial = new MixedKnapsack();
  private final MixedKnapsack best = new MixedKnapsack();
  private final IntervalSum sum;
  private final RowBuilder builder = new RowBuilder();
  private final Interval error = new Interval();

  CutGenerator(SeparationPoint point, List<KnapsackRounding> roundings) {
    this.point = point;
    this.roundings = roundings;
    substitution = new BoundSubstitution(point);
    signed = new Aggregation(point.values.length);
    sum = new IntervalSum(point.values.length);
  }

  /** A violated cut from the aggregation or its negative, or null. */
  @Nullable Row generate(Aggregation aggregation, boolean negated, boolean withVariableBounds) {
    signed.copy(aggregation, negated);
    if (withVariableBounds) {
      substitution.useVariableBounds(signed);
    }
    if (!substitution.toKnapsack(signed, base) || !hasFractionalItem()) {
      return null;
    }
    double bestEfficacy = 0;
    for (KnapsackRounding rounding : roundings) {
      trial.copy(base);
      if (rounding.round(trial) && trial.efficacy() > bestEfficacy * 1.001) {
        bestEfficacy = trial.efficacy();
        best.copy(trial);
      }
    }
    if (!(bestEfficacy > SeparationPoint.TOLERANCE)) {
      return null;
    }
    Row cut = toRow(substituteBack());
    if (cut != null) {
      cut = CoefficientTightening.tighten(cut, point.integer, point.lower, point.upper);
    }
    return cut != null && cut.efficacy(point.values) > MIN_EFFICACY ? cut : null;
  }

  private boolean hasFractionalItem() {
    for (int k = 0; k < base.size; k++) {
      if (base.integer[k] && Math.abs(base.values[k] - Math.rint(base.values[k])) > 1e-4) {
        return true;
      }
    }
    return false;
  }

  /** Writes the cut's form over the columns, and returns its right side. */
  private double substituteBack() {
    sum.clear();
    double right = best.capacity;
    for (int k = 0; k < best.size; k++) {
      double coefficient = best.directions[k] * best.coefficients[k];
      if (coefficient != 0) {
        right = addUp(right, mulUp(coefficient, best.origins[k]));
        if (best.sources[k] >= 0) {
          sum.add(best.sources[k], coefficient, coefficient);
        } else {
          Row row = signed.members.get(~best.sources[k]).row();
          sum.add(row, coefficient, coefficient);
          point.counter.add(25L * row.size());
        }
      }
    }
    point.counter.add(20L * best.size + 100L * sum.size);
    return right;
  }

  /** Makes each coefficient a plain number where bounds allow it. Null if badly scaled. */
  private @Nullable Row toRow(double right) {
    double max = 0;
    for (int k = 0; k < sum.size; k++) {
      max = Math.max(max, point.isFixed(sum.columns[k]) ? 0 : sum.magnitude(sum.columns[k]));
    }
    if (!Double.isFinite(max)) {
      return null;
    }
    builder.clear();
    for (int k = 0; k < sum.size; k++) {
      int j = sum.columns[k];
      boolean dropped = point.isFixed(j) || sum.magnitude(j) < MIN_RELATIVE_COEFFICIENT * max;
      double coefficient = dropped ? 0 : plainCoefficient(j);
      DirectedRounding.mul(
          error,
          subDown(sum.lows[j], coefficient),
          subUp(sum.highs[j], coefficient),
          point.lower[j],
          point.upper[j]);
      if (Double.isFinite(error.lo)) {
        builder.add(j, coefficient);
        right = subUp(right, error.lo);
      } else if (dropped) {
        return null;
      } else {
        builder.add(j, sum.lows[j], sum.highs[j]);
      }
    }
    return builder.atMost(right);
  }

  /** A whole number if one is very near, or else the end that the column's near bound pays for. */
  private double plainCoefficient(int j) {
    double whole = Math.rint(sum.lows[j]);
    double distance = Interval.magnitude(sum.lows[j] - whole, sum.highs[j] - whole);
    if (distance * (point.upper[j] - point.lower[j]) < 1e-10 * Math.abs(whole)) {
      return whole;
    }
    return Math.abs(point.lower[j]) <= Math.abs(point.upper[j]) ? sum.lows[j] : sum.highs[j];
  }
}

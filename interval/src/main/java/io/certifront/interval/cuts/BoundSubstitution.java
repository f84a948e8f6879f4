package io.certifront.interval.cuts;

import static io.certifront.core.arithmetic.Rounding.subUp;
import static io.certifront.interval.cuts.SeparationPoint.MAX_BOUND;
import static io.certifront.interval.cuts.SeparationPoint.TOLERANCE;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.interval.lp.Row;
import org.jspecify.annotations.Nullable;

/**
 * Turns an aggregation into a mixed knapsack, by measuring each variable from its nearest bound.
 */
final class BoundSubstitution {
  /** An item whose whole term is this small, relative to the largest coefficient, is dropped. */
  private static final double NEGLIGIBLE = 1e-10;

  private final SeparationPoint point;
  private final Interval product = new Interval();

  BoundSubstitution(SeparationPoint point) {
    this.point = point;
  }

  /** Replaces each continuous column by a variable bound, if one is nearest. */
  void useVariableBounds(Aggregation aggregation) {
    IntervalSum sum = aggregation.sum;
    for (int k = 0, size = sum.size; k < size; k++) {
      int j = sum.columns[k];
      Row bound = sum.isZero(j) || point.isFixed(j) ? null : variableBound(j, sum.lows[j] > 0);
      if (bound != null) {
        aggregation.eliminate(j, bound);
      }
    }
    point.counter.add(30L * sum.size);
  }

  /** Ties go to the bound whose slack gets a positive coefficient, and so leaves the cut. */
  private @Nullable Row variableBound(int j, boolean positive) {
    Row below = point.variableLower[j];
    Row above = point.variableUpper[j];
    double difference = point.distanceBelow[j] - point.distanceAbove[j];
    if (difference < -TOLERANCE) {
      return positive || point.values[j] - point.lower[j] > point.distanceBelow[j] + TOLERANCE
          ? below
          : null;
    }
    if (difference > TOLERANCE) {
      return !positive || point.upper[j] - point.values[j] > point.distanceAbove[j] + TOLERANCE
          ? above
          : null;
    }
    return above == null || (positive && below != null) ? below : above;
  }

  /** False if some variable has no finite bound. */
  boolean toKnapsack(Aggregation aggregation, MixedKnapsack knapsack) {
    IntervalSum sum = aggregation.sum;
    knapsack.clear(sum.size + aggregation.members.size());
    for (int k = 0; k < sum.size; k++) {
      int j = sum.columns[k];
      if (!sum.isZero(j)) {
        knapsack.sources[knapsack.size] = j;
        knapsack.integer[knapsack.size] = point.integer[j];
        add(knapsack, sum.lows[j], sum.highs[j], point.values[j], point.lower[j], point.upper[j]);
      }
    }
    long entries = 0;
    for (int m = 0; m < aggregation.members.size(); m++) {
      Aggregation.Member member = aggregation.members.get(m);
      Row row = member.row();
      boolean integral = point.isIntegral(row) && hasSmallSides(row);
      knapsack.sources[knapsack.size] = ~m;
      knapsack.integer[knapsack.size] = integral;
      add(
          knapsack,
          -member.high(),
          -member.low(),
          row.activity(point.values),
          integral ? Math.ceil(row.lower()) : row.lower(),
          integral ? Math.floor(row.upper()) : row.upper());
      entries += row.size();
    }
    point.counter.add(40L * knapsack.size + 3 * entries);
    return dropNegligibleItems(knapsack);
  }

  /** Adds the term of a variable with a coefficient in [low, high]. */
  private void add(
      MixedKnapsack knapsack, double low, double high, double value, double lower, double upper) {
    boolean fromLower = value - lower <= upper - value;
    double origin = fromLower ? lower : upper;
    if (!(Double.isFinite(origin) && Double.isFinite(high - low) && lower <= upper)) {
      knapsack.capacity = POSITIVE_INFINITY;
      return;
    }
    DirectedRounding.mul(product, low, high, origin, origin);
    knapsack.capacity = subUp(knapsack.capacity, product.lo);
    if (lower < upper) {
      int k = knapsack.size++;
      knapsack.coefficients[k] = fromLower ? low : -high;
      knapsack.values[k] = Math.max(0, fromLower ? value - lower : upper - value);
      knapsack.ranges[k] = subUp(upper, lower);
      knapsack.origins[k] = origin;
      knapsack.directions[k] = fromLower ? 1 : -1;
    }
  }

  private static boolean dropNegligibleItems(MixedKnapsack knapsack) {
    double max = 0;
    for (int k = 0; k < knapsack.size; k++) {
      max = Math.max(max, knapsack.integer[k] ? Math.abs(knapsack.coefficients[k]) : 0);
    }
    for (int k = 0; k < knapsack.size; k++) {
      if (Math.abs(knapsack.coefficients[k]) * knapsack.ranges[k] < NEGLIGIBLE * max) {
        knapsack.relax(k);
      }
    }
    return max > 0 && Double.isFinite(knapsack.capacity);
  }

  private static boolean hasSmallSides(Row row) {
    return (Math.abs(row.lower()) <= MAX_BOUND || Double.isInfinite(row.lower()))
        && (Math.abs(row.upper()) <= MAX_BOUND || Double.isInfinite(row.upper()));
  }
}

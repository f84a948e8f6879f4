package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Interval;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where one thread's handlers read the point and the bounds, and leave their estimators. */
final class Estimators {
  /** A cut with larger numbers than these is of no use to a floating-point LP solver. */
  private static final double MAX_SLOPE = 1e12;

  private static final double MAX_CONSTANT = 1e18;

  double[] point;
  double[] lower;
  double[] upper;
  double[] globalLower;
  double[] globalUpper;

  /** Registers that a handler may use during one call. */
  final Interval x = new Interval();

  final Interval y = new Interval();
  final Interval z = new Interval();
  final Envelope envelope = new Envelope();

  private final List<Estimator> list = new ArrayList<>();
  private int count;

  Estimators(ExtendedFormulation formulation) {
    globalLower = formulation.lower();
    globalUpper = formulation.upper();
    point = globalLower;
    lower = globalLower;
    upper = globalUpper;
  }

  void moveTo(double[] newPoint, double[] newLower, double[] newUpper) {
    point = newPoint;
    lower = newLower;
    upper = newUpper;
  }

  void clear() {
    count = 0;
  }

  /** Starts one more estimator, with a constant that is at least this value. */
  Estimator add(double constant) {
    if (count == list.size()) {
      list.add(new Estimator(this));
    }
    Estimator estimator = list.get(count++);
    estimator.reset(constant);
    return estimator;
  }

  /** Writes the argument's range, and returns its value at the point, moved into that range. */
  double locate(Argument argument, Interval range) {
    argument.range(range, lower, upper);
    return Interval.clamp(argument.value(point), range.lo, range.hi);
  }

  /** Whether a column's bounds are its global ones. */
  boolean isGlobalRange(int column) {
    return lower[column] <= globalLower[column] && upper[column] >= globalUpper[column];
  }

  Estimator last() {
    return list.get(count - 1);
  }

  int count() {
    return count;
  }

  /** Null if its numbers are too large to use. */
  @Nullable Estimator get(int index) {
    Estimator estimator = list.get(index);
    return estimator.isWithin(MAX_SLOPE, MAX_CONSTANT) ? estimator : null;
  }

  /** The usable estimator that is highest at the point; null if there is none. */
  @Nullable Estimator best() {
    Estimator best = null;
    double bestValue = Double.NEGATIVE_INFINITY;
    for (int index = 0; index < count; index++) {
      Estimator estimator = get(index);
      double value = estimator == null ? Double.NaN : estimator.value(point);
      if (value > bestValue) {
        best = estimator;
        bestValue = value;
      }
    }
    return best;
  }
}

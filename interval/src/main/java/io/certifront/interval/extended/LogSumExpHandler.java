package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.mulDown;

import io.certifront.core.arithmetic.Exponentials;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.Coefficient;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * {@code log(c + sum of k exp(u))}, which is convex. By Jensen's inequality it is at least {@code
 * sum of s (u + log(k / s))} for any shares s that sum to 1, where c counts as a term with u = 0.
 */
final class LogSumExpHandler extends ConvexHandler {
  /** Shares are multiples of this, so that their sum is exact. */
  private static final double UNIT = 0x1p-36;

  /** The k of each argument, and then c. */
  private final double[] weights;

  private LogSumExpHandler(int column, Argument[] arguments, double[] weights) {
    super(column, arguments, 1);
    this.weights = weights;
  }

  static @Nullable NonlinearHandler detect(Term term, ColumnTable table) {
    if (!(term instanceof UnivariateTerm outer && outer.function == BuiltinFunction.LOG)) {
      return null;
    }
    Sum sum = table.expand(term.first);
    Argument[] arguments = new Argument[sum.size()];
    double[] weights = new double[arguments.length + 1];
    int k = 0;
    for (Map.Entry<Integer, Coefficient> entry : sum.entries.entrySet()) {
      weights[k] = entry.getValue().enclosure().lo;
      if (!(table.get(entry.getKey()).term instanceof UnivariateTerm inner
          && inner.function == BuiltinFunction.EXP
          && weights[k] > 0)) {
        return null;
      }
      arguments[k++] = inner.first;
    }
    weights[k] = sum.constant.enclosure().lo;
    return weights[k] >= 0 && k > 0 ? new LogSumExpHandler(term.column, arguments, weights) : null;
  }

  @Override
  public double value(double[] point) {
    double largest = logarithm(largest(point), point);
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += Math.exp(logarithm(k, point) - largest);
    }
    return largest + Math.log(sum);
  }

  @Override
  void addTangent(Estimators estimators) {
    double[] point = estimators.point;
    double value = value(point);
    int largest = largest(point);
    Estimator estimator = estimators.add(0);
    double rest = 1;
    for (int k = 0; k < weights.length; k++) {
      double share = UNIT * Math.rint(Math.exp(logarithm(k, point) - value) / UNIT);
      if (k != largest && share > 0 && share < rest) {
        addShare(k, share, estimator, estimators.x);
        rest -= share;
      }
    }
    addShare(largest, rest, estimator, estimators.x);
  }

  private void addShare(int k, double share, Estimator estimator, Interval scratch) {
    double ratio = divDown(weights[k], share);
    Exponentials.log(scratch, ratio, ratio);
    estimator.addConstant(
        scratch.isEmpty() ? Double.NEGATIVE_INFINITY : mulDown(share, scratch.lo));
    if (k < arguments.length) {
      estimator.add(arguments[k], share);
    }
  }

  private int largest(double[] point) {
    int largest = 0;
    for (int k = 1; k < weights.length; k++) {
      largest = logarithm(k, point) > logarithm(largest, point) ? k : largest;
    }
    return largest;
  }

  private double logarithm(int k, double[] point) {
    return Math.log(weights[k]) + (k < arguments.length ? arguments[k].value(point) : 0);
  }

  @Override
  public int monotonicity(int k, double[] lower, double[] upper) {
    return 1;
  }
}

package io.certifront.interval.relax;

import static io.certifront.core.arithmetic.Rounding.subDown;
import static java.lang.Double.NEGATIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.interval.contract.Region;
import io.certifront.interval.linear.VariableTransform;
import java.util.Arrays;

/**
 * Makes a cut from a sum of rows with any multipliers: it takes the least value of the sum over the
 * box, less a bound on all rounding (Neumaier and Shcherbina 2004).
 */
final class RowAggregation {
  /** Each function's signed weight in the sum. */
  final double[] weights;

  private final VariableTransform transform;
  private final double[] coefficients;
  private double offset;
  private double size;
  private int rows;

  RowAggregation(int functions, VariableTransform transform) {
    this.transform = transform;
    weights = new double[functions];
    coefficients = new double[transform.logarithmic.length];
  }

  void clear() {
    Arrays.fill(weights, 0);
    Arrays.fill(coefficients, 0);
    offset = 0;
    size = 0;
    rows = 0;
  }

  /** A multiplier that is not positive, or is of an extreme size, counts as zero. */
  void add(DenseRow row, double multiplier) {
    if (multiplier > 1 / DenseRow.MAX_SIZE && multiplier < DenseRow.MAX_SIZE) {
      rows++;
      weights[row.function] += row.sign * multiplier;
      offset += multiplier * row.offset;
      size += multiplier * row.size;
      for (int i = 0; i < coefficients.length; i++) {
        coefficients[i] += multiplier * row.coefficients[i];
      }
    }
  }

  void write(Region region, ObjectiveCut cut) {
    int n = coefficients.length;
    cut.makeLinear();
    System.arraycopy(coefficients, 0, cut.reducedCosts, 0, n);
    System.arraycopy(transform.logarithmic, 0, cut.logarithmic, 0, n);
    double level = offset;
    for (int i = 0; i < n; i++) {
      cut.ends[i] = transform.box[coefficients[i] > 0 ? 2 * i : 2 * i + 1];
      level += coefficients[i] == 0 ? 0 : coefficients[i] * cut.ends[i];
    }
    double total = size;
    for (int f = 0; f < cut.weights.length; f++) {
      cut.weights[f] = weights[f];
      total += weights[f] == 0 ? 0 : weights[f] * Interval.magnitude(region.lo[f], region.hi[f]);
    }
    // A sum of k products errs by less than k 2^-53 of their sizes (Higham 2002, 3.1).
    level = subDown(level, (n + 4 + rows) * 0x1.1p-53 * total + 1e-290);
    cut.level = Double.isFinite(level) ? level : NEGATIVE_INFINITY;
  }
}

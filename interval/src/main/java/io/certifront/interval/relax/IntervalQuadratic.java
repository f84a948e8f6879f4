package io.certifront.interval.relax;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.divUp;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The form {@code g.z + z'Hz / 2} with interval coefficients, on a box around zero whose sides are
 * at most 2 long, or else unbounded. H is sparse: it has the entries that any function's Hessian
 * has.
 */
final class IntervalQuadratic {
  /** The ends of each unknown, of each entry of g, and of each entry of H. */
  final double[] box;

  final double[] gradient;
  final double[] hessian;

  /** Where each entry of H is, in the lower triangle. */
  final int[] rows;

  final int[] columns;

  /** For each function, the entry of H that each of its second derivatives goes to. */
  final int[][] entries;

  /** Each unknown's share of the error in the last bound. */
  final double[] errors;

  private final double[] diagonal;

  /** The entry at each place of the lower triangle, row by row. */
  private final Map<Long, Integer> numbers = new LinkedHashMap<>();

  IntervalQuadratic(CompiledProblem problem) {
    int n = problem.variables.length;
    entries = new int[problem.functions][];
    for (int f = 0; f < entries.length; f++) {
      int[] triples = problem.hessians[f];
      entries[f] = new int[triples.length / 3];
      for (int e = 0; e < entries[f].length; e++) {
        long place = (long) triples[3 * e] * n + triples[3 * e + 1];
        numbers.putIfAbsent(place, numbers.size());
        entries[f][e] = requireNonNull(numbers.get(place));
      }
    }
    rows = new int[numbers.size()];
    columns = new int[numbers.size()];
    for (Map.Entry<Long, Integer> entry : numbers.entrySet()) {
      rows[entry.getValue()] = (int) (entry.getKey() / n);
      columns[entry.getValue()] = (int) (entry.getKey() % n);
    }
    box = new double[2 * n];
    gradient = new double[2 * n];
    hessian = new double[2 * rows.length];
    errors = new double[n];
    diagonal = new double[n];
  }

  /** The entry of H for two unknowns in either order; -1 if it has none. */
  int entry(int i, int j) {
    return numbers.getOrDefault((long) Math.max(i, j) * errors.length + Math.min(i, j), -1);
  }

  boolean isBounded(int i) {
    return box[2 * i + 1] - box[2 * i] < POSITIVE_INFINITY;
  }

  boolean isFixed(int i) {
    return box[2 * i] == box[2 * i + 1];
  }

  /**
   * Adds to the errors what the widths of the Hessian's entries may cost, and returns their sum.
   */
  double addHessianWidths() {
    for (int e = 0; e < rows.length; e++) {
      double width = 0.25 * (hessian[2 * e + 1] - hessian[2 * e]);
      errors[rows[e]] += width;
      errors[columns[e]] += width;
    }
    double sum = 0;
    for (double error : errors) {
      sum += error;
    }
    return sum;
  }

  /** A lower bound on the form, by Gershgorin: {@code 2|ab|} is at most {@code a^2 + b^2}. */
  double gershgorinBound() {
    Arrays.fill(diagonal, 0);
    for (int e = 0; e < rows.length; e++) {
      if (rows[e] == columns[e]) {
        diagonal[rows[e]] = addDown(diagonal[rows[e]], hessian[2 * e]);
      } else {
        double size = Interval.magnitude(hessian[2 * e], hessian[2 * e + 1]);
        diagonal[rows[e]] = subDown(diagonal[rows[e]], size);
        diagonal[columns[e]] = subDown(diagonal[columns[e]], size);
      }
    }
    double min = 0;
    for (int i = 0; i < diagonal.length; i++) {
      min = addDown(min, minTerm(i, gradient[2 * i], gradient[2 * i + 1], diagonal[i]));
    }
    return min;
  }

  /** A lower bound on {@code s z + curvature z^2 / 2} in one unknown, for any s in a range. */
  double minTerm(int i, double slopeLo, double slopeHi, double curvature) {
    double min =
        Math.min(
            minUpTo(box[2 * i + 1], slopeLo, curvature), minUpTo(-box[2 * i], -slopeHi, curvature));
    errors[i] = curvature < 0 ? -curvature * (min < 0 ? 1 : 0.01) : 0;
    return min;
  }

  private static double minUpTo(double end, double slope, double curvature) {
    if (slope < 0 && curvature > 0 && -slope <= mulUp(curvature, end)) {
      return -divUp(mulUp(-slope, mulUp(0.5, -slope)), curvature);
    }
    return Math.min(0, mulDown(end, addDown(slope, mulDown(0.5, mulDown(curvature, end)))));
  }
}

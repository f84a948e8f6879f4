package io.certifront.interval.separable;

import static io.certifront.core.arithmetic.Rounding.addUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.dominance.Vectors;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Region;
import java.util.Arrays;

/** Finds the vertices of a {@link BlockTable} within a box that have the least weighted sum. */
final class BlockPricing {
  /** A quick search first looks at about this many grid points of each choice. */
  private static final int COARSE_POINTS = 12;

  final BlockTable table;

  /** For each row, the largest size of a value. */
  final double[] magnitudes;

  private final WorkCounter counter;
  private final boolean[] allowed;

  /** The grid points that cover the box. */
  private int first;

  private int last;

  BlockPricing(BlockTable table, WorkCounter counter) {
    this.table = table;
    this.counter = counter;
    allowed = new boolean[table.choices.length];
    magnitudes = new double[table.rows];
    Arrays.setAll(magnitudes, table::magnitude);
  }

  void moveTo(double[] box) {
    for (int c = 0; c < allowed.length; c++) {
      allowed[c] = true;
      for (int k = 0; k < table.integers.length; k++) {
        int i = table.integers[k];
        allowed[c] &= box[2 * i] <= table.choices[c][k] && table.choices[c][k] <= box[2 * i + 1];
      }
    }
    first = 0;
    last = table.continuous < 0 ? 0 : table.grid.length - 1;
    while (first < last && table.grid[first + 1] <= box[2 * table.continuous]) {
      first++;
    }
    while (last > first && table.grid[last - 1] >= box[2 * table.continuous + 1]) {
      last--;
    }
    counter.add(table.grid.length + 10L * allowed.length);
  }

  boolean contains(int vertex) {
    int point = vertex % table.grid.length;
    return allowed[table.choiceOf(vertex)] && first <= point && point <= last;
  }

  /**
   * The best vertex; -1 if there is none. Unless it is exhaustive, it may miss a narrow minimum.
   */
  int best(double[] weights, boolean exhaustive) {
    int best = -1;
    for (int c = 0; c < allowed.length; c++) {
      if (allowed[c]) {
        int from = c * table.grid.length + first;
        int to = c * table.grid.length + last;
        int stride = exhaustive ? 1 : 1 + (last - first) / COARSE_POINTS;
        int found = scan(from, to, stride, weights);
        while (stride > 1) {
          int reach = found < 0 ? to - from : stride;
          int centre = Math.max(found, from);
          stride = found < 0 ? 1 : (stride + 3) / 4;
          found =
              scan(Math.max(from, centre - reach), Math.min(to, centre + reach), stride, weights);
        }
        if (found >= 0
            && (best < 0 || table.weighted(found, weights) < table.weighted(best, weights))) {
          best = found;
        }
      }
    }
    return best;
  }

  /** At least the rounding error of a weighted sum. */
  double roundingError(double[] weights) {
    double size = 0;
    for (int r = 0; r < weights.length; r++) {
      size += weights[r] * magnitudes[r];
    }
    return (weights.length + 4) * 0x1p-52 * size + Double.MIN_NORMAL;
  }

  /** Keeps the designs whose weighted sum may be within a limit. Returns false if there is none. */
  boolean narrow(Region region, double[] weights, double limit) {
    double allowedSum = addUp(limit, roundingError(weights));
    int low = last + 1;
    int high = -1;
    double[] min = Vectors.filled(table.integers.length, POSITIVE_INFINITY);
    double[] max = Vectors.filled(table.integers.length, NEGATIVE_INFINITY);
    for (int c = 0; c < allowed.length; c++) {
      boolean kept = false;
      for (int j = first; allowed[c] && j <= last; j++) {
        if (table.weighted(c * table.grid.length + j, weights) <= allowedSum) {
          kept = true;
          low = Math.min(low, j);
          high = Math.max(high, j);
        }
      }
      counter.add(allowed[c] ? 2L * weights.length * (last - first + 1) : 1);
      for (int k = 0; kept && k < min.length; k++) {
        min[k] = Math.min(min[k], table.choices[c][k]);
        max[k] = Math.max(max[k], table.choices[c][k]);
      }
    }
    boolean kept = high >= 0;
    for (int k = 0; kept && k < min.length; k++) {
      kept = region.narrow(table.integers[k], min[k], max[k]);
    }
    // A cell stays if either of its vertices does.
    return kept
        && (table.continuous < 0
            || region.narrow(
                table.continuous,
                table.grid[Math.max(low - 1, first)],
                table.grid[Math.min(high + 1, last)]));
  }

  /** The best of every so many vertices of a range, and of its last; -1 if none is feasible. */
  private int scan(int from, int to, int stride, double[] weights) {
    counter.add(2L * weights.length * ((to - from) / stride + 2));
    int best = -1;
    double min = POSITIVE_INFINITY;
    for (int v = from; v < to + stride; v += stride) {
      double value = table.weighted(Math.min(v, to), weights);
      if (value < min) {
        min = value;
        best = Math.min(v, to);
      }
    }
    return best;
  }
}

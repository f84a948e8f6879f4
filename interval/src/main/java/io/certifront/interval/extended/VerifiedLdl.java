package io.certifront.interval.extended;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Writes a positive semidefinite form as {@code sum of d_k (l_k.x)^2 + sum of e_k x_k^2}. The
 * factors come from floating point. What they miss is enclosed in the intervals e_k, since {@code 2
 * |x_i x_j| <= x_i^2 + x_j^2}.
 */
final class VerifiedLdl {
  /** A form whose factorization takes more multiplications is left as products. */
  private static final long MAX_COST = 30_000_000;

  /** The shares of the diagonal to try to keep apart, as its squares allow the strongest cuts. */
  private static final double[] SHIFTS = {0.8, 0.5, 0.25, 0.1, 0.01, 1e-5, 0};

  /** Relative to the diagonal, a smaller pivot counts as zero, and a larger error is refused. */
  private static final double TOLERANCE = 1e-12;

  /** For each k, the indices of l_k in increasing order, starting with k. */
  final int[][] patterns;

  /** For each k, d_k and then the entries of l_k after its leading 1. */
  final double[][] factors;

  final Interval[] remainders;

  /** Whether no share of the diagonal could be kept apart, so that an e_k may be negative. */
  boolean singular;

  private final List<NavigableMap<Integer, Interval>> matrix;
  private final WorkCounter work;

  private VerifiedLdl(
      List<NavigableMap<Integer, Interval>> matrix, int[][] patterns, WorkCounter work) {
    this.matrix = matrix;
    this.patterns = patterns;
    this.work = work;
    factors = new double[patterns.length][];
    remainders = new Interval[patterns.length];
  }

  /**
   * Null unless the matrix seems semidefinite, and is cheap enough to factor.
   *
   * @param matrix the columns of the lower triangle of a symmetric matrix, with its whole diagonal
   */
  static @Nullable VerifiedLdl of(List<NavigableMap<Integer, Interval>> matrix, WorkCounter work) {
    int[][] patterns = patterns(matrix);
    if (patterns == null) {
      return null;
    }
    VerifiedLdl ldl = new VerifiedLdl(matrix, patterns, work);
    if (!ldl.factor(0)) {
      return null;
    }
    for (double shift : SHIFTS) {
      if (ldl.factor(shift)) {
        ldl.singular = shift == 0;
        return ldl.encloseRemainders(shift) ? ldl : null;
      }
    }
    return null;
  }

  /** A column's pattern, less its own index, is inherited by the first column that it names. */
  private static int @Nullable [][] patterns(List<NavigableMap<Integer, Interval>> matrix) {
    int[][] patterns = new int[matrix.size()][];
    Map<Integer, TreeSet<Integer>> inherited = new HashMap<>();
    long cost = 0;
    for (int k = 0; k < patterns.length; k++) {
      TreeSet<Integer> pattern = Objects.requireNonNullElse(inherited.remove(k), new TreeSet<>());
      pattern.addAll(matrix.get(k).keySet());
      patterns[k] = new int[pattern.size()];
      int size = 0;
      for (int index : pattern) {
        patterns[k][size++] = index;
      }
      cost += (long) size * size / 2;
      if (cost > MAX_COST) {
        return null;
      }
      pattern.pollFirst();
      TreeSet<Integer> sibling = size > 1 ? inherited.putIfAbsent(pattern.first(), pattern) : null;
      if (sibling != null) {
        sibling.addAll(pattern);
      }
    }
    return patterns;
  }

  private boolean factor(double shift) {
    for (int k = 0; k < patterns.length; k++) {
      factors[k] = new double[patterns[k].length];
      for (Map.Entry<Integer, Interval> entry : matrix.get(k).entrySet()) {
        factors[k][Arrays.binarySearch(patterns[k], entry.getKey())] = entry.getValue().middle();
      }
      factors[k][0] *= 1 - shift;
      work.add(30L * patterns[k].length);
    }
    for (int k = 0; k < patterns.length; k++) {
      int[] pattern = patterns[k];
      double[] column = factors[k];
      double pivot = column[0];
      if (!(pivot > TOLERANCE * diagonal(k))) {
        if (shift > 0 || !(pivot >= -TOLERANCE * diagonal(k))) {
          return false;
        }
        Arrays.fill(column, 0);
        continue;
      }
      for (int a = 1; a < pattern.length; a++) {
        int[] targetPattern = patterns[pattern[a]];
        double[] target = factors[pattern[a]];
        double multiplier = column[a] / pivot;
        for (int b = a, at = 0; b < pattern.length; b++) {
          at = find(targetPattern, pattern[b], at);
          target[at] -= multiplier * column[b];
        }
        column[a] = multiplier;
      }
      charge(pattern.length, 2);
    }
    return true;
  }

  private boolean encloseRemainders(double shift) {
    int order = patterns.length;
    double[][] lows = new double[order][];
    double[][] highs = new double[order][];
    for (int k = 0; k < order; k++) {
      lows[k] = new double[patterns[k].length];
      highs[k] = new double[patterns[k].length];
      for (Map.Entry<Integer, Interval> entry : matrix.get(k).entrySet()) {
        int at = Arrays.binarySearch(patterns[k], entry.getKey());
        lows[k][at] = entry.getValue().lo;
        highs[k][at] = entry.getValue().hi;
      }
    }
    double[] radii = new double[order];
    for (int k = 0; k < order; k++) {
      subtractSquare(k, lows, highs);
      for (int a = 1; a < patterns[k].length; a++) {
        // The weight keeps the error of a small diagonal entry small beside a large one.
        int j = patterns[k][a];
        double weight =
            Math.scalb(1.0, (Math.getExponent(diagonal(k)) - Math.getExponent(diagonal(j))) / 2);
        double error = Interval.magnitude(lows[k][a], highs[k][a]);
        radii[k] = addUp(radii[k], mulUp(error, weight));
        radii[j] = addUp(radii[j], mulUp(error, 1 / weight));
      }
      remainders[k] = new Interval(subDown(lows[k][0], radii[k]), addUp(highs[k][0], radii[k]));
      double expected = shift * diagonal(k);
      if (!(Interval.magnitude(remainders[k].lo - expected, remainders[k].hi - expected)
          <= 10 * TOLERANCE * diagonal(k))) {
        return false;
      }
    }
    return true;
  }

  /** Takes {@code d_k l_k l_k'} off an interval matrix. */
  private void subtractSquare(int k, double[][] lows, double[][] highs) {
    int[] pattern = patterns[k];
    double[] column = factors[k];
    for (int a = 0; a < pattern.length; a++) {
      int j = pattern[a];
      double low = a == 0 ? column[0] : mulDown(column[0], column[a]);
      double high = a == 0 ? column[0] : mulUp(column[0], column[a]);
      for (int b = a, at = 0; b < pattern.length; b++) {
        at = find(patterns[j], pattern[b], at);
        double entry = b == 0 ? 1 : column[b];
        lows[j][at] = addDown(lows[j][at], mulDown(-entry, entry > 0 ? high : low));
        highs[j][at] = subUp(highs[j][at], mulDown(entry, entry > 0 ? low : high));
      }
    }
    charge(pattern.length, 15);
  }

  /** The position of an index that the pattern holds at or after a position. */
  private static int find(int[] pattern, int index, int from) {
    return from + 1 < pattern.length && pattern[from + 1] == index
        ? from + 1
        : Arrays.binarySearch(pattern, from, pattern.length, index);
  }

  private double diagonal(int k) {
    return matrix.get(k).firstEntry().getValue().hi;
  }

  private void charge(int size, long perEntry) {
    work.add(perEntry * size * size);
    work.throwIfStopped();
  }
}

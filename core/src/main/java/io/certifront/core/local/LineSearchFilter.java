package io.certifront.core.local;

import java.util.Arrays;

/** Pairs of a residual and an objective that a trial point must improve on, in one or the other. */
final class LineSearchFilter {
  private static final double MARGIN = 1e-5;

  private double[] pairs = new double[16];
  private int size;

  void clear() {
    size = 0;
  }

  void add(double residual, double objective) {
    pairs = size == pairs.length ? Arrays.copyOf(pairs, 2 * size) : pairs;
    pairs[size++] = residual;
    pairs[size++] = objective;
  }

  boolean accepts(double residual, double objective) {
    for (int at = 0; at < size; at += 2) {
      if (!improves(residual, objective, pairs[at], pairs[at + 1])) {
        return false;
      }
    }
    return true;
  }

  static boolean improves(
      double residual, double objective, double oldResidual, double oldObjective) {
    return residual < (1 - MARGIN) * oldResidual || objective < oldObjective - MARGIN * oldResidual;
  }
}

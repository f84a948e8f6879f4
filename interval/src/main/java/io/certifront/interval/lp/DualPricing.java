package io.certifront.interval.lp;

import java.util.Arrays;

/** Chooses the leaving variable of the dual simplex method, by its weighted infeasibility. */
final class DualPricing {
  /** Pricing looks at no more infeasible variables than this, so that a pivot stays cheap. */
  private static final int MAX_PRICED = 120;

  /**
   * Among so many, most pivots are far apart and their order matters little, so fewer are priced.
   */
  private static final int MANY_CANDIDATES = 2000;

  private static final int MAX_PRICED_OF_MANY = 12;

  private final SimplexState state;

  /** A list that holds every infeasible basic variable, and perhaps others. */
  private int[] candidates = new int[0];

  private boolean[] listed = new boolean[0];
  private int candidateCount;
  private int cursor;

  /** Raised above the usual tolerance if rounding errors are larger than that. */
  double tolerance;

  DualPricing(SimplexState state) {
    this.state = state;
  }

  /** Devex's estimate (Harris 1973). The exact update needs one more solve, which does not pay. */
  void update(int leaving) {
    int[] indices = state.pivotColumn.indices;
    double[] column = state.pivotColumn.values;
    double[] weights = state.weights;
    double[] x = state.values;
    double[] lower = state.lower;
    double[] upper = state.upper;
    double scale = weights[leaving] / (column[leaving] * column[leaving]);
    for (int k = state.pivotColumn.size - 1; k >= 0; k--) {
      int v = indices[k];
      double weight = column[v] * column[v] * scale;
      if (weight > weights[v]) {
        weights[v] = weight;
      }
      if (x[v] < lower[v] || x[v] > upper[v]) {
        list(v);
      }
    }
    state.counter.add(6L * state.pivotColumn.size);
  }

  /** Lists the candidates anew, after the values were computed. */
  void restart() {
    if (listed.length < state.states.length) {
      listed = new boolean[state.states.length];
      candidates = new int[listed.length];
    }
    Arrays.fill(listed, false);
    candidateCount = 0;
    double[] x = state.values;
    double[] lower = state.lower;
    double[] upper = state.upper;
    for (int v = 0, count = state.variableCount(); v < count; v++) {
      if (x[v] < lower[v] || x[v] > upper[v]) {
        list(v);
      }
    }
  }

  void list(int v) {
    if (infeasibility(v) > tolerance && !listed[v]) {
      listed[v] = true;
      candidates[candidateCount++] = v;
    }
  }

  double infeasibility(int v) {
    double value = state.values[v];
    return value < state.lower[v] ? state.lower[v] - value : value - state.upper[v];
  }

  /** The variable to leave the basis, or -1 if all are feasible. */
  int chooseLeaving() {
    int best = -1;
    double bestScore = -1;
    cursor = candidateCount > MAX_PRICED ? cursor : 0;
    int maxPriced = candidateCount > MANY_CANDIDATES ? MAX_PRICED_OF_MANY : MAX_PRICED;
    int priced = 0;
    while (priced < Math.min(candidateCount, maxPriced)) {
      cursor = cursor < candidateCount ? cursor : 0;
      int v = candidates[cursor];
      double infeasibility = infeasibility(v);
      if (infeasibility > tolerance) {
        if (best < 0 || infeasibility * infeasibility > bestScore * state.weights[v]) {
          bestScore = infeasibility * infeasibility / state.weights[v];
          best = v;
        }
        cursor++;
        priced++;
      } else {
        listed[v] = false;
        candidates[cursor] = candidates[--candidateCount];
      }
    }
    state.counter.add(5L * priced + 10);
    return best;
  }
}

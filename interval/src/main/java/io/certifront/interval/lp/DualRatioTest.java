package io.certifront.interval.lp;

/**
 * Chooses the entering variable of the dual simplex method, by the bound-flipping ratio test with
 * Harris's tolerance (Koberstein 2005). Breakpoints are passed in groups of nearly equal ratio.
 */
final class DualRatioTest {
  private static final double MIN_PIVOT = 1e-9;
  private static final int MAX_GROUPS = 64;

  private final SimplexState state;
  private final int[] groupEnds = new int[MAX_GROUPS + 1];

  /** The candidates. After a choice, the first {@link #flips} must go to their other bound. */
  int[] variables = new int[0];

  int flips;

  /** If no variable can enter, the infeasibility that is left when all have flipped. */
  double remaining;

  /** Signed so that each entry is positive, and each reduced cost is too if it is feasible. */
  private double[] entries = new double[0];

  private double[] costs = new double[0];

  DualRatioTest(SimplexState state) {
    this.state = state;
  }

  /**
   * Returns the entering variable, or -1 if the row shows infeasibility. The direction is 1 if the
   * leaving variable must fall, and -1 if it must rise.
   */
  int choose(int direction, double infeasibility, double tolerance) {
    int count = collect(direction);
    int passed = 0;
    int groups = 0;
    remaining = infeasibility;
    while (passed < count && remaining > tolerance && groups < MAX_GROUPS) {
      double limit = Double.POSITIVE_INFINITY;
      for (int k = passed; k < count; k++) {
        if (costs[k] + SimplexState.DUAL_TOLERANCE < limit * entries[k]) {
          limit = (costs[k] + SimplexState.DUAL_TOLERANCE) / entries[k];
        }
      }
      limit = Math.max(limit, 0);
      state.counter.add(3L * (count - passed));
      for (int k = passed; k < count; k++) {
        if (costs[k] <= limit * entries[k] * (1 + 1e-15)) {
          int v = variables[k];
          remaining -= entries[k] * (state.upper[v] - state.lower[v]);
          remaining = state.states[v] == LpBasis.AT_ZERO ? 0 : remaining;
          swap(k, passed++);
        }
      }
      groupEnds[++groups] = passed;
    }
    return passed == 0 || (passed == count && remaining > tolerance) ? -1 : stablePivot(groups);
  }

  private int collect(int direction) {
    SparseVector row = state.pivotRow;
    if (variables.length < row.size) {
      variables = new int[2 * row.size];
      entries = new double[variables.length];
      costs = new double[variables.length];
    }
    int count = 0;
    for (int k = 0; k < row.size; k++) {
      int v = row.indices[k];
      byte place = state.states[v];
      if (place != LpBasis.BASIC) {
        double entry = direction * row.values[v];
        double sign = place == LpBasis.AT_ZERO ? Math.signum(entry) : place;
        if (sign * entry > MIN_PIVOT && state.lower[v] < state.upper[v]) {
          variables[count] = v;
          entries[count] = sign * entry;
          costs[count++] = sign * state.reducedCosts[v];
        }
      }
    }
    state.counter.add(4L * row.size);
    return count;
  }

  /** The largest entry of the last group that has one of a fair size. */
  private int stablePivot(int groups) {
    double fair = Math.min(0.1 * entries[largest(0, groupEnds[groups])], 1);
    for (int group = groups; ; group--) {
      flips = groupEnds[group - 1];
      int best = largest(flips, groupEnds[group]);
      if (group == 1 || (flips < groupEnds[group] && entries[best] >= fair)) {
        return variables[best];
      }
    }
  }

  private int largest(int from, int to) {
    int best = from;
    for (int k = from + 1; k < to; k++) {
      best = entries[k] > entries[best] ? k : best;
    }
    return best;
  }

  private void swap(int a, int b) {
    int variable = variables[a];
    variables[a] = variables[b];
    variables[b] = variable;
    double entry = entries[a];
    entries[a] = entries[b];
    entries[b] = entry;
    double cost = costs[a];
    costs[a] = costs[b];
    costs[b] = cost;
  }
}

package io.certifront.interval.lp;

import static io.certifront.interval.lp.LpBasis.AT_LOWER;
import static io.certifront.interval.lp.LpBasis.AT_UPPER;
import static io.certifront.interval.lp.SimplexState.DUAL_TOLERANCE;
import static io.certifront.interval.lp.SimplexState.PRIMAL_TOLERANCE;

import java.util.Arrays;

/**
 * The primal simplex method from a feasible basis, with Devex pricing and the two-pass ratio test
 * (Harris 1973). It finishes after the dual method's cost shifts, and follows a new objective.
 */
final class PrimalSimplex {
  private static final double MIN_PIVOT = 1e-9;
  private static final int MAX_FAILURES = 10;

  /** Pricing stops after so many variables if it has found one, so that a pivot stays cheap. */
  private static final int MAX_PRICED = 3000;

  private final SimplexState state;
  private double[] weights = new double[0];
  private int[] blocking = new int[0];
  private int cursor;

  PrimalSimplex(SimplexState state) {
    this.state = state;
  }

  /** Needs the values and reduced costs. The values may end slightly infeasible. */
  LpStatus run(long iterationLimit) {
    if (weights.length < state.states.length) {
      weights = new double[state.states.length];
      blocking = new int[weights.length];
    }
    Arrays.fill(weights, 0, state.variableCount(), 1);
    cursor = 0;
    int failures = 0;
    for (int step = 1; failures < MAX_FAILURES; step++) {
      if (step % 16 == 0 && state.counter.isStopped()) {
        break;
      }
      if (state.factor.isDue()) {
        refactorize();
      }
      int entering = chooseEntering();
      if (entering < 0) {
        return LpStatus.OPTIMAL;
      }
      if (state.iterations >= iterationLimit) {
        return LpStatus.ITERATION_LIMIT;
      }
      state.computePivotColumn(entering);
      int direction = state.reducedCosts[entering] < 0 ? 1 : -1;
      double room = room(entering, direction);
      int leaving = chooseLeaving(direction, room);
      if (leaving >= 0) {
        if (!pivot(leaving, entering, direction)) {
          failures += state.factor.updates() == 0 ? 1 : 0;
          weights[entering] *= 1e6;
          refactorize();
        }
      } else if (room < Double.POSITIVE_INFINITY) {
        state.move(entering, direction * room);
        state.states[entering] = direction > 0 ? AT_UPPER : AT_LOWER;
        state.values[entering] = direction > 0 ? state.upper[entering] : state.lower[entering];
        state.iterations++;
      } else if (state.factor.updates() > 0) {
        refactorize();
      } else {
        return LpStatus.UNBOUNDED;
      }
    }
    return LpStatus.ABORTED;
  }

  private void refactorize() {
    state.factorize();
    state.computeDuals();
    state.computeValues();
  }

  private int chooseEntering() {
    double[] costs = state.reducedCosts;
    byte[] states = state.states;
    int count = state.variableCount();
    int best = -1;
    double bestScore = 0;
    for (int priced = 0; priced < count && best < 0; ) {
      int from = cursor < count ? cursor : 0;
      cursor = Math.min(count, from + MAX_PRICED);
      for (int v = from, end = cursor; v < end; v++) {
        double cost = costs[v];
        if (states[v] != LpBasis.BASIC
            && (cost * states[v] < 0 || states[v] == LpBasis.AT_ZERO)
            && cost * cost > bestScore * weights[v]
            && state.dualInfeasibility(v) > DUAL_TOLERANCE) {
          bestScore = cost * cost / weights[v];
          best = v;
        }
      }
      priced += cursor - from;
      state.counter.add(3L * (cursor - from));
    }
    return best;
  }

  /** How far a variable can move up (a positive direction) or down. */
  private double room(int v, double direction) {
    return direction > 0 ? state.upper[v] - state.values[v] : state.values[v] - state.lower[v];
  }

  /** The variable that blocks the step, or -1 if none does so within the maximum step. */
  private int chooseLeaving(int direction, double maxStep) {
    int[] indices = state.pivotColumn.indices;
    double[] column = state.pivotColumn.values;
    double[] x = state.values;
    double[] lower = state.lower;
    double[] upper = state.upper;
    double limit = maxStep;
    int count = 0;
    for (int k = state.pivotColumn.size - 1; k >= 0; k--) {
      int v = indices[k];
      double size = Math.abs(column[v]);
      double room = direction * column[v] < 0 ? upper[v] - x[v] : x[v] - lower[v];
      if (room <= limit * size && size > MIN_PIVOT) {
        blocking[count++] = v;
        double ratio = ((room > 0 ? room : 0) + PRIMAL_TOLERANCE) / size;
        limit = ratio < limit ? ratio : limit;
      }
    }
    int best = -1;
    for (int k = 0; k < count && limit < maxStep; k++) {
      int v = blocking[k];
      double size = Math.abs(column[v]);
      if (room(v, -direction * column[v]) / size <= limit
          && (best < 0 || size > Math.abs(column[best]))) {
        best = v;
      }
    }
    state.counter.add(8L * state.pivotColumn.size);
    return best;
  }

  /** False if the pivot is too inaccurate to be made. */
  private boolean pivot(int leaving, int entering, int direction) {
    state.computeInverseRow(leaving);
    state.computePivotRow();
    if (!state.isPivotAccurate(leaving, entering)) {
      return false;
    }
    double rate = -direction * state.pivotColumn.values[leaving];
    double weight = Math.min(weights[entering] / (rate * rate), 1e12);
    for (int k = 0; k < state.pivotRow.size; k++) {
      int v = state.pivotRow.indices[k];
      double reference = weight * state.pivotRow.values[v] * state.pivotRow.values[v];
      weights[v] = reference > weights[v] ? reference : weights[v];
    }
    weights[leaving] = Math.max(weight, 1);
    state.move(entering, direction * Math.max(room(leaving, rate), 0) / Math.abs(rate));
    state.pivot(leaving, entering, rate < 0);
    return true;
  }
}

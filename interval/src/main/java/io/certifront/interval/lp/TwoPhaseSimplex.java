package io.certifront.interval.lp;

import static java.lang.Double.POSITIVE_INFINITY;

/**
 * The dual method reaches feasibility, with shifted costs if need be, and the primal method then
 * removes the shifts.
 */
final class TwoPhaseSimplex {
  /** The two methods alternate at most so often. */
  private static final int MAX_ROUNDS = 6;

  private final SimplexState state;
  private final DualSimplex dualMethod;
  private final PrimalSimplex primalMethod;

  TwoPhaseSimplex(SimplexState state) {
    this.state = state;
    dualMethod = new DualSimplex(state);
    primalMethod = new PrimalSimplex(state);
  }

  /** After an infeasible end, the factor that turns the row of the inverse into a Farkas ray. */
  int rayDirection() {
    return dualMethod.direction;
  }

  /**
   * Needs a factorised basis with its reduced costs. If the basis may still be feasible, and is,
   * the dual method is skipped.
   */
  LpStatus run(long limit, double cutoff, boolean mayBeFeasible) {
    boolean feasible = mayBeFeasible && isPrimalFeasible();
    for (int round = 0; round < MAX_ROUNDS; round++) {
      if (!feasible) {
        long before = state.iterations;
        LpStatus status = dualMethod.run(limit, cutoff);
        refreshDuals(before);
        if (status == LpStatus.CUTOFF && !(state.dualBound(SimplexState.DUAL_TOLERANCE) > cutoff)) {
          cutoff = POSITIVE_INFINITY;
          continue;
        }
        if (status != LpStatus.OPTIMAL) {
          return status;
        }
      }
      long before = state.iterations;
      LpStatus status = primalMethod.run(limit);
      refreshDuals(before);
      if (status != LpStatus.OPTIMAL || state.iterations == before || isPrimalFeasible()) {
        return status;
      }
      feasible = false;
    }
    return LpStatus.ABORTED;
  }

  private void refreshDuals(long iterationsBefore) {
    if (state.shifted || state.iterations > iterationsBefore) {
      state.removeShifts();
      state.computeDuals();
    }
  }

  private boolean isPrimalFeasible() {
    int count = state.variableCount();
    for (int v = 0; v < count; v++) {
      if (state.states[v] != LpBasis.BASIC && !state.isPlaced(v)) {
        state.place(v);
      }
    }
    state.computeValues();
    for (int v = 0; v < count; v++) {
      double value = state.values[v];
      double tolerance = 10 * SimplexState.PRIMAL_TOLERANCE + 1e-12 * Math.abs(value);
      if (!(value >= state.lower[v] - tolerance && value <= state.upper[v] + tolerance)) {
        return false;
      }
    }
    return true;
  }
}

package io.certifront.interval.lp;

import static io.certifront.interval.lp.LpBasis.AT_LOWER;
import static io.certifront.interval.lp.LpBasis.AT_UPPER;
import static io.certifront.interval.lp.LpBasis.BASIC;

import java.util.SplittableRandom;

/**
 * The dual simplex method with steepest-edge pricing, whose weights are estimated, and exact for
 * the row that is chosen. It makes any basis dual feasible by flipping bounds and shifting costs,
 * so what it calls optimal is so for the shifted costs.
 */
final class DualSimplex {
  private static final int MAX_DEGENERATE_PIVOTS = 2;

  /** If the chosen row was thought much shorter than it is, the choice is made again. */
  private static final double MIN_WEIGHT_RATIO = 0.25;

  private static final int MAX_FAILURES = 20;
  private static final double PERTURBATION = 5e-7;
  private static final double MAX_DRIFT_DISTANCE = 1e4;

  private final SimplexState state;
  private final DualPricing pricing;
  private final DualRatioTest ratioTest;
  private final SplittableRandom random = new SplittableRandom(1);

  /** After an infeasible end, the factor that turns the row of the inverse into a Farkas ray. */
  int direction;

  DualSimplex(SimplexState state) {
    this.state = state;
    pricing = new DualPricing(state);
    ratioTest = new DualRatioTest(state);
  }

  /** Needs a factorised basis with its reduced costs. */
  LpStatus run(long iterationLimit, double cutoff) {
    pricing.tolerance = SimplexState.PRIMAL_TOLERANCE;
    restart();
    int degenerate = 0;
    int failures = 0;
    for (int step = 1; failures < MAX_FAILURES; step++) {
      if (step % 16 == 0 && state.counter.isStopped()) {
        break;
      }
      int leaving = pricing.chooseLeaving();
      if (leaving < 0) {
        if (state.distance <= MAX_DRIFT_DISTANCE) {
          return Double.isFinite(state.objective) ? LpStatus.OPTIMAL : LpStatus.ABORTED;
        }
        state.computeValues();
        pricing.restart();
        continue;
      }
      if (state.objective > cutoff) {
        return LpStatus.CUTOFF;
      }
      if (state.iterations >= iterationLimit) {
        return LpStatus.ITERATION_LIMIT;
      }
      if (state.factor.isDue()) {
        refactorize();
        continue;
      }
      double estimate = state.weights[leaving];
      state.computeInverseRow(leaving);
      if (estimate < MIN_WEIGHT_RATIO * state.weights[leaving]) {
        continue;
      }
      state.computePivotRow();
      direction = state.values[leaving] > state.upper[leaving] ? 1 : -1;
      int entering = ratioTest.choose(direction, pricing.infeasibility(leaving), pricing.tolerance);
      if (entering < 0) {
        if (isProofOfInfeasibility(leaving)) {
          return LpStatus.INFEASIBLE;
        }
        failures++;
        continue;
      }
      state.computePivotColumn(entering);
      if (!state.isPivotAccurate(leaving, entering)) {
        failures += state.factor.updates() == 0 ? 1 : 0;
        state.weights[leaving] *= 1e6;
        refactorize();
        continue;
      }
      boolean stalled = Math.abs(state.reducedCosts[entering]) <= SimplexState.DUAL_TOLERANCE;
      degenerate = stalled ? degenerate + 1 : 0;
      pivot(leaving, entering);
      if (degenerate > MAX_DEGENERATE_PIVOTS + state.matrix.rowCount() / 500) {
        perturb();
        degenerate = 0;
      }
    }
    return LpStatus.ABORTED;
  }

  private void pivot(int leaving, int entering) {
    flip();
    if (direction * state.pivotRow.values[entering] * state.reducedCosts[entering] < 0) {
      state.shiftCost(entering, -state.reducedCosts[entering]);
    }
    double bound = direction > 0 ? state.upper[leaving] : state.lower[leaving];
    state.move(entering, (state.values[leaving] - bound) / state.pivotColumn.values[leaving]);
    pricing.update(leaving);
    state.pivot(leaving, entering, direction < 0);
    pricing.list(entering);
  }

  private void flip() {
    if (ratioTest.flips == 0) {
      return;
    }
    state.rhs.clear();
    for (int k = 0; k < ratioTest.flips; k++) {
      int v = ratioTest.variables[k];
      state.states[v] = state.states[v] == AT_LOWER ? AT_UPPER : AT_LOWER;
      double target = state.states[v] == AT_LOWER ? state.lower[v] : state.upper[v];
      double step = target - state.values[v];
      state.values[v] = target;
      state.objective += step * state.reducedCosts[v];
      state.distance += Math.abs(step);
      state.matrix.addColumn(v, step, state.rhs);
    }
    state.factor.solve(state.rhs, state.solution);
    for (int k = 0; k < state.solution.size; k++) {
      int v = state.solution.indices[k];
      state.values[v] -= state.solution.values[v];
      pricing.list(v);
    }
  }

  /** Checks the pivot row against the bounds. If rounding errors explain it, mends the cause. */
  private boolean isProofOfInfeasibility(int leaving) {
    double value = 0;
    double magnitude = 0;
    for (int k = 0; k < state.pivotRow.size; k++) {
      int v = state.pivotRow.indices[k];
      double term = state.pivotRow.values[v] * state.values[v];
      value += term;
      magnitude += Math.abs(term);
    }
    double noise = Math.abs(value) + 1e-13 * magnitude;
    if (ratioTest.remaining > 10 * noise) {
      return true;
    }
    if (state.factor.updates() > 0) {
      refactorize();
    } else {
      pricing.tolerance =
          Math.max(
              pricing.tolerance, 2 * Math.min(ratioTest.remaining, pricing.infeasibility(leaving)));
    }
    return false;
  }

  private void refactorize() {
    state.factorize();
    state.computeDuals();
    restart();
  }

  private void restart() {
    for (int v = 0, count = state.variableCount(); v < count; v++) {
      if (state.states[v] != BASIC) {
        state.place(v);
        if (state.dualInfeasibility(v) > SimplexState.DUAL_TOLERANCE) {
          makeDualFeasible(v);
        }
      }
    }
    state.counter.add(4L * state.variableCount());
    state.computeValues();
    pricing.restart();
  }

  private void makeDualFeasible(int v) {
    boolean toLower = state.reducedCosts[v] > 0;
    double bound = toLower ? state.lower[v] : state.upper[v];
    if (Math.abs(bound) <= SimplexState.MAX_NEAR_BOUND) {
      state.states[v] = toLower ? AT_LOWER : AT_UPPER;
      state.values[v] = bound;
    } else {
      state.shiftCost(v, perturbation(v) - state.reducedCosts[v]);
    }
  }

  /** Breaks the ties between ratios, which could make the method stall or cycle. */
  private void perturb() {
    for (int v = 0, count = state.variableCount(); v < count; v++) {
      if (state.states[v] != BASIC && Math.abs(state.reducedCosts[v]) < PERTURBATION) {
        state.shiftCost(v, perturbation(v));
      }
    }
    state.counter.add(5L * state.variableCount());
  }

  private double perturbation(int v) {
    return state.states[v] == LpBasis.AT_ZERO
        ? 0
        : state.states[v] * PERTURBATION * (1 + random.nextDouble());
  }
}

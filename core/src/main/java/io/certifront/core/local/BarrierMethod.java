package io.certifront.core.local;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;

/**
 * One solve of a {@link NonlinearProgram}, by the interior-point method of Wächter and Biegler
 * (2006) with its filter line search. It runs on the elastic form, so where their method would need
 * a restoration phase, the elastic variables take up the residuals.
 */
final class BarrierMethod {
  /** How a solve ended. A stalled one may go on if the program is scaled anew. */
  enum Outcome {
    SOLVED,
    NO_POINT,
    STALLED
  }

  private static final int MAX_ITERATIONS = 100;
  private static final int MAX_BACKTRACKS = 12;
  private static final int MAX_RESTORATIONS = 3;
  private static final int MAX_SHORT_STEPS = 6;

  /**
   * Mu starts at the violation, within these limits, so that a good guess is not left far behind.
   */
  private static final double MIN_FIRST_MU = 1e-3;

  private static final double MAX_FIRST_MU = 0.1;

  /** After a restoration, mu is this fraction of the penalty for the worst row. */
  private static final double RESTORATION_MU = 0.1;

  private static final double MIN_MU = 1e-14;
  private static final double FIRST_PENALTY = 1e3;
  private static final double MAX_PENALTY = 1e7;
  private static final double FEASIBILITY = 1e-8;

  private final NonlinearProgram program;
  private final WorkCounter counter;
  private final BarrierIterate iterate;
  private final LineSearchFilter filter = new LineSearchFilter();
  private final double maxResidual;

  /** The last multiple of the identity that made the Hessian convex enough. */
  private double lastShift;

  /** It grows while the line search cuts steps short, and so acts as a trust region. */
  private double minShift;

  private int shortSteps;
  private int restorations;

  /** The program has been evaluated at its start. */
  BarrierMethod(NonlinearProgram program, KktSystem system, WorkCounter counter) {
    this.program = program;
    this.counter = counter;
    iterate =
        new BarrierIterate(
            program,
            system,
            Interval.clamp(violation(), MIN_FIRST_MU, MAX_FIRST_MU),
            FIRST_PENALTY);
    iterate.measure();
    maxResidual = 1e3 * Math.max(1, iterate.residual);
  }

  /**
   * Leaves the program evaluated at the last iterate.
   *
   * @param precision the error in the scaled objective that does not matter
   * @param relative the same, as a fraction of the objective
   * @param cutoff it gives up once the scaled objective seems unable to get below this
   * @param mayRescale whether it should stall once the program's scales are far off
   */
  Outcome run(double precision, double relative, double cutoff, boolean mayRescale) {
    for (int iteration = 0; iteration < MAX_ITERATIONS && !counter.isStopped(); iteration++) {
      counter.add(150L * iterate.pairs());
      program.differentiate();
      if (mayRescale && iteration > 0 && program.isBadlyScaled(iterate.z)) {
        break;
      }
      double allowed = Math.max(precision, relative * Math.abs(program.values[program.rows]));
      double finalMu = Interval.clamp(allowed / (iterate.pairs() + 10), MIN_MU, 1e-7);
      while (iterate.isCentral()) {
        filter.clear();
        if (iterate.largestElastic() > Math.max(FEASIBILITY, 1e3 * iterate.mu / iterate.penalty)) {
          if (iterate.penalty >= MAX_PENALTY) {
            return Outcome.NO_POINT;
          }
          iterate.weighObjectiveLess(100);
          break;
        }
        // On a convex program, the central path is within mu for each pair of the minimum.
        if (iterate.mu < MIN_FIRST_MU
            && program.values[program.rows] - 20 * iterate.mu * (iterate.pairs() + 10) > cutoff) {
          return Outcome.NO_POINT;
        }
        if (iterate.mu <= 2 * finalMu) {
          return Outcome.SOLVED;
        }
        iterate.mu = Math.max(finalMu, Math.min(iterate.mu / 10, Math.pow(iterate.mu, 1.35)));
      }
      if (!factor() || (!lineSearch() && !restore())) {
        break;
      }
    }
    return Outcome.STALLED;
  }

  /** The largest violation of a scaled row. */
  double violation() {
    double violation = 0;
    for (int r = 0; r < program.rows; r++) {
      double value = program.values[r];
      violation = Math.max(violation, program.equality[r] ? Math.abs(value) : value);
    }
    return violation;
  }

  /** The rows' multipliers, with 0 for an inequality that is not active. */
  double[] multipliers() {
    double[] multipliers = new double[program.rows];
    for (int r = 0; r < multipliers.length; r++) {
      multipliers[r] = iterate.isActive(r) ? iterate.multipliers[r] : 0;
    }
    return multipliers;
  }

  private boolean factor() {
    program.computeHessian(iterate.multipliers);
    double shift = minShift;
    while (!iterate.factor(shift)) {
      shift = Math.max(10 * shift, Math.max(1e-8, lastShift > 0 ? lastShift / 4 : 1e-5));
      if (shift > 1e14 || counter.isStopped()) {
        return false;
      }
    }
    lastShift = shift > minShift ? shift : lastShift;
    return true;
  }

  /** Returns false if no step is acceptable, or if the bounds keep cutting the steps short. */
  private boolean lineSearch() {
    iterate.measure();
    double residual = iterate.residual;
    double barrier = iterate.barrier;
    double noise = 1e-14 * (1 + Math.abs(barrier));
    double slope = iterate.computeStep();
    double fraction = iterate.longestStep();
    for (int backtracks = 0; backtracks < MAX_BACKTRACKS; backtracks++, fraction /= 2) {
      counter.add(30L * iterate.pairs());
      if (!iterate.tryStep(fraction) || iterate.residual > maxResidual) {
        continue;
      }
      boolean descends = residual < 1e-4 && -fraction * slope > residual;
      boolean negligible = iterate.residual < 1e-10 && Math.abs(slope) < 100 * noise;
      boolean improves =
          descends
              ? iterate.barrier <= barrier + 1e-6 * fraction * slope + noise
              : LineSearchFilter.improves(iterate.residual, iterate.barrier, residual, barrier);
      if (negligible || (improves && filter.accepts(iterate.residual, iterate.barrier))) {
        if (!descends && !negligible) {
          filter.add(residual, barrier);
        }
        iterate.accept(fraction);
        minShift = backtracks > 2 ? Math.max(1e-6, 10 * minShift) : minShift / 10;
        shortSteps = fraction < 0.02 && residual > 1e-6 ? shortSteps + 1 : 0;
        return shortSteps < MAX_SHORT_STEPS;
      }
    }
    minShift = Math.max(1e-4, 100 * minShift);
    iterate.tryStep(0);
    return false;
  }

  private boolean restore() {
    iterate.absorbResiduals(
        Math.max(iterate.mu, RESTORATION_MU * iterate.penalty * Math.min(1, violation())));
    filter.clear();
    shortSteps = 0;
    return ++restorations <= MAX_RESTORATIONS;
  }
}

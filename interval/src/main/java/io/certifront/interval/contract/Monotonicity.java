package io.certifront.interval.contract;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.model.CompiledProblem;
import java.util.Arrays;

/**
 * Fixes a variable at one end of its range, where moving it there worsens no objective and no
 * constraint. Each design is then matched by its own projection, so no optimum need exist.
 */
public final class Monotonicity implements Contractor {
  private final CompiledProblem problem;
  private final Slopes slopes;
  private final boolean[] mayFall;
  private final boolean[] mayRise;

  /** The slopes must be up to date for a box that holds each region given. */
  public Monotonicity(CompiledProblem problem, Slopes slopes) {
    this.problem = problem;
    this.slopes = slopes;
    mayFall = new boolean[problem.variables.length];
    mayRise = new boolean[problem.variables.length];
  }

  @Override
  public boolean contract(Region region) {
    Arrays.fill(mayFall, problem.hasGradients);
    Arrays.fill(mayRise, problem.hasGradients);
    for (int f = 0; f < problem.functions; f++) {
      if (!slopes.isSatisfied(f)) {
        restrictBy(f);
      }
    }
    for (int i = 0; i < mayFall.length; i++) {
      // The true bound may lie an ulp inside the box, so the face reaches to the inner one.
      double lowFace = Math.max(region.box[2 * i], problem.variables[i].innerLo());
      double highFace = Math.min(region.box[2 * i + 1], problem.variables[i].innerHi());
      if (mayFall[i] && lowFace > NEGATIVE_INFINITY) {
        region.narrow(i, NEGATIVE_INFINITY, lowFace);
      } else if (mayRise[i] && highFace < POSITIVE_INFINITY) {
        region.narrow(i, highFace, POSITIVE_INFINITY);
      }
    }
    return true;
  }

  private void restrictBy(int function) {
    if (!slopes.isContinuous(function)) {
      // The move could leave the function's domain, even in a variable that has no slope.
      for (int slot : problem.supports[function]) {
        if (slot < mayFall.length) {
          mayFall[slot] = false;
          mayRise[slot] = false;
        }
      }
      return;
    }
    int[] variables = problem.gradientVariables[function];
    for (int e = 0; e < variables.length; e++) {
      boolean rising = slopes.lo(function, e) >= 0;
      boolean falling = slopes.hi(function, e) <= 0;
      boolean twoSided = problem.isEquality(function);
      mayFall[variables[e]] &= rising && (falling || !twoSided);
      mayRise[variables[e]] &= falling && (rising || !twoSided);
    }
  }
}

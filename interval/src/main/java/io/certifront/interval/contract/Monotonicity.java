package io.certifront.interval.contract;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.model.CompiledProblem;
import java.util.Arrays;

/**
 * Fixes a variable at one end of its range, where moving it there worsens no objective and no
 * constraint (Fernández and Tóth 2009). Each design is then matched by its own projection, so no
 * optimum need exist.
 */
public final class Monotonicity implements Contractor {
  static final int FALL = 1;
  static final int RISE = 2;
  private final CompiledProblem problem;
  private final IntervalJacobian slopes;
  private final boolean strict;
  private final boolean[] mayFall;
  private final boolean[] mayRise;

  /** Whether some objective surely changes with each variable. */
  private final boolean[] matters;

  /**
   * The slopes must be up to date for a box that holds each region given.
   *
   * @param strict whether a design must be dominated by its projection, and not only matched
   */
  public Monotonicity(CompiledProblem problem, IntervalJacobian slopes, boolean strict) {
    this.problem = problem;
    this.slopes = slopes;
    this.strict = strict;
    mayFall = new boolean[problem.variables.length];
    mayRise = new boolean[problem.variables.length];
    matters = new boolean[problem.variables.length];
  }

  @Override
  public boolean contract(Region region) {
    judge();
    for (int i = 0; i < mayFall.length; i++) {
      project(region, i, direction(i));
    }
    return true;
  }

  /** Finds each variable's {@link #direction} from the slopes as they are now. */
  void judge() {
    Arrays.fill(mayFall, problem.hasGradients);
    Arrays.fill(mayRise, problem.hasGradients);
    Arrays.fill(matters, false);
    for (int f = 0; f < problem.functions; f++) {
      if (!slopes.isSatisfied(f)) {
        restrictBy(f);
      }
    }
  }

  /** The ways in which a variable may move, as a set of {@link #FALL} and {@link #RISE}. */
  int direction(int variable) {
    return strict && !matters[variable]
        ? 0
        : (mayFall[variable] ? FALL : 0) | (mayRise[variable] ? RISE : 0);
  }

  void project(Region region, int i, int direction) {
    // The true bound may lie an ulp inside the box, so the face reaches to the inner one.
    double lowFace = Math.max(region.box[2 * i], problem.variables[i].innerLo());
    double highFace = Math.min(region.box[2 * i + 1], problem.variables[i].innerHi());
    if (problem.variables[i].integer()) {
      // Other contractors may leave an integer's range with fractional ends.
      lowFace = Math.ceil(lowFace);
      highFace = Math.floor(highFace);
    }
    if ((direction & FALL) != 0 && lowFace > NEGATIVE_INFINITY) {
      region.narrow(i, NEGATIVE_INFINITY, lowFace);
    } else if ((direction & RISE) != 0 && highFace < POSITIVE_INFINITY) {
      region.narrow(i, highFace, POSITIVE_INFINITY);
    }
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
      matters[variables[e]] |=
          function < problem.objectives
              && (slopes.lo(function, e) > 0 || slopes.hi(function, e) < 0);
      mayFall[variables[e]] &= rising && (falling || !twoSided);
      mayRise[variables[e]] &= falling && (rising || !twoSided);
    }
  }
}

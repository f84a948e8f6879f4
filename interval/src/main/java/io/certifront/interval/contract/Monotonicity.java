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
  static final int DOWN = 1;
  static final int UP = 2;
  private final CompiledProblem problem;
  private final IntervalJacobian jacobian;
  private final boolean strict;
  private final boolean[] mayDecrease;
  private final boolean[] mayIncrease;

  /** Whether some objective surely changes with each variable. */
  private final boolean[] changesObjective;

  /**
   * @param strict whether a design must be dominated by its projection, and not only matched
   */
  public Monotonicity(CompiledProblem problem, IntervalJacobian jacobian, boolean strict) {
    this.problem = problem;
    this.jacobian = jacobian;
    this.strict = strict;
    mayDecrease = new boolean[problem.variables.length];
    mayIncrease = new boolean[problem.variables.length];
    changesObjective = new boolean[problem.variables.length];
  }

  @Override
  public boolean contract(Region region) {
    if (!jacobian.cover(region.box)) {
      return false;
    }
    findDirections();
    for (int i = 0; i < mayDecrease.length; i++) {
      project(region, i, direction(i));
    }
    return true;
  }

  /** Finds each variable's {@link #direction} from the Jacobian as it is now. */
  void findDirections() {
    Arrays.fill(mayDecrease, problem.hasGradients);
    Arrays.fill(mayIncrease, problem.hasGradients);
    Arrays.fill(changesObjective, false);
    for (int f = 0; f < problem.functions; f++) {
      if (!jacobian.isSatisfied(f)) {
        restrictBy(f);
      }
    }
  }

  /** The ways in which a variable may move, as a set of {@link #DOWN} and {@link #UP}. */
  int direction(int variable) {
    return strict && !changesObjective[variable]
        ? 0
        : (mayDecrease[variable] ? DOWN : 0) | (mayIncrease[variable] ? UP : 0);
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
    if ((direction & DOWN) != 0 && lowFace > NEGATIVE_INFINITY) {
      region.narrow(i, NEGATIVE_INFINITY, lowFace);
    } else if ((direction & UP) != 0 && highFace < POSITIVE_INFINITY) {
      region.narrow(i, highFace, POSITIVE_INFINITY);
    }
  }

  private void restrictBy(int function) {
    if (!jacobian.isContinuous(function)) {
      // The move could leave the function's domain, even in a variable whose derivative is zero.
      for (int slot : problem.supports[function]) {
        if (slot < mayDecrease.length) {
          mayDecrease[slot] = false;
          mayIncrease[slot] = false;
        }
      }
      return;
    }
    int[] variables = problem.gradientVariables[function];
    for (int e = 0; e < variables.length; e++) {
      boolean rising = jacobian.lo(function, e) >= 0;
      boolean falling = jacobian.hi(function, e) <= 0;
      boolean twoSided = problem.isEquality(function);
      changesObjective[variables[e]] |=
          function < problem.objectives
              && (jacobian.lo(function, e) > 0 || jacobian.hi(function, e) < 0);
      mayDecrease[variables[e]] &= rising && (falling || !twoSided);
      mayIncrease[variables[e]] &= falling && (rising || !twoSided);
    }
  }
}

package io.certifront.interval.contract;

import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import java.util.Arrays;

/**
 * The continuous variables that are at no bound, and in no constraint that may be active, anywhere
 * in a box. At a local optimum there, the derivatives of the one objective in them are zero.
 */
final class InteriorVariables {
  /**
   * The first {@link #count} entries are the variables, and the slots of the derivatives in them.
   */
  final int[] indices;

  final int[] slots;
  int count;

  private final CompiledProblem problem;
  private final IntervalJacobian jacobian;
  private final boolean[] constrained;

  InteriorVariables(CompiledProblem problem, IntervalJacobian jacobian) {
    this.problem = problem;
    this.jacobian = jacobian;
    indices = new int[problem.variables.length];
    slots = new int[indices.length];
    constrained = new boolean[indices.length];
  }

  /** Returns false if there is none, the box is unbounded, or some function is not smooth on it. */
  boolean find(Region region) {
    count = 0;
    if (problem.objectives > 1
        || !problem.hasGradients
        || !jacobian.cover(region.box)
        || jacobian.regularity() != Regularity.SMOOTH
        || !region.isBounded()) {
      return false;
    }
    Arrays.fill(constrained, false);
    for (int f = 1; f < problem.functions; f++) {
      for (int e = 0; !jacobian.isInactive(f) && e < problem.gradientVariables[f].length; e++) {
        constrained[problem.gradientVariables[f][e]] = true;
      }
    }
    for (int e = 0; e < problem.gradientVariables[0].length; e++) {
      int i = problem.gradientVariables[0][e];
      Variable variable = problem.variables[i];
      if (!constrained[i]
          && !variable.integer()
          && region.box[2 * i] > variable.innerLo()
          && region.box[2 * i + 1] < variable.innerHi()) {
        indices[count] = i;
        slots[count++] = problem.gradientSlots[0][e];
      }
    }
    return count > 0;
  }
}

package io.certifront.interval.contract;

import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import java.util.Arrays;

/** The variables in which the one objective must be stationary, at any local optimum in a box. */
final class InteriorVariables {
  /**
   * The first {@link #count} entries are the variables, and the slots of the derivatives in them.
   */
  final int[] indices;

  final int[] slots;
  int count;

  private final CompiledProblem problem;
  private final IntervalJacobian slopes;
  private final boolean[] held;

  InteriorVariables(CompiledProblem problem, IntervalJacobian slopes) {
    this.problem = problem;
    this.slopes = slopes;
    indices = new int[problem.variables.length];
    slots = new int[indices.length];
    held = new boolean[indices.length];
  }

  /** Returns false if there is none, or the box is not bounded with all smooth around it. */
  boolean find(Region region) {
    count = 0;
    if (problem.objectives > 1
        || !problem.hasGradients
        || slopes.regularity() != Regularity.SMOOTH
        || !region.isBounded()) {
      return false;
    }
    Arrays.fill(held, false);
    for (int f = 1; f < problem.functions; f++) {
      for (int e = 0; !slopes.isInactive(f) && e < problem.gradientVariables[f].length; e++) {
        held[problem.gradientVariables[f][e]] = true;
      }
    }
    for (int e = 0; e < problem.gradientVariables[0].length; e++) {
      int i = problem.gradientVariables[0][e];
      Variable variable = problem.variables[i];
      if (!held[i]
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

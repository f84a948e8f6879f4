package io.certifront.evolution.breeding;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.AuxiliaryValues;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The problem file's {@code start}, as a design to breed from. */
public final class StartGuess {
  private StartGuess() {}

  /**
   * The guess within the variables' bounds, with each variable that it leaves out in the middle of
   * its own. Null if the file gives none.
   */
  public static double @Nullable [] of(CompiledProblem problem) {
    List<Double> start = problem.model.start();
    if (start.isEmpty()) {
      return null;
    }
    double[] x = new double[start.size()];
    for (int i = 0; i < x.length; i++) {
      Variable variable = problem.variables[i];
      double middle = Interval.middle(variable.outerLo(), variable.outerHi());
      x[i] = variable.nearest(start.get(i).isNaN() ? middle : start.get(i));
    }
    return new AuxiliaryValues(problem.model).extend(x);
  }
}

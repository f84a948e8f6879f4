package io.certifront.interval.continuation;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.tape.IntervalEvaluator;
import java.util.ArrayList;
import java.util.List;

/**
 * An inequality or a variable's bound, as {@code sign * (value - level) <= 0}.
 *
 * @param function the constraint; -1 for a bound, whose slot is its variable
 * @param levelLo the exact level is from this to {@code levelHi}
 */
public record InequalityMonitor(
    String name, int function, int slot, int sign, double levelLo, double levelHi) {

  /** The inequalities, two for a relaxed equality, and then the continuous variables' bounds. */
  public static List<InequalityMonitor> all(CompiledProblem problem) {
    List<InequalityMonitor> limits = new ArrayList<>();
    for (int f = problem.objectives; f < problem.functions; f++) {
      String name = problem.constraint(f).name();
      double inner = problem.innerMax(f);
      double outer = problem.outerMax(f);
      if (!problem.isExactEquality(f)) {
        limits.add(new InequalityMonitor(name, f, problem.roots[f], 1, inner, outer));
      }
      if (problem.isEquality(f) && !problem.isExactEquality(f)) {
        limits.add(new InequalityMonitor(name, f, problem.roots[f], -1, -outer, -inner));
      }
    }
    for (int i = 0; i < problem.variables.length; i++) {
      Variable variable = problem.variables[i];
      if (variable.isMovable() && variable.outerLo() > NEGATIVE_INFINITY) {
        limits.add(
            new InequalityMonitor(
                variable.name() + ".lower", -1, i, -1, variable.outerLo(), variable.innerLo()));
      }
      if (variable.isMovable() && variable.outerHi() < POSITIVE_INFINITY) {
        limits.add(
            new InequalityMonitor(
                variable.name() + ".upper", -1, i, 1, variable.innerHi(), variable.outerHi()));
      }
    }
    return limits;
  }

  public boolean isBound() {
    return function < 0;
  }

  /** How far within the limit the evaluated box is. */
  public void slack(IntervalEvaluator evaluator, Interval out) {
    DirectedRounding.sub(out, levelLo, levelHi, evaluator.lo(slot), evaluator.hi(slot));
    if (sign < 0) {
      out.negate();
    }
  }

  /** The derivative of the slack along a box of directions in the variables. */
  public void slackSlope(
      CompiledProblem problem, IntervalEvaluator evaluator, double[] direction, Interval out) {
    out.set(isBound() ? direction[2 * slot] : 0, isBound() ? direction[2 * slot + 1] : 0);
    for (int e = 0; !isBound() && e < problem.gradientSlots[function].length; e++) {
      int i = problem.gradientVariables[function][e];
      int slope = problem.gradientSlots[function][e];
      WidenedRounding.addProduct(
          out, evaluator.lo(slope), evaluator.hi(slope), direction[2 * i], direction[2 * i + 1]);
    }
    if (sign > 0) {
      out.negate();
    }
  }
}

package io.certifront.core.local;

import static java.lang.Double.NEGATIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Sequential quadratic programming with exact Hessians, and an exact penalty function. */
final class Sqp implements LocalSolver {

  private static final int MAX_STEPS = 40;

  /** Short full steps that may raise the merit, as they do along a curved constraint. */
  private static final int MAX_NONMONOTONE_STEPS = 3;

  private final CompiledProblem problem;
  private final PointEvaluator evaluator;
  private final SqpSubproblem subproblem;
  private final WorkCounter counter;
  private final double[] penalties;
  private final double[] trial;
  private int nonmonotoneSteps;

  Sqp(StepProgram program, WorkCounter counter) {
    problem = program.problem;
    this.counter = counter;
    evaluator = new PointEvaluator(problem.tape);
    subproblem = new SqpSubproblem(program, evaluator);
    penalties = new double[problem.functions];
    trial = new double[problem.variables.length];
  }

  static @Nullable Sqp of(CompiledProblem problem, WorkCounter counter) {
    StepProgram program = StepProgram.of(problem, counter);
    return program == null ? null : new Sqp(program, counter);
  }

  @Override
  public double[] multipliers() {
    return subproblem.multipliers;
  }

  @Override
  public boolean solve(
      double[] x, double[] box, double[] reference, double[] unit, double precision) {
    for (int i = 0; i < x.length; i++) {
      x[i] = problem.variables[i].nearest(Interval.clamp(x[i], box[2 * i], box[2 * i + 1]));
    }
    if (!evaluator.evaluate(x)) {
      return false;
    }
    subproblem.reset(reference, unit);
    Arrays.fill(penalties, 0);
    nonmonotoneSteps = MAX_NONMONOTONE_STEPS;
    double regularisation = 1e-7;
    for (int step = 0; step < MAX_STEPS && !counter.isStopped(); step++) {
      counter.add(3L * problem.tape.size());
      evaluator.evaluateGradients();
      evaluator.evaluateHessians();
      double level = level(reference, unit);
      // A short gradient step first, for the multipliers that the Hessian is weighted by.
      if ((step == 0 && !subproblem.solve(x, box, reference, unit, level, 1))
          || !subproblem.solve(x, box, reference, unit, level, regularisation)) {
        return false;
      }
      for (int f = problem.objectives; f < problem.functions; f++) {
        double needed = 1.5 * Math.abs(subproblem.multipliers[f]);
        penalties[f] = Math.max(needed, (penalties[f] + needed) / 2);
      }
      double predicted = Math.abs(subproblem.change) + penalty();
      double fraction = lineSearch(x, box, reference, unit, level + penalty(), predicted);
      if (predicted <= precision || fraction == 0) {
        return predicted <= precision;
      }
      regularisation =
          fraction < 1 ? Math.max(10 * regularisation, 1e-2) : Math.max(regularisation / 100, 1e-7);
    }
    return false;
  }

  /** Backtracks on an exact penalty function, moves x, and returns the part of the step taken. */
  private double lineSearch(
      double[] x, double[] box, double[] reference, double[] unit, double merit, double predicted) {
    for (double fraction = 1; fraction > 1e-5; fraction *= 0.3) {
      for (int i = 0; i < x.length; i++) {
        double moved = x[i] + fraction * subproblem.step[i];
        double near = 4 * Math.ulp(x[i]);
        moved =
            moved < box[2 * i] + near
                ? box[2 * i]
                : moved > box[2 * i + 1] - near ? box[2 * i + 1] : moved;
        trial[i] = subproblem.step[i] == 0 ? x[i] : moved;
      }
      counter.add(3L * problem.tape.valuesEnd);
      if (!evaluator.evaluate(trial)) {
        continue;
      }
      double rise = level(reference, unit) + penalty() - merit;
      if (rise < 0
          || (fraction == 1
              && subproblem.length < 0.1
              && rise <= 3 * predicted
              && nonmonotoneSteps-- > 0)) {
        System.arraycopy(trial, 0, x, 0, x.length);
        return fraction;
      }
    }
    return 0;
  }

  private double level(double[] reference, double[] unit) {
    double level = NEGATIVE_INFINITY;
    for (int f = 0; f < problem.objectives; f++) {
      level = Math.max(level, (evaluator.values[problem.roots[f]] - reference[f]) / unit[f]);
    }
    return level;
  }

  private double penalty() {
    double sum = 0;
    for (int f = problem.objectives; f < problem.functions; f++) {
      sum += penalties[f] * problem.violation(f, evaluator.values[problem.roots[f]]);
    }
    return sum;
  }
}

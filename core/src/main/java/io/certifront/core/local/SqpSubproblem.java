package io.certifront.core.local;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.PointEvaluator;
import java.util.Arrays;

/** One step of the local solver: it scales the problem at a design into a {@link StepProgram}. */
final class SqpSubproblem {
  private static final double[] RELAXATIONS = {1, 0.3, 0.02};

  /** An error of this many units in the predicted change does not matter. */
  private static final double ACCURACY = 1e-5;

  /** The step in each variable. */
  final double[] step;

  /** The multiplier of each function; those of the objectives weigh one unit in all. */
  final double[] multipliers;

  /** The change that the step predicts in the largest objective, in units. */
  double change;

  /** The longest step of a variable, relative to its scale. */
  double length;

  private final CompiledProblem problem;
  private final double[] values;
  private final StepProgram program;
  private final double[] scales;
  private final double[] rowScales;

  /** Whether some function gains by a move of the variable off its bound, or it is at none. */
  private final boolean[] mayLeaveBound;

  private double objectiveScale;

  SqpSubproblem(StepProgram program, PointEvaluator evaluator) {
    this.program = program;
    problem = program.problem;
    values = evaluator.values;
    step = new double[problem.variables.length];
    multipliers = new double[problem.functions];
    scales = new double[step.length];
    mayLeaveBound = new boolean[step.length];
    rowScales = new double[problem.functions];
  }

  /** Forgets what the last steps learnt. */
  void reset(double[] reference, double[] unit) {
    Arrays.fill(multipliers, 0);
    Arrays.fill(program.activeBounds, 0);
    for (int f = 0; f < problem.objectives; f++) {
      multipliers[f] = Double.isFinite(reference[f]) ? 1 / (unit[f] * problem.objectives) : 0;
    }
  }

  /**
   * Computes the step from x, where the evaluator holds the values and derivatives.
   *
   * @param level the largest (f - reference) / unit at x
   * @param regularisation the least curvature in each variable; about 1 gives a short gradient step
   */
  boolean solve(
      double[] x,
      double[] box,
      double[] reference,
      double[] unit,
      double level,
      double regularisation) {
    if (!chooseFree(x, box) || !writeRows(reference, unit, level)) {
      return false;
    }
    writeHessians();
    if (!program.load(regularisation)) {
      return false;
    }
    for (int attempt = 0; attempt < RELAXATIONS.length; attempt++) {
      for (int f = problem.objectives; attempt > 0 && f < problem.functions; f++) {
        if (problem.isEquality(f) || program.limits[f] < 0) {
          program.limits[f] *= RELAXATIONS[attempt] / RELAXATIONS[attempt - 1];
        }
      }
      if (program.solve(ACCURACY / objectiveScale)) {
        return readSolution(x, box);
      }
    }
    return false;
  }

  /** Returns false if no variable can move. */
  private boolean chooseFree(double[] x, double[] box) {
    boolean[] free = program.free;
    for (int i = 0; i < x.length; i++) {
      free[i] = problem.variables[i].isMovable() && box[2 * i] < box[2 * i + 1];
      mayLeaveBound[i] = x[i] > box[2 * i] && x[i] < box[2 * i + 1];
    }
    for (int f = 0; f < problem.functions; f++) {
      for (int e = 0; e < problem.gradientSlots[f].length; e++) {
        int i = problem.gradientVariables[f][e];
        double derivative = values[problem.gradientSlots[f][e]];
        // A variable with an infinite derivative sits on the edge of a domain, and stays there.
        free[i] &= Double.isFinite(derivative);
        mayLeaveBound[i] |=
            problem.isEquality(f) || (x[i] > box[2 * i] ? derivative > 0 : derivative < 0);
      }
    }
    boolean any = false;
    for (int i = 0; i < x.length; i++) {
      any |= free[i];
      // One that every function holds at its bound would only make the program larger.
      free[i] &= mayLeaveBound[i];
      if (free[i]) {
        scales[i] = Math.min(box[2 * i + 1] - box[2 * i], problem.variables[i].scale(x[i]));
        program.lower[i] = (box[2 * i] - x[i]) / scales[i];
        program.upper[i] = (box[2 * i + 1] - x[i]) / scales[i];
      }
    }
    return any;
  }

  private boolean writeRows(double[] reference, double[] unit, double level) {
    objectiveScale = 0;
    for (int f = 0; f < problem.objectives; f++) {
      if (Double.isFinite(reference[f])) {
        objectiveScale = Math.max(objectiveScale, gradientNorm(f) / unit[f]);
      }
    }
    objectiveScale = Math.max(objectiveScale, 1e-3);
    for (int f = 0; f < problem.functions; f++) {
      double value = values[problem.roots[f]];
      boolean objective = f < problem.objectives;
      rowScales[f] = objective ? objectiveScale * unit[f] : gradientNorm(f);
      program.used[f] = objective ? Double.isFinite(reference[f]) : rowScales[f] > 0;
      if (program.used[f]) {
        writeRow(f, objective ? level * unit[f] - (value - reference[f]) : -value);
      }
    }
    return Double.isFinite(objectiveScale);
  }

  private double gradientNorm(int function) {
    double largest = 0;
    int[] variables = problem.gradientVariables[function];
    for (int e = 0; e < variables.length; e++) {
      if (program.free[variables[e]]) {
        double derivative =
            Math.abs(values[problem.gradientSlots[function][e]] * scales[variables[e]]);
        largest = derivative > largest ? derivative : largest;
      }
    }
    return largest;
  }

  private void writeRow(int function, double slack) {
    int[] variables = problem.gradientVariables[function];
    for (int e = 0; e < variables.length; e++) {
      int i = variables[e];
      program.jacobian[function][e] =
          program.free[i]
              ? values[problem.gradientSlots[function][e]] * scales[i] / rowScales[function]
              : 0;
    }
    // A relaxed equality is aimed at the side of its band that the objective pulls toward.
    double band = 0.99 * Math.signum(multipliers[function]) * problem.innerMax(function);
    program.limits[function] = (slack + band) / rowScales[function];
  }

  private void writeHessians() {
    for (int f = 0; f < problem.functions; f++) {
      int[] entries = problem.hessians[f];
      program.weighted[f] = multipliers[f] != 0;
      for (int e = 0; program.weighted[f] && e < entries.length; e += 3) {
        int i = entries[e];
        int j = entries[e + 1];
        double entry =
            multipliers[f] / objectiveScale * values[entries[e + 2]] * scales[i] * scales[j];
        program.hessians[f][e / 3] =
            program.free[i] && program.free[j] && Double.isFinite(entry) ? entry : 0;
      }
    }
  }

  private boolean readSolution(double[] x, double[] box) {
    length = 0;
    for (int i = 0; i < step.length; i++) {
      step[i] = 0;
      if (program.free[i]) {
        int held = program.activeBounds[i];
        step[i] = held == 0 ? program.step[i] * scales[i] : box[2 * i + (held > 0 ? 1 : 0)] - x[i];
        length = Math.max(length, Math.abs(program.step[i]));
      }
    }
    for (int f = 0; f < multipliers.length; f++) {
      multipliers[f] = program.used[f] ? program.multipliers[f] * objectiveScale / rowScales[f] : 0;
    }
    change = program.change * objectiveScale;
    return Double.isFinite(change + length);
  }
}

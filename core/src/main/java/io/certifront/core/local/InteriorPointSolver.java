package io.certifront.core.local;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.local.BarrierMethod.Outcome;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.EpigraphReformulation;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * A local solver for large sparse problems, and for starting points far from feasible. It presolves
 * with the integers fixed, and gives the rest to a {@link BarrierMethod}.
 */
final class InteriorPointSolver implements LocalSolver {
  private static final int MAX_PASSES = 4;

  /** How far inside its bounds a variable starts, relative to its scale, at each attempt. */
  private static final double[] INSETS = {1e-3, 0.1, 0.5};

  /** The error in a single objective that does not matter, as a fraction of its value. */
  private static final double RELATIVE_PRECISION = 1e-8;

  private final CompiledProblem problem;
  private final DoubleSupplier cutoff;
  private final WorkCounter counter;
  private final PointEvaluator evaluator;
  private final LocalPresolver presolver;
  private final double[] multipliers;

  private InteriorPointSolver(CompiledProblem problem, DoubleSupplier cutoff, WorkCounter counter) {
    this.cutoff = cutoff;
    this.problem = problem;
    this.counter = counter;
    evaluator = new PointEvaluator(problem.tape);
    presolver = new LocalPresolver(problem, evaluator, counter);
    multipliers = new double[problem.functions];
  }

  /**
   * It works on the epigraph form where the problem has one.
   *
   * @param cutoff a solve gives up once it seems unable to get below this level
   */
  static LocalSolver of(CompiledProblem problem, DoubleSupplier cutoff, WorkCounter counter) {
    EpigraphReformulation epigraph = problem.epigraph();
    return epigraph == null || !epigraph.smooth.hasGradients
        ? new InteriorPointSolver(problem, cutoff, counter)
        : new EpigraphLocalSolver(
            epigraph, new InteriorPointSolver(epigraph.smooth, cutoff, counter));
  }

  @Override
  public double[] multipliers() {
    return multipliers;
  }

  @Override
  public boolean solve(
      double[] x, double[] box, double[] reference, double[] unit, double precision) {
    Arrays.fill(multipliers, 0);
    for (int i = 0; i < x.length; i++) {
      x[i] = problem.variables[i].nearest(Interval.clamp(x[i], box[2 * i], box[2 * i + 1]));
    }
    if (!presolver.run(x, box)) {
      return false;
    }
    Outcome outcome = Outcome.STALLED;
    for (int pass = 0; outcome == Outcome.STALLED && pass < MAX_PASSES; pass++) {
      if (counter.isStopped() || !moveInside(x)) {
        return false;
      }
      outcome = scaleAndSolve(x, reference, unit, precision, pass + 1 < MAX_PASSES);
    }
    return outcome == Outcome.SOLVED;
  }

  private Outcome scaleAndSolve(
      double[] x, double[] reference, double[] unit, double precision, boolean mayRescale) {
    counter.add(10L * problem.tape.size() + 300L * problem.functions);
    evaluator.evaluateGradients();
    evaluator.evaluateHessians();
    OppositeRows.merge(problem, presolver, evaluator.values);
    NonlinearProgram program =
        new NonlinearProgram(problem, presolver, x, reference, unit, evaluator, counter);
    KktSystem system =
        KktSystem.of(
            program.unknowns,
            Arrays.copyOf(program.columns, program.rows),
            program.hessianPairs,
            counter);
    if (system == null || !program.evaluate(program.start)) {
      return Outcome.NO_POINT;
    }
    BarrierMethod method = new BarrierMethod(program, system, counter);
    Outcome outcome =
        program.unknowns == 0
            ? (method.violation() < 1e-9 ? Outcome.SOLVED : Outcome.NO_POINT)
            : method.run(
                precision / program.objectiveUnits(),
                RELATIVE_PRECISION,
                cutoff.getAsDouble() / program.objectiveUnits(),
                mayRescale);
    program.unscale(method.multipliers(), multipliers);
    return outcome;
  }

  /** Returns false if the functions are undefined at each point tried. */
  private boolean moveInside(double[] x) {
    for (double inset : INSETS) {
      for (int i = 0; i < x.length; i++) {
        double lower = presolver.lower[i];
        double upper = presolver.upper[i];
        double within = Interval.clamp(x[i], presolver.impliedLower[i], presolver.impliedUpper[i]);
        double distance = inset * Math.min(upper - lower, 1 + Math.abs(within));
        // After the first attempt, a variable also leaves zero, where most poles are.
        within += within == 0 && inset > INSETS[0] ? distance : 0;
        x[i] = Interval.clamp(within, lower + distance, upper - distance);
      }
      counter.add(4L * problem.tape.valuesEnd);
      if (evaluator.evaluate(x)) {
        return true;
      }
    }
    return false;
  }
}

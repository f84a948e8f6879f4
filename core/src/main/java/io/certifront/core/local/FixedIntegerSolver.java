package io.certifront.core.local;

import io.certifront.core.api.Source;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import org.jspecify.annotations.Nullable;

/**
 * Turns a guess, such as the solution of a relaxation, into a certified point: it rounds and fixes
 * the integers, and solves for the other variables locally. Each thread needs its own.
 */
public final class FixedIntegerSolver {
  /** The error that does not matter in a single objective near zero. */
  private static final double ABSOLUTE_PRECISION = 1e-10;

  /** The same for a front, in units. */
  private static final double FRONT_PRECISION = 1e-4;

  /** A point is worth a repair if no constraint is off by more than this fraction of its terms. */
  private static final double NEARLY_FEASIBLE = 1e-5;

  private final CompiledProblem problem;
  private final WorkCounter counter;
  private final LocalSolver solver;
  private final RepairingCertifier certifier;
  private final PointEvaluator evaluator;
  private double cutoff;
  private double @Nullable [] uncertified;

  public FixedIntegerSolver(CompiledProblem problem, Source source, WorkCounter counter) {
    this.problem = problem;
    this.counter = counter;
    solver = InteriorPointSolver.of(problem, () -> cutoff, counter);
    certifier = new RepairingCertifier(problem, source, counter);
    evaluator = new PointEvaluator(problem.tape);
  }

  /**
   * Minimises the only objective within a box. Null if no point is certified, or none seems to lie
   * below the cutoff, which may be infinite.
   */
  public @Nullable CertifiedPoint solve(double[] start, double[] box, double cutoff) {
    this.cutoff = cutoff;
    return solve(start, box, new double[] {0}, new double[] {1}, ABSOLUTE_PRECISION);
  }

  /**
   * Minimises the largest {@code (f - reference) / unit} within a box. Null if no point is
   * certified.
   *
   * @param reference an objective whose entry is infinite is ignored; at least one is finite
   */
  public @Nullable CertifiedPoint solve(
      double[] start, double[] box, double[] reference, double[] unit) {
    cutoff = Double.POSITIVE_INFINITY;
    return solve(start, box, reference, unit, FRONT_PRECISION);
  }

  /** Where the last solve ended, if that seemed feasible and good but could not be certified. */
  public double @Nullable [] uncertified() {
    return uncertified;
  }

  private @Nullable CertifiedPoint solve(
      double[] start, double[] box, double[] reference, double[] unit, double precision) {
    double[] guess = new double[problem.variables.length];
    for (int i = 0; i < guess.length; i++) {
      guess[i] = problem.variables[i].nearest(Interval.clamp(start[i], box[2 * i], box[2 * i + 1]));
    }
    double guessLevel = level(guess, reference, unit);
    CertifiedPoint best = null;
    double bestLevel = cutoff;
    if (problem.hasGradients) {
      double[] x = guess.clone();
      solver.solve(x, box, reference, unit, precision);
      boolean promising = level(x, reference, unit) < cutoff;
      best = promising ? certifier.near(x) : null;
      uncertified = promising && best == null ? x : null;
    }
    if (best != null) {
      best = best.withMultipliers(solver.multipliers().clone());
      bestLevel = largest(best.worst(), reference, unit);
    }
    // A barrier method may leave a good guess for a worse local minimum. It may also leave a
    // vertex, which needs no tight inequalities, for a point of the same level that does.
    double noise = best == null ? 0 : precision + 1e-7 * Math.abs(bestLevel);
    boolean tight = best != null && best.tightInequalities().length > 0;
    if (guessLevel < bestLevel + (tight ? noise : -noise)) {
      CertifiedPoint near = certifier.near(guess);
      boolean preferred = tight && near != null && near.tightInequalities().length == 0;
      if (near != null
          && largest(near.worst(), reference, unit) < bestLevel + (preferred ? noise : 0)) {
        return near;
      }
    }
    return best;
  }

  /** The largest {@code (f - reference) / unit} at x; infinite unless x is nearly feasible. */
  private double level(double[] x, double[] reference, double[] unit) {
    counter.add(6L * problem.tape.gradientsEnd);
    if (!evaluator.evaluate(x)) {
      return Double.POSITIVE_INFINITY;
    }
    evaluator.evaluateGradients();
    for (int f = problem.objectives; f < problem.functions; f++) {
      double size = 1;
      for (int e = 0; e < problem.gradientSlots[f].length; e++) {
        int i = problem.gradientVariables[f][e];
        double term = evaluator.values[problem.gradientSlots[f][e]] * (1 + Math.abs(x[i]));
        size += problem.variables[i].isMovable() && Double.isFinite(term) ? Math.abs(term) : 0;
      }
      if (problem.violation(f, evaluator.values[problem.roots[f]]) > NEARLY_FEASIBLE * size) {
        return Double.POSITIVE_INFINITY;
      }
    }
    double[] objectives = new double[problem.objectives];
    for (int f = 0; f < objectives.length; f++) {
      objectives[f] = evaluator.values[problem.roots[f]];
    }
    return largest(objectives, reference, unit);
  }

  private static double largest(double[] objectives, double[] reference, double[] unit) {
    double level = Double.NEGATIVE_INFINITY;
    for (int f = 0; f < objectives.length; f++) {
      if (Double.isFinite(reference[f])) {
        level = Math.max(level, (objectives[f] - reference[f]) / unit[f]);
      }
    }
    return level;
  }
}

package io.certifront.interval.continuation.trace;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.StopSignal;
import io.certifront.core.work.StoppedException;
import io.certifront.interval.continuation.InequalityMonitor;
import io.certifront.interval.continuation.parcont.CurveSystem;
import io.certifront.interval.continuation.parcont.IntervalMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A problem's equalities, within its bounds and its inequalities. */
final class EquationSystem implements CurveSystem {
  /** Bounds further apart than this many times a start's size say nothing of the curve's. */
  private static final double MAX_SCALE = 1e4;

  /** So much work is always done, so that a small curve has its start even with no time at all. */
  private static final long MIN_WORK = 100_000_000;

  private final CompiledProblem problem;
  private final IntervalEvaluator evaluator;
  private final PointEvaluator points;
  private final int[] equalities;
  private final List<InequalityMonitor> limits;
  private final double[] scales;
  private final Interval scratch = new Interval();
  private final StopSignal stop;
  private boolean hessiansAreKnown;
  private long work;

  /** Once the signal comes, an evaluation may throw a {@link StoppedException}. */
  EquationSystem(CompiledProblem problem, double[] start, StopSignal stop) {
    this.stop = stop;
    this.problem = problem;
    evaluator = IntervalEvaluator.fast(problem.tape);
    points = new PointEvaluator(problem.tape);
    equalities = IntStream.range(0, problem.functions).filter(problem::isExactEquality).toArray();
    limits = InequalityMonitor.all(problem);
    scales = new double[start.length];
    Arrays.setAll(
        scales,
        i -> Math.min(problem.variables[i].scale(start[i]), MAX_SCALE * (1 + Math.abs(start[i]))));
  }

  @Override
  public double[] scales() {
    return scales;
  }

  @Override
  public boolean residual(double[] z, double[] out) {
    spend(3L * problem.tape.valuesEnd + (long) z.length * z.length);
    boolean defined = points.evaluate(z);
    for (int k = 0; k < equalities.length; k++) {
      out[k] = points.values[problem.roots[equalities[k]]];
    }
    return defined;
  }

  @Override
  public boolean enclose(double[] box) {
    boolean regular =
        evaluator.evaluate(box) && evaluator.regularity().atLeast(Regularity.CONTINUOUS);
    for (int k = 0; regular && k < equalities.length; k++) {
      regular = evaluator.regularity(problem.roots[equalities[k]]) == Regularity.SMOOTH;
    }
    return regular;
  }

  @Override
  public void value(int equation, Interval out) {
    int root = problem.roots[equalities[equation]];
    out.set(evaluator.lo(root), evaluator.hi(root));
  }

  @Override
  public void jacobian(IntervalMatrix out) {
    spendOnMatrix();
    evaluator.evaluateGradients();
    hessiansAreKnown = false;
    out.clear();
    for (int k = 0; k < equalities.length; k++) {
      int[] slots = problem.gradientSlots[equalities[k]];
      for (int e = 0; e < slots.length; e++) {
        out.set(
            k,
            problem.gradientVariables[equalities[k]][e],
            evaluator.lo(slots[e]),
            evaluator.hi(slots[e]));
      }
    }
  }

  @Override
  public boolean hasCurvature() {
    return problem.hasHessians;
  }

  @Override
  public void curvature(double[] direction, IntervalMatrix out) {
    spendOnMatrix();
    if (!hessiansAreKnown) {
      evaluator.evaluateHessians();
      hessiansAreKnown = true;
    }
    out.clear();
    for (int k = 0; k < equalities.length; k++) {
      int[] entries = problem.hessians[equalities[k]];
      for (int e = 0; e < entries.length; e += 3) {
        int i = entries[e];
        int j = entries[e + 1];
        double lo = evaluator.lo(entries[e + 2]);
        double hi = evaluator.hi(entries[e + 2]);
        out.addProduct(k, i, lo, hi, direction[2 * j], direction[2 * j + 1], scratch);
        if (i != j) {
          out.addProduct(k, j, lo, hi, direction[2 * i], direction[2 * i + 1], scratch);
        }
      }
    }
  }

  @Override
  public int monitors() {
    return limits.size();
  }

  @Override
  public void monitor(int monitor, Interval out) {
    limits.get(monitor).slack(evaluator, out);
  }

  @Override
  public void monitorSlope(int monitor, double[] direction, Interval out) {
    limits.get(monitor).slackSlope(problem, evaluator, direction, out);
  }

  /** The caller goes on to multiply or invert the matrix. */
  private void spendOnMatrix() {
    long size = scales.length;
    spend(8L * problem.tape.size() + size * size * size);
  }

  private void spend(long amount) {
    work += amount;
    if (work > MIN_WORK) {
      stop.throwIfStopped();
    }
  }
}

package io.certifront.interval.continuation.pareto;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.continuation.InequalityMonitor;
import java.util.Arrays;
import java.util.List;

/** What the Fritz John systems of one problem share, whatever their active sets. */
final class FritzJohnContext {
  final CompiledProblem problem;
  final List<InequalityMonitor> limits;
  final IntervalEvaluator evaluator;
  final PointEvaluator points;
  final WorkCounter counter;

  /** A typical length for each variable. */
  final double[] scales;

  /** What each function is multiplied by, so that its multiplier is about 1. */
  final double[] weights;

  /** The scales are taken at a design, within the part of the domain that may be feasible. */
  FritzJohnContext(CompiledProblem problem, double[] domain, double[] x, WorkCounter counter) {
    this.problem = problem;
    this.counter = counter;
    limits = InequalityMonitor.all(problem);
    evaluator = IntervalEvaluator.exact(problem.tape);
    points = new PointEvaluator(problem.tape);
    scales = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double scale = problem.variables[i].scale(x[i]);
      scales[i] = Interval.clamp(domain[2 * i + 1] - domain[2 * i], 1e-6 * scale, scale);
    }
    points.evaluate(x);
    points.evaluateGradients();
    points.evaluateHessians();
    weights = new double[problem.functions];
    Arrays.setAll(weights, this::weight);
  }

  /** The objectives at a design, in floating point. */
  double[] objectives(double[] x) {
    counter.add(3L * problem.tape.valuesEnd);
    points.evaluate(x);
    return new double[] {points.values[problem.roots[0]], points.values[problem.roots[1]]};
  }

  private double weight(int function) {
    double size = 0;
    for (int e = 0; e < problem.gradientSlots[function].length; e++) {
      double slope = points.values[problem.gradientSlots[function][e]];
      size = larger(size, slope * scales[problem.gradientVariables[function][e]]);
    }
    int[] entries = problem.hessians[function];
    for (int e = 0; e < entries.length; e += 3) {
      size =
          larger(
              size,
              Math.min(
                  1e3 * size + 1,
                  Math.abs(
                      0.1
                          * points.values[entries[e + 2]]
                          * scales[entries[e]]
                          * scales[entries[e + 1]])));
    }
    return size > 1e-100 ? 1 / size : 1;
  }

  private static double larger(double size, double term) {
    return Math.abs(term) > size && Math.abs(term) < 1e100 ? Math.abs(term) : size;
  }
}

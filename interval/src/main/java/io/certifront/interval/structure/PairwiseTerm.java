package io.certifront.interval.structure;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/** A part of the objective in one variable or two, and its lower bound on small boxes. */
final class PairwiseTerm {
  private final CompiledProblem problem;
  private final WorkCounter counter;
  private final IntervalEvaluator onBox;
  private final IntervalEvaluator atCentre;
  private final double[] centre = new double[2];
  private final Interval total = new Interval();
  private final Interval offset = new Interval();

  PairwiseTerm(CompiledProblem problem, WorkCounter counter) {
    this.problem = problem;
    this.counter = counter;
    onBox = IntervalEvaluator.fast(problem.tape);
    atCentre = IntervalEvaluator.fast(problem.tape);
  }

  /**
   * Infinite where it is defined nowhere. No more is spent once the bound is above the threshold.
   */
  double lowerBound(double[] box, double threshold) {
    counter.add(20 + 10L * problem.tape.valuesEnd);
    if (!onBox.evaluate(box)) {
      return POSITIVE_INFINITY;
    }
    int root = problem.roots[0];
    double natural = onBox.lo(root);
    if (natural > threshold
        || !problem.hasGradients
        || !onBox.regularity().atLeast(Regularity.LIPSCHITZ)) {
      return natural;
    }
    counter.add(10L * (problem.tape.valuesEnd + problem.tape.gradientsEnd));
    onBox.evaluateGradients();
    Arrays.setAll(centre, i -> Interval.middle(box[2 * i], box[2 * i + 1]));
    int[] variables = problem.gradientVariables[0];
    total.set(0, 0);
    for (int e = 0; e < variables.length; e++) {
      int i = variables[e];
      double lo = onBox.lo(problem.gradientSlots[0][e]);
      double hi = onBox.hi(problem.gradientSlots[0][e]);
      centre[i] = lo >= 0 ? box[2 * i] : hi <= 0 ? box[2 * i + 1] : centre[i];
      WidenedRounding.sub(offset, box[2 * i], box[2 * i + 1], centre[i], centre[i]);
      WidenedRounding.addProduct(total, offset.lo, offset.hi, lo, hi);
    }
    return atCentre.evaluatePoint(centre)
        ? Math.max(natural, addDown(atCentre.lo(root), total.lo))
        : natural;
  }
}

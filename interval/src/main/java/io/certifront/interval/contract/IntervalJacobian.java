package io.certifront.interval.contract;

import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.work.WorkCounter;

/** The functions' ranges and gradients over a whole box, its infeasible points included. */
public final class IntervalJacobian {
  private final CompiledProblem problem;
  private final IntervalEvaluator evaluator;
  private final WorkCounter counter;
  private final EvaluatedBox evaluated;

  public IntervalJacobian(CompiledProblem problem, WorkCounter counter) {
    this.problem = problem;
    this.counter = counter;
    evaluator = IntervalEvaluator.fast(problem.tape);
    evaluated = new EvaluatedBox(problem.variables.length);
  }

  /** As {@link #update}, but it keeps the last enclosures if their box contains this one. */
  public boolean cover(double[] box) {
    return evaluated.contains(box) || update(box);
  }

  /**
   * Evaluates on a box. All that follows then holds on any box within it. Returns false if some
   * function is defined nowhere there.
   */
  public boolean update(double[] box) {
    counter.add(8L * problem.tape.gradientsEnd);
    evaluated.clear();
    if (!evaluator.evaluate(box)) {
      return false;
    }
    evaluator.evaluateGradients();
    evaluated.set(box);
    return true;
  }

  /**
   * Evaluates again for a slice of the last box: its points where a slot's value is in a range.
   * Returns false if some function is defined nowhere there.
   */
  boolean slice(int slot, double lo, double hi) {
    counter.add(8L * problem.tape.gradientsEnd);
    evaluated.clear();
    if (!evaluator.evaluateWhere(slot, lo, hi)) {
      return false;
    }
    evaluator.evaluateGradients();
    return true;
  }

  /** The range of each slot, as {@link IntervalEvaluator#ranges} gives them. */
  double[] ranges() {
    return evaluator.ranges;
  }

  /** The least regularity of any function. */
  public Regularity regularity() {
    return evaluator.regularity();
  }

  /** Whether a function is an inequality that holds strictly on the box, and so around it. */
  public boolean isInactive(int function) {
    return function >= problem.objectives
        && !problem.isEquality(function)
        && evaluator.hi(problem.roots[function]) < 0;
  }

  /** The lower end of the derivative in the function's {@code entry}-th gradient variable. */
  public double lo(int function, int entry) {
    return evaluator.lo(problem.gradientSlots[function][entry]);
  }

  public double hi(int function, int entry) {
    return evaluator.hi(problem.gradientSlots[function][entry]);
  }

  /** Whether the mean value theorem holds for a function, with these gradients. */
  public boolean isContinuous(int function) {
    return problem.hasGradients && regularity(function).atLeast(Regularity.CONTINUOUS);
  }

  /** Whether a function is a constraint that is defined, and holds, on the whole box. */
  public boolean isSatisfied(int function) {
    int root = problem.roots[function];
    return function >= problem.objectives
        && evaluator.lo(root) >= problem.innerMin(function)
        && evaluator.hi(root) <= problem.innerMax(function)
        && regularity(function) != Regularity.PARTIAL;
  }

  private Regularity regularity(int function) {
    return evaluator.regularity(problem.roots[function]);
  }
}

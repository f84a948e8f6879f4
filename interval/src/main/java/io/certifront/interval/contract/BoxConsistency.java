package io.certifront.interval.contract;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.divDown;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.Tape;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/**
 * Box consistency (Benhamou, McAllester and Van Hentenryck 1994). For each function, and each
 * variable that occurs in it more than once, it removes the outer slices that evaluation refutes.
 * An interval Newton step from the new end then goes further.
 */
public final class BoxConsistency implements Contractor {
  /** No slice is thinner than this share of the variable's range. */
  private static final double MIN_SLICE_SHARE = 1.0 / 32;

  /** A function is left out beyond this product of its variables and operations. */
  private static final long MAX_COST = 1_000_000;

  private final CompiledProblem problem;
  private final IntervalJacobian jacobian;
  private final WorkCounter counter;
  private final IntervalEvaluator evaluator;
  private final boolean[][] repeats;
  private final double[] slice;

  public BoxConsistency(CompiledProblem problem, IntervalJacobian jacobian, WorkCounter counter) {
    this.problem = problem;
    this.jacobian = jacobian;
    this.counter = counter;
    evaluator = IntervalEvaluator.fast(problem.tape);
    slice = new double[2 * problem.variables.length];
    repeats = new boolean[problem.functions][];
    int[] occurrences = new int[problem.tape.valuesEnd];
    Arrays.setAll(repeats, f -> findRepeats(f, occurrences));
  }

  @Override
  public boolean contract(Region region) {
    if (!jacobian.cover(region.box)) {
      return false;
    }
    for (int f = 0; f < problem.functions; f++) {
      for (int e = 0; e < repeats[f].length && !jacobian.isSatisfied(f); e++) {
        if (repeats[f][e] && counter.isStopped()) {
          return region.round(problem);
        }
        if (repeats[f][e] && !(shave(region, f, e, 1) && shave(region, f, e, -1))) {
          return false;
        }
      }
    }
    return region.round(problem);
  }

  /** Moves one end of a variable inward, in this direction. */
  private boolean shave(Region region, int f, int entry, int direction) {
    int i = problem.gradientVariables[f][entry];
    int end = direction > 0 ? 2 * i : 2 * i + 1;
    double width = region.width(i);
    if (!(width > 0 && width < POSITIVE_INFINITY)) {
      return true;
    }
    Region.copyVariables(problem.supports[f], region.box, slice);
    if (!(violation(region, f, i, region.box[end], region.box[end]) > 0)) {
      return true;
    }
    for (double share = 0.5; share >= MIN_SLICE_SHARE; share /= 2) {
      double inner =
          Interval.clamp(
              region.box[end] + direction * share * width,
              region.box[2 * i],
              region.box[2 * i + 1]);
      if (violation(region, f, i, region.box[end], inner) > 0) {
        region.box[end] = inner;
      }
    }
    double at = region.box[end];
    double violation = violation(region, f, i, at, at);
    double slope = Interval.magnitude(jacobian.lo(f, entry), jacobian.hi(f, entry));
    double step =
        violation > 0 && slope > 0 && jacobian.isContinuous(f) ? divDown(violation, slope) : 0;
    return direction > 0
        ? region.narrow(i, addDown(at, step), POSITIVE_INFINITY)
        : region.narrow(i, NEGATIVE_INFINITY, subUp(at, step));
  }

  /**
   * A lower bound on how far a function is from its limits while one variable is between two
   * values. It is positive only if that slice holds no member.
   */
  private double violation(Region region, int f, int i, double from, double to) {
    counter.add(10L * problem.supports[f].length);
    slice[2 * i] = Math.min(from, to);
    slice[2 * i + 1] = Math.max(from, to);
    if (!evaluator.evaluate(slice, problem.supports[f])) {
      return Double.MIN_VALUE;
    }
    double lo = evaluator.lo(problem.roots[f]);
    double hi = evaluator.hi(problem.roots[f]);
    double min = region.minValue(problem, f);
    double max = region.maxValue(problem, f);
    return lo > max ? subDown(lo, max) : hi < min ? subDown(min, hi) : 0;
  }

  /** Counts the paths from a function to each of its variables, up to two. */
  private boolean[] findRepeats(int f, int[] occurrences) {
    Tape tape = problem.tape;
    int[] slots = problem.supports[f];
    if ((long) slots.length * problem.gradientVariables[f].length > MAX_COST) {
      return new boolean[0];
    }
    for (int slot : slots) {
      occurrences[slot] = slot == problem.roots[f] ? 1 : 0;
    }
    for (int s = slots.length - 1; s >= 0 && slots[s] >= tape.constantsEnd; s--) {
      int paths = Math.min(2, occurrences[slots[s]]);
      occurrences[tape.lefts[slots[s]]] += paths;
      occurrences[tape.rights[slots[s]]] +=
          tape.rights[slots[s]] == tape.lefts[slots[s]] ? 0 : paths;
    }
    boolean[] repeated = new boolean[problem.gradientVariables[f].length];
    for (int e = 0; e < repeated.length; e++) {
      repeated[e] = occurrences[problem.gradientVariables[f][e]] > 1;
    }
    return repeated;
  }
}

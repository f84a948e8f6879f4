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
  private static final double THINNEST = 1.0 / 32;

  private final CompiledProblem problem;
  private final IntervalJacobian slopes;
  private final WorkCounter meter;
  private final IntervalEvaluator evaluator;
  private final boolean[][] repeats;
  private final double[] slice;

  /** The slopes must be up to date for a box that holds each region given. */
  public BoxConsistency(CompiledProblem problem, IntervalJacobian slopes, WorkCounter meter) {
    this.problem = problem;
    this.slopes = slopes;
    this.meter = meter;
    evaluator = IntervalEvaluator.fast(problem.tape);
    slice = new double[2 * problem.variables.length];
    repeats = new boolean[problem.functions][];
    int[] occurrences = new int[problem.tape.valuesEnd];
    Arrays.setAll(repeats, f -> findRepeats(f, occurrences));
  }

  @Override
  public boolean contract(Region region) {
    for (int f = 0; f < problem.functions && !meter.isStopped(); f++) {
      for (int e = 0; e < repeats[f].length && !slopes.isSatisfied(f); e++) {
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
    System.arraycopy(region.box, 0, slice, 0, slice.length);
    if (!(excess(region, f, i, region.box[end], region.box[end]) > 0)) {
      return true;
    }
    for (double share = 0.5; share >= THINNEST; share /= 2) {
      double inner =
          Interval.clamp(
              region.box[end] + direction * share * width,
              region.box[2 * i],
              region.box[2 * i + 1]);
      if (excess(region, f, i, region.box[end], inner) > 0) {
        region.box[end] = inner;
      }
    }
    double at = region.box[end];
    double excess = excess(region, f, i, at, at);
    double slope = Interval.magnitude(slopes.lo(f, entry), slopes.hi(f, entry));
    double step = excess > 0 && slope > 0 && slopes.isContinuous(f) ? divDown(excess, slope) : 0;
    return direction > 0
        ? region.narrow(i, addDown(at, step), POSITIVE_INFINITY)
        : region.narrow(i, NEGATIVE_INFINITY, subUp(at, step));
  }

  /** At least how far a function is from its limits, with one variable between two values. */
  private double excess(Region region, int f, int i, double from, double to) {
    meter.add(10L * problem.supports[f].length);
    slice[2 * i] = Math.min(from, to);
    slice[2 * i + 1] = Math.max(from, to);
    if (!evaluator.evaluate(slice, problem.supports[f])) {
      return Double.MIN_VALUE;
    }
    double lo = evaluator.lo(problem.roots[f]);
    double hi = evaluator.hi(problem.roots[f]);
    double least = region.least(problem, f);
    double most = region.most(problem, f);
    return lo > most ? subDown(lo, most) : hi < least ? subDown(least, hi) : 0;
  }

  /** Counts the paths from a function to each of its variables, up to two. */
  private boolean[] findRepeats(int f, int[] occurrences) {
    Tape tape = problem.tape;
    int[] slots = problem.supports[f];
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

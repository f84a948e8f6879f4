package io.certifront.interval.contract;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.Tape;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * HC4 in which each subexpression of one repeated argument has its exact range, from a {@link
 * PiecewiseMonotoneRange}.
 */
public final class ExactRanges implements Contractor {
  private static final int MAX_SUBEXPRESSIONS = 200;

  /** The pieces that all the subexpressions may have together. */
  private static final int MAX_PIECES = 20_000;

  private final Hc4 hc4;
  private final WorkCounter counter;
  private final List<PiecewiseMonotoneRange> pieceRanges = new ArrayList<>();
  private final int[] roots;
  private final IntPredicate tighten = this::tighten;
  private final Interval range = new Interval();

  public ExactRanges(CompiledProblem problem, WorkCounter counter) {
    this.counter = counter;
    hc4 = new Hc4(problem, counter);
    IntervalEvaluator whole = IntervalEvaluator.fast(problem.tape);
    List<UnivariateSubexpression> subexpressions =
        whole.evaluate(problem.domain()) ? find(problem.tape, whole.ranges.clone()) : List.of();
    for (UnivariateSubexpression subexpression : subexpressions) {
      double lo = whole.lo(subexpression.argument);
      double hi = whole.hi(subexpression.argument);
      if (hi - lo < POSITIVE_INFINITY && !counter.isStopped()) {
        pieceRanges.add(
            new PiecewiseMonotoneRange(
                subexpression, lo, hi, MAX_PIECES / subexpressions.size(), counter));
      }
    }
    roots = pieceRanges.stream().mapToInt(pieces -> pieces.function.root).toArray();
  }

  @Override
  public boolean contract(Region region) {
    return roots.length == 0 || hc4.contract(region, roots, tighten);
  }

  private boolean tighten(int index) {
    PiecewiseMonotoneRange pieces = pieceRanges.get(index);
    double[] v = hc4.ranges();
    int argument = 2 * pieces.function.argument;
    int root = 2 * roots[index];
    if (pieces.covers(v[argument], v[argument + 1])) {
      counter.add(30 + 4L * pieces.range(v[argument], v[argument + 1], range));
      v[root] = Math.max(v[root], range.lo);
      v[root + 1] = Math.min(v[root + 1], range.hi);
    }
    return v[root] <= v[root + 1];
  }

  /** The largest subexpressions whose last operation joins two uses of one argument, in order. */
  private List<UnivariateSubexpression> find(Tape tape, double[] values) {
    int[] arguments = new int[tape.valuesEnd];
    BitSet joins = new BitSet();
    for (int slot = 0; slot < tape.valuesEnd; slot++) {
      arguments[slot] = slot;
      if (slot >= tape.constantsEnd && UnivariateSubexpression.supports(tape.ops[slot])) {
        int a = tape.isConstant(tape.lefts[slot]) ? tape.rights[slot] : tape.lefts[slot];
        int b = tape.isConstant(tape.rights[slot]) ? a : tape.rights[slot];
        if (arguments[a] == arguments[b] && !tape.isConstant(a)) {
          arguments[slot] = arguments[a];
          joins.set(slot, a != b);
        }
      }
    }
    double[] derivatives = new double[2 * tape.valuesEnd];
    Deque<UnivariateSubexpression> found = new ArrayDeque<>();
    for (int root = joins.length() - 1;
        root >= 0 && found.size() < MAX_SUBEXPRESSIONS && !counter.isStopped();
        root = joins.previousSetBit(root - 1)) {
      BitSet used = new BitSet();
      used.set(root);
      for (int slot = root;
          slot >= tape.constantsEnd && slot > arguments[root];
          slot = used.previousSetBit(slot - 1)) {
        used.set(tape.lefts[slot]);
        used.set(tape.rights[slot]);
      }
      used.clear(0, Math.max(tape.constantsEnd, arguments[root] + 1));
      joins.andNot(used);
      found.push(
          new UnivariateSubexpression(
              tape, arguments[root], used.stream().toArray(), values, derivatives, counter));
    }
    return List.copyOf(found);
  }
}

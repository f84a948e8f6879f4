package io.certifront.interval.separable;

import static io.certifront.core.arithmetic.Rounding.addUp;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.expression.Differentiator;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.Tape;
import io.certifront.core.tape.TapeCompiler;
import io.certifront.core.work.StopSignal;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** Encloses one block's part of each row, and its slope in the block's continuous variable. */
final class BlockEvaluator {
  private record Entry(int row, Interval coefficient) {}

  /** For the coupling rows, and then for the local ones. */
  final Interval[] values;

  final Interval[] slopes;

  private final SeparableForm form;
  private final WorkCounter counter;
  private final List<Entry> entries = new ArrayList<>();
  private final BitSet ownLocalRows = new BitSet();
  private final Tape tape;
  private final IntervalEvaluator evaluator;
  private final int[] valueSlots;
  private final int[] slopeSlots;
  private final Interval r = new Interval();

  /** The continuous variable is -1 if the block has none. */
  BlockEvaluator(SeparableForm form, int[] block, int continuous, WorkCounter counter) {
    this.form = form;
    this.counter = counter;
    List<SeparableRow> rows = Stream.concat(form.rows.stream(), form.localRows.stream()).toList();
    List<Integer> terms = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      for (SeparableRow.Term term : rows.get(row).terms) {
        if (form.isIn(term, block)) {
          entries.add(new Entry(row, term.coefficient()));
          terms.add(term.node());
          ownLocalRows.set(row, row >= form.rows.size());
        }
      }
    }
    ExpressionGraph graph = form.graph.copy();
    int[] nodes = terms.stream().mapToInt(Integer::intValue).toArray();
    int[] derivatives = new int[nodes.length];
    Arrays.fill(derivatives, new ExpressionBuilder(graph).number(0));
    Differentiator differentiator = new Differentiator(graph, StopSignal.NEVER);
    for (int k = 0; k < nodes.length; k++) {
      int term = k;
      differentiator.gradient(
          nodes[k], (i, node) -> derivatives[term] = i == continuous ? node : derivatives[term]);
    }
    TapeCompiler compiler = new TapeCompiler(graph, form.problem.variables.length);
    tape = compiler.compile(nodes, derivatives, new int[0]);
    evaluator = IntervalEvaluator.fast(tape);
    valueSlots = compiler.slots(nodes);
    slopeSlots = compiler.slots(derivatives);
    values = Stream.generate(Interval::new).limit(rows.size()).toArray(Interval[]::new);
    slopes = Stream.generate(Interval::new).limit(rows.size()).toArray(Interval[]::new);
  }

  /** Encloses the values on a box. Returns false if some term is defined nowhere in it. */
  boolean evaluate(double[] box) {
    counter.add(30L * (tape.valuesEnd - tape.variables) + tape.variables);
    boolean defined = evaluator.evaluate(box);
    addUp(valueSlots, values);
    return defined;
  }

  /** Encloses the slopes on the last box. Returns false unless the terms are Lipschitz there. */
  boolean evaluateSlopes() {
    counter.add(30L * (tape.size() - tape.valuesEnd));
    evaluator.evaluateGradients();
    addUp(slopeSlots, slopes);
    return evaluator.regularity().atLeast(Regularity.LIPSCHITZ);
  }

  /** Whether the block's own constraints may hold somewhere in the last box. */
  boolean mayBeFeasible() {
    for (int k = ownLocalRows.nextSetBit(0); k >= 0; k = ownLocalRows.nextSetBit(k + 1)) {
      SeparableRow row = form.localRows.get(k - form.rows.size());
      if (values[k].lo > row.maxSum(form.problem.outerMax(row.function))) {
        return false;
      }
    }
    return true;
  }

  private void addUp(int[] slots, Interval[] sums) {
    for (Interval sum : sums) {
      sum.set(0, 0);
    }
    for (int k = 0; k < slots.length; k++) {
      Interval coefficient = entries.get(k).coefficient();
      Interval sum = sums[entries.get(k).row()];
      DirectedRounding.mul(
          r, coefficient.lo, coefficient.hi, evaluator.lo(slots[k]), evaluator.hi(slots[k]));
      DirectedRounding.add(sum, sum.lo, sum.hi, r.lo, r.hi);
    }
  }
}

package io.certifront.core.certify;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.expression.Jump;
import io.certifront.core.expression.Op;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.RationalEvaluator;
import io.certifront.core.tape.Tape;
import io.certifront.core.tape.TapeCompiler;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Encloses a problem's objectives and then its constraints, as they were written, on the part of a
 * small box that is within the bounds. An instance belongs to one thread.
 */
public final class WrittenFunctions {
  private final Model model;
  private final Tape tape;
  private final int[] slots;
  private final IntervalEvaluator evaluator;
  private final RationalEvaluator rationals;

  public WrittenFunctions(Model model) {
    this.model = model;
    int[] nodes =
        IntStream.concat(
                model.objectives().stream().mapToInt(MinimizedObjective::node),
                model.constraints().stream().mapToInt(Constraint::node))
            .toArray();
    TapeCompiler compiler = new TapeCompiler(model.graph(), model.variables().size());
    tape = compiler.compile(nodes, new int[0], new int[0]);
    slots = compiler.slots(nodes);
    evaluator = IntervalEvaluator.exact(tape);
    rationals = new RationalEvaluator(tape);
  }

  public int size() {
    return slots.length;
  }

  public String name(int function) {
    int objectives = model.objectives().size();
    return function < objectives
        ? model.objectives().get(function).objective().name()
        : model.constraints().get(function - objectives).name();
  }

  /** Returns false if some function is defined nowhere in the box. */
  public boolean evaluate(double[] box) {
    return evaluator.evaluate(box) && (isContinuous() || refine(box));
  }

  /** Encloses the values on the last box again, with exact fractions where they give one. */
  public boolean refine(double[] box) {
    return evaluator.refineWithRationals(
        rationals,
        i ->
            box[2 * i] == box[2 * i + 1]
                ? Rational.exactly(box[2 * i])
                : model.variables().get(i).fixed());
  }

  /** Whether every function is defined on all of the last box. */
  public boolean isDefined() {
    return evaluator.regularity() != Regularity.PARTIAL;
  }

  public double lo(int function) {
    return evaluator.lo(slots[function]);
  }

  public double hi(int function) {
    return evaluator.hi(slots[function]);
  }

  /** The functions that hold a step or a floor with more than one value on the last box. */
  BitSet jumping() {
    BitSet jumps = new BitSet();
    for (int slot = tape.constantsEnd; slot < tape.valuesEnd; slot++) {
      boolean isJump = tape.op(slot) == Op.APPLY && tape.function(slot) instanceof Jump;
      jumps.set(
          slot,
          isJump
              ? evaluator.lo(slot) < evaluator.hi(slot)
              : jumps.get(tape.left(slot)) || jumps.get(tape.right(slot)));
    }
    BitSet functions = new BitSet();
    for (int f = 0; f < slots.length; f++) {
      functions.set(f, jumps.get(slots[f]));
    }
    return functions;
  }

  private boolean isContinuous() {
    return evaluator.regularity().atLeast(Regularity.CONTINUOUS);
  }
}

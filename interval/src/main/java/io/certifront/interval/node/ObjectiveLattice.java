package io.certifront.interval.node;

import static io.certifront.core.arithmetic.Rounding.divUp;
import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.Tape;

/** Knows which objectives take only the multiples of some whole number. */
public final class ObjectiveLattice {
  /** Larger steps and values are not tracked, so that all arithmetic here is exact. */
  private static final long MAX_STEP = 1L << 30;

  private static final double MAX_VALUE = 0x1p50;

  /** The step of each objective; 0 if it has none. */
  private final long[] steps;

  private final boolean empty;

  public ObjectiveLattice(CompiledProblem problem) {
    Tape tape = problem.tape;
    long[] slotSteps = new long[problem.objectives == 1 ? 0 : tape.valuesEnd];
    for (int slot = 0; slot < slotSteps.length; slot++) {
      long step =
          slot < tape.variables
              ? (problem.variables[slot].integer() ? 1 : 0)
              : stepOf(tape, slot, slotSteps);
      slotSteps[slot] = step <= MAX_STEP ? step : 1;
    }
    steps = new long[problem.objectives];
    boolean none = true;
    for (int f = 0; f < steps.length && slotSteps.length > 0; f++) {
      steps[f] = slotSteps[problem.roots[f]];
      none &= steps[f] == 0;
    }
    empty = none;
  }

  /** Whether no objective has a step. */
  boolean isEmpty() {
    return empty;
  }

  /** At least any value of an objective that is strictly below a limit. */
  double maxBelow(int objective, double limit) {
    long step = steps[objective];
    return step > 0 && Math.abs(limit) < MAX_VALUE
        ? (Math.ceil(divUp(limit, (double) step)) - 1) * step
        : limit;
  }

  private static long stepOf(Tape tape, int slot, long[] known) {
    if (tape.isConstant(slot)) {
      Interval value = requireNonNull(tape.enclosure(slot));
      boolean whole = value.lo == value.hi && value.lo == Math.rint(value.lo);
      return whole && Math.abs(value.lo) < MAX_VALUE ? Math.max(1, (long) Math.abs(value.lo)) : 0;
    }
    long left = known[tape.lefts[slot]];
    long right = known[tape.rights[slot]];
    return switch (tape.ops[slot]) {
      case ADD, SUB, MIN, MAX -> left == 0 || right == 0 ? 0 : gcd(left, right);
      case MUL -> left * right;
      case SQR -> left * left;
      case NEG -> left;
      case APPLY -> tape.function(slot) == BuiltinFunction.ABS ? left : 0;
      default -> 0;
    };
  }

  private static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}

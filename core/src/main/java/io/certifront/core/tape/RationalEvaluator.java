package io.certifront.core.tape;

import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.Op;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs a tape in exact fractions, to decide what intervals cannot: that 0.1 * 3 is 0.3. */
public final class RationalEvaluator {
  private final Tape tape;
  private final @Nullable Rational[] values;

  public RationalEvaluator(Tape tape) {
    this.tape = tape;
    values = Arrays.copyOf(tape.rationals, tape.valuesEnd);
  }

  /**
   * The exact value of an expression; null where it is undefined, irrational or too large.
   *
   * @param support the slots that it uses, in increasing order, its own the last
   * @param variables each variable's exact value, or null where that is not known
   */
  public @Nullable Rational evaluate(int[] support, IntFunction<@Nullable Rational> variables) {
    Rational value = null;
    for (int slot : support) {
      value = evaluateSlot(slot, variables);
      if (value == null) {
        return null;
      }
    }
    return value;
  }

  /** The exact value of one slot, after those of its operands; null likewise. */
  @Nullable Rational evaluateSlot(int slot, IntFunction<@Nullable Rational> variables) {
    Rational value =
        slot < tape.variables
            ? variables.apply(slot)
            : slot < tape.constantsEnd ? values[slot] : operate(slot);
    values[slot] = value != null && value.isSmall() ? value : null;
    return values[slot];
  }

  private @Nullable Rational operate(int slot) {
    Rational a = values[tape.lefts[slot]];
    Rational b = values[tape.rights[slot]];
    if (a == null || b == null) {
      return null;
    }
    return tape.ops[slot] == Op.APPLY ? tape.function(slot).exact(a) : tape.ops[slot].exact(a, b);
  }
}

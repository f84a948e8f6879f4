package io.certifront.interval.linear;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.RealPower;
import io.certifront.core.expression.UnaryFunction;
import io.certifront.core.tape.Tape;

/** Reads an operation as {@code |left|^a |right|^b}, which is its size wherever it is defined. */
final class Exponents {
  private Exponents() {}

  /** Encloses a. Returns false if the operation has no such form. */
  static boolean ofLeft(Tape tape, int slot, Interval out) {
    Op op = tape.ops[slot];
    UnaryFunction function = op == Op.APPLY ? tape.function(slot) : null;
    if (op == Op.MUL || op == Op.DIV || op == Op.NEG) {
      out.set(1, 1);
    } else if (op == Op.SQR) {
      out.set(2, 2);
    } else if (function == BuiltinFunction.SQRT) {
      out.set(0.5, 0.5);
    } else if (function instanceof IntegerPower power && power.n() != 0) {
      out.set(power.n(), power.n());
    } else if (function instanceof RealPower power) {
      out.set(power.exponentLo(), power.exponentHi());
    } else {
      return false;
    }
    return true;
  }

  static int ofRight(Tape tape, int slot) {
    return tape.ops[slot] == Op.MUL ? 1 : tape.ops[slot] == Op.DIV ? -1 : 0;
  }
}

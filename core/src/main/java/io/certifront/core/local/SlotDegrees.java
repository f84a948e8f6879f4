package io.certifront.core.local;

import io.certifront.core.expression.EqualForms;
import io.certifront.core.expression.Op;
import io.certifront.core.tape.Tape;

/** Says which slots of a tape are constant or affine, once some variables are fixed. */
final class SlotDegrees {
  private static final byte CONSTANT = 0;
  private static final byte AFFINE = 1;
  private static final byte NONLINEAR = 2;

  private final Tape tape;
  private final byte[] degrees;

  SlotDegrees(Tape tape) {
    this.tape = tape;
    degrees = new byte[tape.valuesEnd];
  }

  /** The values are those of the slots at some point within the bounds. */
  void update(double[] lower, double[] upper, double[] values) {
    for (int i = 0; i < tape.variables; i++) {
      degrees[i] = lower[i] < upper[i] ? AFFINE : CONSTANT;
    }
    for (int slot = tape.constantsEnd; slot < tape.valuesEnd; slot++) {
      int left = tape.lefts[slot];
      int right = tape.rights[slot];
      Op op = tape.ops[slot];
      byte larger = (byte) Math.max(degrees[left], degrees[right]);
      if (larger == CONSTANT || op == Op.ADD || op == Op.SUB || op == Op.NEG) {
        degrees[slot] = larger;
      } else if (op == Op.APPLY && tape.function(slot) == EqualForms.IDENTITY) {
        degrees[slot] = degrees[left];
      } else if (isConstant(left) && values[left] == 0 && (op == Op.MUL || op == Op.DIV)) {
        degrees[slot] = CONSTANT;
      } else if (op == Op.MUL && isConstant(right)) {
        degrees[slot] = values[right] == 0 ? CONSTANT : larger;
      } else {
        boolean scaled = op == Op.MUL ? isConstant(left) : op == Op.DIV && isConstant(right);
        degrees[slot] = scaled ? larger : NONLINEAR;
      }
    }
  }

  boolean isConstant(int slot) {
    return degrees[slot] == CONSTANT;
  }

  /** Constants are affine too. */
  boolean isAffine(int slot) {
    return degrees[slot] != NONLINEAR;
  }
}

package io.certifront.interval.linear;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.UnaryFunction;
import io.certifront.core.tape.Tape;

/**
 * Where a function is estimated: the range of each slot on a region, and its value at an anchor.
 */
final class LinearizationPoint {
  final Tape tape;

  /** About the value of each slot at the anchor, which need not be a member of the region. */
  final double[] anchor;

  private final double[] ranges;

  LinearizationPoint(Tape tape, double[] ranges, double[] anchor) {
    this.tape = tape;
    this.ranges = ranges;
    this.anchor = anchor;
  }

  double lo(int slot) {
    return ranges[2 * slot];
  }

  double hi(int slot) {
    return ranges[2 * slot + 1];
  }

  double magnitude(int slot) {
    return Interval.magnitude(lo(slot), hi(slot));
  }

  double mignitude(int slot) {
    return Interval.mignitude(lo(slot), hi(slot));
  }

  /** 1 if a slot is never negative, -1 if it is never positive, and otherwise 0. */
  int sign(int slot) {
    return lo(slot) >= 0 ? 1 : hi(slot) <= 0 ? -1 : 0;
  }

  /** The value in a slot's range that is nearest to the anchor's. */
  double at(int slot) {
    return Interval.clamp(anchor[slot], lo(slot), hi(slot));
  }

  boolean applies(int slot, UnaryFunction function) {
    return tape.ops[slot] == Op.APPLY && tape.function(slot).equals(function);
  }

  /** Whether a slot is a constant times its right operand. */
  boolean isMultiple(int slot) {
    return tape.ops[slot] == Op.MUL && tape.isConstant(tape.lefts[slot]);
  }
}

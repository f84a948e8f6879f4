package io.certifront.interval.contract;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.expression.Op;
import io.certifront.core.tape.Tape;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;

/**
 * A subexpression that depends on the variables through one slot alone, as a function of that slot.
 */
final class UnivariateSubexpression {
  /** After an evaluation: the ranges of the value, and of the derivative. */
  final Interval value = new Interval();

  final Interval slope = new Interval();
  final int argument;
  final int root;

  private final Tape tape;
  private final int[] slots;
  private final double[] v;
  private final double[] d;
  private final WorkCounter meter;

  /**
   * @param slots its operations, in order; each is one that it {@link #supports}
   * @param values room for the ranges of all slots, with the constants' in place
   * @param slopes room for their derivatives, with zero for the constants
   */
  UnivariateSubexpression(
      Tape tape, int argument, int[] slots, double[] values, double[] slopes, WorkCounter meter) {
    this.tape = tape;
    this.argument = argument;
    this.slots = slots;
    this.meter = meter;
    root = slots[slots.length - 1];
    v = values;
    d = slopes;
  }

  static boolean supports(Op op) {
    return op == Op.ADD
        || op == Op.SUB
        || op == Op.NEG
        || op == Op.MUL
        || op == Op.DIV
        || op == Op.SQR
        || op == Op.APPLY;
  }

  /**
   * Returns whether the mean value theorem holds there. The value is empty where it is defined
   * nowhere.
   */
  boolean evaluate(double lo, double hi) {
    return evaluate(lo, hi, true);
  }

  /** Encloses the value alone. */
  void evaluateAt(double point) {
    evaluate(point, point, false);
  }

  private boolean evaluate(double lo, double hi, boolean withSlope) {
    meter.add((withSlope ? 30L : 15L) * slots.length);
    v[2 * argument] = lo;
    v[2 * argument + 1] = hi;
    Arrays.fill(d, 2 * argument, 2 * argument + 2, 1);
    boolean continuous = withSlope;
    for (int slot : slots) {
      int a = 2 * tape.lefts[slot];
      int b = 2 * tape.rights[slot];
      Op op = tape.ops[slot];
      Regularity regularity;
      if (op == Op.APPLY) {
        tape.function(slot).range(value, v[a], v[a + 1]);
        regularity = tape.function(slot).regularity(v[a], v[a + 1]);
      } else {
        op.range(value, v[a], v[a + 1], v[b], v[b + 1]);
        regularity = op.regularity(v[a], v[a + 1], v[b], v[b + 1]);
      }
      if (value.isEmpty()) {
        return false;
      }
      continuous &= regularity.atLeast(Regularity.CONTINUOUS);
      v[2 * slot] = value.lo;
      v[2 * slot + 1] = value.hi;
      if (continuous) {
        differentiate(slot, a, b);
        continuous = !slope.isEmpty();
        d[2 * slot] = slope.lo;
        d[2 * slot + 1] = slope.hi;
      }
    }
    return continuous;
  }

  private void differentiate(int slot, int a, int b) {
    switch (tape.ops[slot]) {
      case ADD -> WidenedRounding.add(slope, d[a], d[a + 1], d[b], d[b + 1]);
      case SUB -> WidenedRounding.sub(slope, d[a], d[a + 1], d[b], d[b + 1]);
      case NEG -> slope.set(-d[a + 1], -d[a]);
      case MUL -> {
        WidenedRounding.mul(slope, d[a], d[a + 1], v[b], v[b + 1]);
        WidenedRounding.addProduct(slope, v[a], v[a + 1], d[b], d[b + 1]);
      }
      case DIV -> {
        slope.set(d[a], d[a + 1]);
        WidenedRounding.addProduct(slope, -value.hi, -value.lo, d[b], d[b + 1]);
        WidenedRounding.div(slope, slope.lo, slope.hi, v[b], v[b + 1]);
      }
      case SQR -> {
        WidenedRounding.add(slope, v[a], v[a + 1], v[a], v[a + 1]);
        WidenedRounding.mul(slope, slope.lo, slope.hi, d[a], d[a + 1]);
      }
      default -> {
        tape.function(slot).derivative(slope, v[a], v[a + 1]);
        WidenedRounding.mul(slope, slope.lo, slope.hi, d[a], d[a + 1]);
      }
    }
  }
}

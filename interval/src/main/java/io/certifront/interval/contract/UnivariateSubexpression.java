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

  final Interval derivative = new Interval();
  final int argument;
  final int root;

  private final Tape tape;
  private final int[] slots;
  private final double[] v;
  private final double[] d;
  private final WorkCounter counter;

  /**
   * @param slots its operations, in order; each is one that it {@link #supports}
   * @param values room for the ranges of all slots, with the constants' in place
   * @param derivatives room for their derivatives, with zero for the constants
   */
  UnivariateSubexpression(
      Tape tape,
      int argument,
      int[] slots,
      double[] values,
      double[] derivatives,
      WorkCounter counter) {
    this.tape = tape;
    this.argument = argument;
    this.slots = slots;
    this.counter = counter;
    root = slots[slots.length - 1];
    v = values;
    d = derivatives;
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

  private boolean evaluate(double lo, double hi, boolean withDerivative) {
    counter.add((withDerivative ? 30L : 15L) * slots.length);
    v[2 * argument] = lo;
    v[2 * argument + 1] = hi;
    Arrays.fill(d, 2 * argument, 2 * argument + 2, 1);
    boolean continuous = withDerivative;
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
        continuous = !derivative.isEmpty();
        d[2 * slot] = derivative.lo;
        d[2 * slot + 1] = derivative.hi;
      }
    }
    return continuous;
  }

  private void differentiate(int slot, int a, int b) {
    switch (tape.ops[slot]) {
      case ADD -> WidenedRounding.add(derivative, d[a], d[a + 1], d[b], d[b + 1]);
      case SUB -> WidenedRounding.sub(derivative, d[a], d[a + 1], d[b], d[b + 1]);
      case NEG -> derivative.set(-d[a + 1], -d[a]);
      case MUL -> {
        WidenedRounding.mul(derivative, d[a], d[a + 1], v[b], v[b + 1]);
        WidenedRounding.addProduct(derivative, v[a], v[a + 1], d[b], d[b + 1]);
      }
      case DIV -> {
        derivative.set(d[a], d[a + 1]);
        WidenedRounding.addProduct(derivative, -value.hi, -value.lo, d[b], d[b + 1]);
        WidenedRounding.div(derivative, derivative.lo, derivative.hi, v[b], v[b + 1]);
      }
      case SQR -> {
        WidenedRounding.add(derivative, v[a], v[a + 1], v[a], v[a + 1]);
        WidenedRounding.mul(derivative, derivative.lo, derivative.hi, d[a], d[a + 1]);
      }
      default -> {
        tape.function(slot).derivative(derivative, v[a], v[a + 1]);
        WidenedRounding.mul(derivative, derivative.lo, derivative.hi, d[a], d[a + 1]);
      }
    }
  }
}

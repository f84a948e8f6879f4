package io.certifront.interval.contract;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.ReverseOperations;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.expression.Op;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.Tape;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The two sweeps of HC4 over a tape: ranges go forward, and limits that are put on them come back.
 */
final class Hc4Sweeps {
  final IntervalEvaluator evaluator;

  private final Tape tape;
  private final double[] v;
  private final boolean[] narrowed;
  private final Interval x = new Interval();

  Hc4Sweeps(Tape tape) {
    this.tape = tape;
    evaluator = IntervalEvaluator.fast(tape);
    v = evaluator.ranges;
    narrowed = new boolean[tape.gradientsEnd];
  }

  /** Encloses the values. Returns false if some function is defined nowhere in the box. */
  boolean start(double[] box) {
    Arrays.fill(narrowed, false);
    return evaluator.evaluate(box);
  }

  /** As {@link #start(double[])}, with pauses in which ranges may be narrowed. */
  boolean start(double[] box, int[] stops, IntPredicate pause) {
    Arrays.fill(narrowed, false);
    return evaluator.evaluate(box, stops, pause);
  }

  /** As {@link #start(double[])}, for the slots of one function. */
  boolean start(double[] box, int[] slots) {
    for (int slot : slots) {
      narrowed[slot] = false;
    }
    return evaluator.evaluate(box, slots);
  }

  /** Takes the limits on the slots before this one back to the variables. */
  boolean sweepBack(int end) {
    for (int slot = end - 1; slot >= tape.constantsEnd; slot--) {
      if (isInformative(slot) && !project(slot)) {
        return false;
      }
    }
    return true;
  }

  boolean sweepBack(int[] slots) {
    for (int s = slots.length - 1; s >= 0 && slots[s] >= tape.constantsEnd; s--) {
      if (isInformative(slots[s]) && !project(slots[s])) {
        return false;
      }
    }
    return true;
  }

  /** Narrows a region's variables to their ranges here. */
  boolean narrow(Region region) {
    for (int i = 0; i < tape.variables; i++) {
      if (!region.narrow(i, v[2 * i], v[2 * i + 1])) {
        return false;
      }
    }
    return true;
  }

  /** An operation that is undefined in places narrows its operand to its domain. */
  private boolean isInformative(int slot) {
    return narrowed[slot]
        || (slot < tape.valuesEnd && evaluator.ownRegularity(slot) == Regularity.PARTIAL);
  }

  private boolean project(int slot) {
    int a = tape.lefts[slot];
    int b = tape.rights[slot];
    double lo = v[2 * slot];
    double hi = v[2 * slot + 1];
    Op op = tape.ops[slot];
    if (!tape.isConstant(a)) {
      x.set(v[2 * a], v[2 * a + 1]);
      projectLeft(slot, v[2 * b], v[2 * b + 1], lo, hi);
      if (!meet(a, x.lo, x.hi)) {
        return false;
      }
    }
    if (tape.isConstant(b) || op == Op.NEG || op == Op.SQR || op == Op.APPLY) {
      return true;
    }
    x.set(v[2 * b], v[2 * b + 1]);
    projectRight(op, v[2 * a], v[2 * a + 1], lo, hi);
    return meet(b, x.lo, x.hi);
  }

  /** Sums are undone exactly, so that sqrt(x - 0.25) leaves a box on which it is defined. */
  private void projectLeft(int slot, double bl, double bh, double lo, double hi) {
    switch (tape.ops[slot]) {
      case ADD -> DirectedRounding.sub(x, lo, hi, bl, bh);
      case SUB -> DirectedRounding.add(x, lo, hi, bl, bh);
      case MUL -> ReverseOperations.mul(x, bl, bh, lo, hi);
      case DIV -> WidenedRounding.mul(x, lo, hi, bl, bh);
      case NEG -> x.set(-hi, -lo);
      case SQR -> ReverseOperations.square(x, lo, hi);
      case APPLY -> tape.function(slot).narrow(x, lo, hi);
      case POW -> ReverseOperations.base(x, bl, bh, lo, hi);
      case ATAN2 -> ReverseOperations.ordinate(x, bl, bh, lo, hi);
      case MIN -> ReverseOperations.min(x, bl, lo, hi);
      case MAX -> ReverseOperations.max(x, bh, lo, hi);
      case CONSTANT, VARIABLE -> {}
    }
  }

  private void projectRight(Op op, double al, double ah, double lo, double hi) {
    switch (op) {
      case ADD -> DirectedRounding.sub(x, lo, hi, al, ah);
      case SUB -> DirectedRounding.sub(x, al, ah, lo, hi);
      case MUL -> ReverseOperations.mul(x, al, ah, lo, hi);
      case DIV -> ReverseOperations.mul(x, lo, hi, al, ah);
      case POW -> ReverseOperations.exponent(x, al, ah, lo, hi);
      case ATAN2 -> ReverseOperations.abscissa(x, al, ah, lo, hi);
      case MIN -> ReverseOperations.min(x, al, lo, hi);
      case MAX -> ReverseOperations.max(x, ah, lo, hi);
      default -> {}
    }
  }

  /** Narrows a slot. Returns false if nothing is left. */
  boolean meet(int slot, double lo, double hi) {
    if (lo > hi || lo > v[2 * slot + 1] || hi < v[2 * slot]) {
      return false;
    }
    // A constant's range outlives this box, so it is only ever tested.
    if (!tape.isConstant(slot)) {
      if (lo > v[2 * slot]) {
        v[2 * slot] = lo;
        narrowed[slot] = true;
      }
      if (hi < v[2 * slot + 1]) {
        v[2 * slot + 1] = hi;
        narrowed[slot] = true;
      }
    }
    return true;
  }
}

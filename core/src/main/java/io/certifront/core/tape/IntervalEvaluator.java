package io.certifront.core.tape;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.WidenedRounding;
import io.certifront.core.expression.EqualForms;
import io.certifront.core.expression.IntegerPower;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.UnaryFunction;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Runs a tape on a box, and says of each slot how regular it is on the whole box. */
public final class IntervalEvaluator {
  /** Slot s ranges from {@code ranges[2s]} to {@code ranges[2s + 1]}. */
  public final double[] ranges;

  private final Tape tape;
  private final boolean exact;
  private final Interval result = new Interval();
  private final Regularity[] own;
  private final Regularity[] inherited;
  private int firstIrregular;
  private boolean inheritedIsKnown;

  private IntervalEvaluator(Tape tape, boolean exact) {
    this.tape = tape;
    this.exact = exact;
    ranges = Arrays.copyOf(tape.constants, 2 * tape.size());
    own = new Regularity[tape.valuesEnd];
    Arrays.fill(own, Regularity.SMOOTH);
    inherited = own.clone();
  }

  /** With directed rounding: for certifying points, where one ulp can decide. */
  public static IntervalEvaluator exact(Tape tape) {
    return new IntervalEvaluator(tape, true);
  }

  /** With results widened by an ulp or two, which is quicker. */
  public static IntervalEvaluator fast(Tape tape) {
    return new IntervalEvaluator(tape, false);
  }

  public double lo(int slot) {
    return ranges[2 * slot];
  }

  public double hi(int slot) {
    return ranges[2 * slot + 1];
  }

  public double middle(int slot) {
    return Interval.middle(ranges[2 * slot], ranges[2 * slot + 1]);
  }

  /** Encloses the values. Returns false if some function is defined nowhere in the box. */
  public boolean evaluate(double[] box) {
    System.arraycopy(box, 0, ranges, 0, 2 * tape.variables);
    return evaluate();
  }

  /**
   * Encloses the values, and pauses after each of some slots so that its range can be narrowed.
   *
   * @param pause takes the index of the stop, and returns false if nothing is left
   */
  public boolean evaluate(double[] box, int[] stops, IntPredicate pause) {
    System.arraycopy(box, 0, ranges, 0, 2 * tape.variables);
    firstIrregular = tape.valuesEnd;
    inheritedIsKnown = false;
    int from = tape.constantsEnd;
    for (int s = 0; s < stops.length; from = stops[s++] + 1) {
      if (!run(from, stops[s] + 1) || !pause.test(s)) {
        return false;
      }
    }
    return run(from, tape.valuesEnd);
  }

  /** Encloses only these slots, which are in order and hold all their own operands. */
  public boolean evaluate(double[] box, int[] slots) {
    firstIrregular = tape.valuesEnd;
    inheritedIsKnown = false;
    for (int slot : slots) {
      if (slot < tape.variables) {
        ranges[2 * slot] = box[2 * slot];
        ranges[2 * slot + 1] = box[2 * slot + 1];
      } else if (slot >= tape.constantsEnd && !run(slot, slot + 1)) {
        return false;
      }
    }
    return true;
  }

  /** Encloses the values again, for those points of the last box where a slot is in a range. */
  public boolean evaluateWhere(int slot, double lo, double hi) {
    ranges[2 * slot] = lo;
    ranges[2 * slot + 1] = hi;
    inheritedIsKnown = false;
    return run(slot + 1, tape.valuesEnd);
  }

  public boolean evaluatePoint(double[] x) {
    for (int i = 0; i < tape.variables; i++) {
      ranges[2 * i] = x[i];
      ranges[2 * i + 1] = x[i];
    }
    return evaluate();
  }

  /**
   * Encloses the values again, on the same box, taking each from exact fractions where they give
   * one. Rounding alone then cannot push 1 - x/10 at x = 10 over the edge of a domain.
   *
   * @param variables each variable's exact value, or null where it ranges over the box
   */
  public boolean refineWithRationals(
      RationalEvaluator rationals, IntFunction<@Nullable Rational> variables) {
    firstIrregular = tape.valuesEnd;
    inheritedIsKnown = false;
    for (int slot = 0; slot < tape.valuesEnd; slot++) {
      if (slot >= tape.constantsEnd && !run(slot, slot + 1)) {
        return false;
      }
      Rational value = rationals.evaluateSlot(slot, variables);
      if (value != null) {
        Interval enclosure = value.enclosure();
        ranges[2 * slot] = enclosure.lo;
        ranges[2 * slot + 1] = enclosure.hi;
      }
    }
    return true;
  }

  /** Encloses the gradients, after the values. */
  public void evaluateGradients() {
    run(tape.valuesEnd, tape.gradientsEnd);
  }

  /** Encloses the Hessians, after the gradients. They hold only for smooth functions. */
  public void evaluateHessians() {
    run(tape.gradientsEnd, tape.size());
  }

  /** The regularity of a slot's own operation, on the ranges of its operands. */
  public Regularity ownRegularity(int slot) {
    return own[slot];
  }

  /** The regularity of the whole expression in a slot. */
  public Regularity regularity(int slot) {
    if (slot < firstIrregular) {
      return Regularity.SMOOTH;
    }
    if (!inheritedIsKnown) {
      for (int s = tape.constantsEnd; s < tape.valuesEnd; s++) {
        inherited[s] = own[s].and(inherited[tape.lefts[s]]).and(inherited[tape.rights[s]]);
      }
      inheritedIsKnown = true;
    }
    return inherited[slot];
  }

  /** The least regularity of any function. */
  public Regularity regularity() {
    Regularity minimum = Regularity.SMOOTH;
    for (int slot = firstIrregular; slot < tape.valuesEnd; slot++) {
      minimum = minimum.and(own[slot]);
    }
    return minimum;
  }

  private boolean evaluate() {
    firstIrregular = tape.valuesEnd;
    inheritedIsKnown = false;
    return run(tape.constantsEnd, tape.valuesEnd);
  }

  private boolean run(int from, int to) {
    double[] v = ranges;
    Op[] ops = tape.ops;
    int[] lefts = tape.lefts;
    int[] rights = tape.rights;
    Interval out = result;
    // No ulp of a second derivative decides anything.
    boolean fast = !exact || from >= tape.gradientsEnd;
    for (int slot = from; slot < to; slot++) {
      int a = 2 * lefts[slot];
      int b = 2 * rights[slot];
      double al = v[a];
      double ah = v[a + 1];
      double bl = v[b];
      double bh = v[b + 1];
      Op op = ops[slot];
      if (op == Op.MUL && fast) {
        WidenedRounding.mul(out, al, ah, bl, bh);
      } else if (op == Op.ADD && fast) {
        WidenedRounding.add(out, al, ah, bl, bh);
      } else if (op == Op.SUB && fast) {
        WidenedRounding.add(out, al, ah, -bh, -bl);
      } else if (op == Op.SQR && fast) {
        WidenedRounding.sqr(out, al, ah);
      } else if (op == Op.NEG) {
        out.set(-ah, -al);
      } else if (!runOther(slot, fast, al, ah, bl, bh)) {
        return false;
      }
      v[2 * slot] = out.lo;
      v[2 * slot + 1] = out.hi;
    }
    return true;
  }

  private boolean runOther(int slot, boolean fast, double al, double ah, double bl, double bh) {
    Op op = tape.ops[slot];
    if (op == Op.APPLY) {
      UnaryFunction function = tape.function(slot);
      if (fast && function instanceof IntegerPower power) {
        WidenedRounding.power(result, al, ah, power.n());
      } else {
        function.range(result, al, ah);
        if (function == EqualForms.IDENTITY) {
          result.intersect(bl, bh);
        }
      }
    } else if (op == Op.DIV && fast && slot >= tape.valuesEnd) {
      // A quotient among the values stays exact, so that sqrt(1 - x/10) is defined at 10.
      WidenedRounding.div(result, al, ah, bl, bh);
    } else {
      op.range(result, al, ah, bl, bh);
    }
    if (slot >= tape.valuesEnd) {
      // A derivative that exists nowhere, as that of sqrt on [0, 0], bounds nothing.
      if (result.isEmpty()) {
        result.setEntire();
      }
      return true;
    }
    Regularity regularity =
        op == Op.APPLY ? tape.function(slot).regularity(al, ah) : op.regularity(al, ah, bl, bh);
    if (own[slot] != regularity) {
      own[slot] = regularity;
    }
    if (regularity != Regularity.SMOOTH && slot < firstIrregular) {
      firstIrregular = slot;
    }
    return !result.isEmpty();
  }
}

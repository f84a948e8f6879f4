package io.certifront.core.tape;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.Op;

/** Runs a tape in plain floating point. Its values only ever suggest; they prove nothing. */
public final class PointEvaluator {
  /** The value of each slot. */
  public final double[] values;

  private final Tape tape;

  public PointEvaluator(Tape tape) {
    this.tape = tape;
    values = new double[tape.size()];
    for (int slot = tape.variables; slot < tape.constantsEnd; slot++) {
      values[slot] = Interval.middle(tape.constants[2 * slot], tape.constants[2 * slot + 1]);
    }
  }

  /** Returns false if a value is undefined or overflows. */
  public boolean evaluate(double[] x) {
    System.arraycopy(x, 0, values, 0, tape.variables);
    return run(tape.constantsEnd, tape.valuesEnd);
  }

  /** After the values. A derivative that does not exist is infinite or NaN. */
  public void evaluateGradients() {
    run(tape.valuesEnd, tape.gradientsEnd);
  }

  /** After the gradients. */
  public void evaluateHessians() {
    run(tape.gradientsEnd, tape.size());
  }

  private boolean run(int from, int to) {
    double[] v = values;
    Op[] ops = tape.ops;
    int[] lefts = tape.lefts;
    int[] rights = tape.rights;
    double notFinite = 0;
    for (int slot = from; slot < to; slot++) {
      double a = v[lefts[slot]];
      double b = v[rights[slot]];
      Op op = ops[slot];
      // Most of a tape is these two, and the quick compiler makes a switch slow.
      double value = op == Op.MUL ? a * b : op == Op.ADD ? a + b : valueOf(slot, a, b);
      v[slot] = value;
      notFinite += 0 * value;
    }
    return notFinite == 0;
  }

  private double valueOf(int slot, double a, double b) {
    return switch (tape.ops[slot]) {
      case ADD -> a + b;
      case SUB -> a - b;
      case MUL -> a * b;
      case DIV -> a / b;
      case NEG -> -a;
      case SQR -> a * a;
      case APPLY -> tape.function(slot).value(a);
      case POW -> a > 0 || (a == 0 && b > 0) ? Math.pow(a, b) : Double.NaN;
      case ATAN2 -> Math.atan2(a + 0.0, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case CONSTANT, VARIABLE -> values[slot];
    };
  }
}

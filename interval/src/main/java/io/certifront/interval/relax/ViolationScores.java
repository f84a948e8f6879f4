package io.certifront.interval.relax;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.Op;
import io.certifront.core.tape.Tape;
import java.util.Arrays;

/**
 * Traces the error of a relaxation back to the variables. Each operation's own error goes to its
 * operands, in proportion to what their widths add to its width.
 */
final class ViolationScores {
  private static final double HUGE = 1e100;

  /** The error that arose in, or has been passed to, each slot. */
  final double[] errors;

  private final Tape tape;
  private final double[] v;

  ViolationScores(Tape tape, double[] ranges) {
    this.tape = tape;
    v = ranges;
    errors = new double[tape.valuesEnd];
  }

  /** Writes each variable's share of the errors, and clears them. */
  void distribute(double[] shares) {
    for (int slot = tape.valuesEnd - 1; slot >= tape.constantsEnd; slot--) {
      if (errors[slot] > 0) {
        int a = tape.lefts[slot];
        int b = tape.rights[slot];
        Op op = tape.ops[slot];
        boolean scaled = op == Op.MUL || op == Op.DIV || op == Op.ATAN2;
        double left = width(a) * (scaled ? magnitude(b) : 1);
        double right = width(b) * (scaled ? magnitude(a) : 1);
        double share = left + right > 0 ? left / (left + right) : 0.5;
        errors[a] += share * errors[slot];
        errors[b] += (1 - share) * errors[slot];
      }
    }
    System.arraycopy(errors, 0, shares, 0, tape.variables);
    Arrays.fill(errors, 0);
  }

  private double width(int slot) {
    return tape.isConstant(slot) ? 0 : Math.min(HUGE, v[2 * slot + 1] - v[2 * slot]);
  }

  private double magnitude(int slot) {
    return Math.min(HUGE, Interval.magnitude(v[2 * slot], v[2 * slot + 1]));
  }
}

package io.certifront.interval.relax;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.UnaryFunction;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.Tape;

/**
 * Proves subexpressions convex or concave on a box, by the rules of composition. What it says of a
 * slot holds only if that slot is smooth on the box.
 */
final class CurvatureRules {
  private static final int CONVEX = 1;
  private static final int CONCAVE = 2;
  private static final int AFFINE = CONVEX | CONCAVE;

  /** Positive, with a convex logarithm, as a sum of exponentials is. */
  private static final int LOG_CONVEX = 4;

  /** Not negative, with a convex square root, as a sum of squares is. */
  private static final int ROOT_CONVEX = 8;

  private final Tape tape;
  private final IntervalEvaluator onBox;
  private final int[] flags;
  private final Interval slope = new Interval();
  private final Interval curvature = new Interval();

  CurvatureRules(Tape tape, IntervalEvaluator onBox) {
    this.tape = tape;
    this.onBox = onBox;
    flags = new int[tape.valuesEnd];
  }

  /** Reads the ranges that the evaluator now holds. */
  void update() {
    for (int slot = 0; slot < tape.constantsEnd; slot++) {
      boolean positive = tape.isConstant(slot) && onBox.lo(slot) > 0;
      flags[slot] = AFFINE | (positive ? LOG_CONVEX | ROOT_CONVEX : 0);
    }
    for (int slot = tape.constantsEnd; slot < flags.length; slot++) {
      flags[slot] = derive(slot, tape.lefts[slot], tape.rights[slot]);
    }
  }

  /** Whether a slot times any weight in a range is convex. */
  boolean isConvex(int slot, Interval weight) {
    return (scale(weight.lo, weight.hi, flags[slot]) & CONVEX) != 0;
  }

  private int derive(int slot, int a, int b) {
    return switch (tape.ops[slot]) {
      case ADD -> flags[a] & flags[b];
      case SUB -> flags[a] & negate(flags[b]);
      case NEG -> negate(flags[a]);
      case MUL -> tape.isConstant(a) ? scale(onBox.lo(a), onBox.hi(a), flags[b]) : 0;
      // A square over a positive number is convex, and falls as that number grows.
      case DIV -> has(a, ROOT_CONVEX) && has(b, CONCAVE) && onBox.lo(b) > 0 ? CONVEX : 0;
      case SQR -> keepsShape(a, onBox.lo(a) >= 0, onBox.hi(a) <= 0) ? CONVEX | ROOT_CONVEX : 0;
      case APPLY -> apply(tape.function(slot), a);
      default -> 0;
    };
  }

  private int apply(UnaryFunction function, int a) {
    if (!(onBox.lo(a) <= onBox.hi(a))
        || function.regularity(onBox.lo(a), onBox.hi(a)) != Regularity.SMOOTH) {
      return 0;
    }
    if ((function == BuiltinFunction.LOG && has(a, LOG_CONVEX))
        || (function == BuiltinFunction.SQRT && has(a, ROOT_CONVEX))) {
      return CONVEX;
    }
    if (function == BuiltinFunction.EXP) {
      return has(a, CONVEX) ? CONVEX | LOG_CONVEX | ROOT_CONVEX : 0;
    }
    function.derivative(slope, onBox.lo(a), onBox.hi(a));
    function.secondDerivative(curvature, onBox.lo(a), onBox.hi(a));
    return (curvature.lo >= 0 && keepsShape(a, slope.lo >= 0, slope.hi <= 0) ? CONVEX : 0)
        | (curvature.hi <= 0 && keepsShape(a, slope.hi <= 0, slope.lo >= 0) ? CONCAVE : 0);
  }

  /** Whether an argument is affine, or has a shape that the outer function's trend allows. */
  private boolean keepsShape(int a, boolean mayBeConvex, boolean mayBeConcave) {
    return has(a, AFFINE) || (mayBeConvex && has(a, CONVEX)) || (mayBeConcave && has(a, CONCAVE));
  }

  private boolean has(int slot, int flag) {
    return (flags[slot] & flag) == flag;
  }

  private static int scale(double lo, double hi, int flags) {
    return lo > 0 ? flags : hi < 0 ? negate(flags) : 0;
  }

  private static int negate(int flags) {
    return (flags & CONVEX) << 1 | (flags & CONCAVE) >> 1;
  }
}

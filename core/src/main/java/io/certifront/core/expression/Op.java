package io.certifront.core.expression;

import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;

import io.certifront.core.arithmetic.DirectedRounding;
import io.certifront.core.arithmetic.Exponentials;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Powers;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.arithmetic.Trigonometry;
import org.jspecify.annotations.Nullable;

/** What a node of a graph, or a slot of a tape, computes. */
public enum Op {
  CONSTANT,
  VARIABLE,
  ADD,
  SUB,
  MUL,
  DIV,
  NEG,
  SQR,
  /** A {@link UnaryFunction} function of the left operand. */
  APPLY,
  /** A power with an exponent that is not constant. */
  POW,
  /** The angle of the point (right, left). */
  ATAN2,
  MIN,
  MAX;

  public boolean isLeaf() {
    return this == CONSTANT || this == VARIABLE;
  }

  /** The range over [al, ah] and [bl, bh], with directed rounding. Not for APPLY or a leaf. */
  public void range(Interval out, double al, double ah, double bl, double bh) {
    switch (this) {
      case ADD -> DirectedRounding.add(out, al, ah, bl, bh);
      case SUB -> DirectedRounding.sub(out, al, ah, bl, bh);
      case MUL -> DirectedRounding.mul(out, al, ah, bl, bh);
      case DIV -> DirectedRounding.div(out, al, ah, bl, bh);
      case NEG -> out.set(-ah, -al);
      case SQR -> DirectedRounding.sqr(out, al, ah);
      case POW -> Powers.real(out, al, ah, bl, bh);
      case ATAN2 -> Trigonometry.atan2(out, al, ah, bl, bh);
      case MIN -> DirectedRounding.min(out, al, ah, bl, bh);
      case MAX -> DirectedRounding.max(out, al, ah, bl, bh);
      case CONSTANT, VARIABLE, APPLY -> throw new IllegalStateException(this + " has no rule");
    }
  }

  /** Encloses a partial derivative of POW or ATAN2, where it is smooth. */
  public void partial(Interval out, boolean left, double al, double ah, double bl, double bh) {
    if (this == POW) {
      Exponentials.log(out, al, ah);
      double factorLo = left ? bl : out.lo;
      double factorHi = left ? bh : out.hi;
      Powers.real(out, al, ah, left ? subDown(bl, 1) : bl, left ? subUp(bh, 1) : bh);
      DirectedRounding.mul(out, out.lo, out.hi, factorLo, factorHi);
    } else {
      DirectedRounding.sqr(out, al, ah);
      double squareLo = out.lo;
      double squareHi = out.hi;
      DirectedRounding.sqr(out, bl, bh);
      DirectedRounding.add(out, out.lo, out.hi, squareLo, squareHi);
      DirectedRounding.div(out, left ? bl : -ah, left ? bh : -al, out.lo, out.hi);
    }
  }

  /** What holds of this one operation on the whole of [al, ah] by [bl, bh]. */
  public Regularity regularity(double al, double ah, double bl, double bh) {
    return switch (this) {
      case DIV -> bl > 0 || bh < 0 ? Regularity.SMOOTH : Regularity.PARTIAL;
      case POW ->
          al > 0
              ? Regularity.SMOOTH
              : al == 0 && bl > 0 ? Regularity.CONTINUOUS : Regularity.PARTIAL;
      case ATAN2 ->
          al > 0 || ah < 0 || bl > 0
              ? Regularity.SMOOTH
              : bh < 0 ? Regularity.DEFINED : Regularity.PARTIAL;
      case MIN, MAX -> ah < bl || bh < al ? Regularity.SMOOTH : Regularity.LIPSCHITZ;
      default -> Regularity.SMOOTH;
    };
  }

  /** The exact value, or null where it is undefined or may be irrational. */
  public @Nullable Rational exact(Rational a, Rational b) {
    return switch (this) {
      case ADD -> a.add(b);
      case SUB -> a.add(b.negate());
      case MUL -> a.multiply(b);
      case DIV -> b.signum() == 0 ? null : a.multiply(b.reciprocal());
      case NEG -> a.negate();
      case SQR -> a.multiply(a);
      case MIN -> a.compareTo(b) <= 0 ? a : b;
      case MAX -> a.compareTo(b) >= 0 ? a : b;
      default -> null;
    };
  }
}

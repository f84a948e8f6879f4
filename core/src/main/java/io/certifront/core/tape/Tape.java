package io.certifront.core.tape;

import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionView;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.UnaryFunction;
import org.jspecify.annotations.Nullable;

/**
 * A straight-line program. Its slots are the variables, the constants, and then the operations for
 * the values, the gradients and the Hessians, in that order. The arrays are not to be changed.
 */
public final class Tape implements ExpressionView {
  public final Op[] ops;
  public final int[] lefts;
  public final int[] rights;
  public final int variables;
  public final int constantsEnd;
  public final int valuesEnd;
  public final int gradientsEnd;

  /** Each constant's enclosure, at twice its slot. */
  final double[] constants;

  final @Nullable Rational[] rationals;
  final @Nullable UnaryFunction[] functions;

  Tape(int variables, int constantsEnd, int valuesEnd, int gradientsEnd, int size) {
    this.variables = variables;
    this.constantsEnd = constantsEnd;
    this.valuesEnd = valuesEnd;
    this.gradientsEnd = gradientsEnd;
    ops = new Op[size];
    lefts = new int[size];
    rights = new int[size];
    constants = new double[2 * constantsEnd];
    rationals = new Rational[constantsEnd];
    functions = new UnaryFunction[size];
  }

  public int size() {
    return ops.length;
  }

  public UnaryFunction function(int slot) {
    return requireNonNull(functions[slot]);
  }

  @Override
  public Op op(int slot) {
    return ops[slot];
  }

  @Override
  public int left(int slot) {
    return lefts[slot];
  }

  @Override
  public int right(int slot) {
    return rights[slot];
  }

  @Override
  public @Nullable Interval enclosure(int slot) {
    return isConstant(slot) ? new Interval(constants[2 * slot], constants[2 * slot + 1]) : null;
  }

  @Override
  public @Nullable Rational rational(int slot) {
    return isConstant(slot) ? rationals[slot] : null;
  }

  public boolean isConstant(int slot) {
    return slot >= variables && slot < constantsEnd;
  }
}

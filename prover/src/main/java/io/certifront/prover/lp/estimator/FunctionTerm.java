package io.certifront.prover.lp.estimator;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A function of one node: tangents, secants, and lines that touch its envelope. */
final class FunctionTerm implements Term {
  private final Proof proof;
  private final int[] terms;
  private final Curve curve;
  private final Interval firstRange;

  /** From below, and from above. */
  private final Envelope[] envelopes;

  private final boolean[] isGloballyConvex;

  FunctionTerm(Proof proof, int number, Node.Function node) {
    this.proof = proof;
    terms = new int[] {number, node.argument()};
    curve = new Curve(node.function());
    firstRange = proof.range(node.argument());
    boolean whole = proof.isWhole(node.argument());
    envelopes = new Envelope[] {new Envelope(curve, 1, whole), new Envelope(curve, -1, whole)};
    isGloballyConvex =
        new boolean[] {envelopes[0].isConvex(firstRange), envelopes[1].isConvex(firstRange)};
  }

  @Override
  public double evaluate(IntToDoubleFunction values) {
    return curve.value(values.applyAsDouble(terms[1]));
  }

  @Override
  public @Nullable Estimator estimate(int sign, IntToDoubleFunction values) {
    return estimate(sign, values.applyAsDouble(terms[1]), proof.range(terms[1]));
  }

  /** At a point of a range of the argument. */
  @Nullable Estimator estimate(int sign, double x, Interval range) {
    int side = sign > 0 ? 0 : 1;
    Envelope.Line line =
        isGloballyConvex[side]
            ? envelopes[side].tangent(firstRange, x)
            : envelopes[side].at(range, x);
    if (line == null) {
      return null;
    }
    return new Estimator(
        terms,
        new double[] {sign, -line.slope()},
        line.offset(),
        isGloballyConvex[side],
        (writer, sum) -> writer.estimate(sum, line.breakpoints()));
  }

  @Override
  public long takeWork() {
    return curve.takeWork();
  }

  @Override
  public boolean isConvex(int sign) {
    return isGloballyConvex[sign > 0 ? 0 : 1];
  }
}

package io.certifront.prover.lp.program;

import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.log.ProofWriter;

/** Proves a cut by assuming that it is violated, and refuting that on both sides of a split. */
public abstract class SplitDerivation implements Cut.Derivation {
  private final double lower;

  /** The cut's side must leave room for the rules' rounding. */
  protected SplitDerivation(double lower) {
    this.lower = lower;
  }

  /** The first side. This may define a node for it. */
  protected abstract Literal split(ProofWriter writer);

  /** Takes the steps that raise the sum above the cut's side, on one side of the split. */
  protected abstract void refute(ProofWriter writer, int sum, Literal split, boolean isFirstSide);

  @Override
  public final void prove(ProofWriter writer, int sum) {
    Proof proof = writer.proof();
    writer.assume(Literal.atMost(sum, proof.isWhole(sum) ? Math.ceil(lower) - 1 : lower));
    if (!proof.isContradicted()) {
      Literal split = split(writer);
      writer.assume(split);
      refute(writer, sum, split, true);
      if (writer.close()) {
        refute(writer, sum, split, false);
      }
    }
    writer.close();
  }
}

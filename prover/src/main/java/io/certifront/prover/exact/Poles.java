package io.certifront.prover.exact;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.search.Bisection;
import io.certifront.prover.search.ProverContext;
import io.certifront.prover.search.Relaxation;
import org.jspecify.annotations.Nullable;

/**
 * Splits at a pole while an objective has no finite bound. Halving a range seldom hits the pole,
 * and so leaves it inside one part.
 */
public final class Poles implements Relaxation {
  private final Proof proof;
  private final int[] operands;

  public Poles(ProverContext context) {
    proof = context.proof();
    operands =
        proof.problem().nodes().stream()
            .mapToInt(Poles::operand)
            .filter(node -> node >= 0)
            .distinct()
            .toArray();
  }

  /** The operand that must not be zero, or -1. */
  static int operand(Node node) {
    if (node instanceof Node.Function f) {
      return f.function().regularity(Interval.ZERO) == Regularity.PARTIAL ? f.argument() : -1;
    }
    return node instanceof Node.Operation op && op.operator() == Binary.DIVIDE ? op.right() : -1;
  }

  @Override
  public void tighten(double[] corner) {}

  @Override
  public @Nullable Literal branch() {
    if (proof.problem().objectives().stream()
        .allMatch(objective -> Double.isFinite(proof.range(objective.node()).lo()))) {
      return null;
    }
    for (int node : operands) {
      Interval range = proof.range(node);
      Literal split =
          range.contains(0)
              ? Bisection.below(proof, node, proof.isWhole(node) && range.hi() == 0 ? -1 : 0)
              : null;
      if (split != null) {
        return split;
      }
    }
    return null;
  }
}

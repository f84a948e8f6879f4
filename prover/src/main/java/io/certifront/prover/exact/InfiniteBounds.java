package io.certifront.prover.exact;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Proof;
import io.certifront.checker.proof.Slopes;
import io.certifront.checker.proof.Taylor;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.search.Bisection;
import io.certifront.prover.search.ProverContext;
import io.certifront.prover.search.Relaxation;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works on an objective that has no finite lower bound, where halving the ranges would not end. */
public final class InfiniteBounds implements Relaxation {
  private static final int MAX_EXPANDED_VARIABLES = 60;

  private final ProofWriter writer;
  private final Proof proof;
  private final int[] objectives;
  private final int[] poleOperands;

  public InfiniteBounds(ProverContext context) {
    writer = context.writer();
    proof = context.proof();
    objectives = context.cutoffs().objectives();
    poleOperands =
        proof.problem().nodes().stream()
            .mapToInt(InfiniteBounds::poleOperand)
            .filter(node -> node >= 0)
            .distinct()
            .toArray();
  }

  /** The operand that must not be zero, or -1. */
  static int poleOperand(Node node) {
    if (node instanceof Node.Function f) {
      return f.function().regularity(Interval.ZERO) == Regularity.PARTIAL ? f.argument() : -1;
    }
    return node instanceof Node.Operation op && op.operator() == Binary.DIVIDE ? op.right() : -1;
  }

  /** The mean value form about the finite ends bounds an objective that rises toward infinity. */
  @Override
  public void tighten(double[] corner) {
    int variables = proof.problem().variables().size();
    for (int objective : objectives) {
      boolean fits = (long) variables * (2 * variables + objective) < Slopes.MAX_ENTRIES;
      if (isUnbounded(objective) && variables <= MAX_EXPANDED_VARIABLES && fits) {
        int[] inputs = IntStream.range(0, variables).toArray();
        double[] centre =
            Arrays.stream(inputs)
                .mapToObj(proof::range)
                .mapToDouble(InfiniteBounds::centre)
                .toArray();
        writer.taylor(new Taylor.Step(objective, inputs, centre), objective);
      }
    }
  }

  /** Splits at a pole, which a split in the middle would leave inside one part. */
  @Override
  public @Nullable Literal branch() {
    if (Arrays.stream(objectives).noneMatch(this::isUnbounded)) {
      return null;
    }
    for (int node : poleOperands) {
      Interval range = proof.range(node);
      Literal split = Bisection.below(proof, node, proof.isWhole(node) && range.hi() == 0 ? -1 : 0);
      if (split != null) {
        return split;
      }
    }
    return null;
  }

  private boolean isUnbounded(int objective) {
    return proof.range(objective).lo() == Double.NEGATIVE_INFINITY;
  }

  private static double centre(Interval range) {
    if (Double.isFinite(range.lo()) == Double.isFinite(range.hi())) {
      return range.middle();
    }
    return Double.isFinite(range.lo()) ? range.lo() : range.hi();
  }
}

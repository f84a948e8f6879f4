package io.certifront.prover.cover;

import io.certifront.checker.proof.Proof;
import io.certifront.prover.log.ProofWriter;
import java.util.List;

/**
 * The vectors that a search must prove to cover all designs.
 *
 * @param objectives the nodes that the vectors are about
 * @param firstNogood nogood {@code firstNogood + k} says that they are not all at least vector k
 */
@SuppressWarnings("ArrayRecordComponent")
public record Targets(int[] objectives, List<double[]> vectors, int firstNogood) {
  /** States bound vectors for the problem's own objectives. */
  public static Targets state(ProofWriter writer, List<double[]> vectors) {
    Proof proof = writer.proof();
    int[] objectives = new int[proof.problem().objectives().size()];
    for (int i = 0; i < objectives.length; i++) {
      objectives[i] = proof.problem().objectives().get(i).node();
    }
    int first = proof.nogoods().size();
    vectors.forEach(writer::bound);
    return new Targets(objectives, vectors, first);
  }
}

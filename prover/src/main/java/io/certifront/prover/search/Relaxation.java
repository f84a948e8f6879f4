package io.certifront.prover.search;

import io.certifront.checker.proof.Literal;
import org.jspecify.annotations.Nullable;

/** A method that narrows or refutes the present case, by steps of the proof. */
public interface Relaxation {
  /**
   * Tries to show that no design in question has objectives of at most this corner. With one
   * objective the corner is the end of its range, so success is a contradiction. With several, it
   * may also be a cut: see {@link io.certifront.prover.cover.Cutoffs#newCut}. It may narrow any
   * range, and it leaves as many cases open as it found.
   */
  void tighten(double[] corner);

  /**
   * The side of a split to refute first, after {@link #tighten}; null if it has none to suggest. It
   * may narrow ranges, as strong branching does.
   */
  default @Nullable Literal branch() {
    return null;
  }
}

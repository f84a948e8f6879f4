package io.certifront.prover.cover;

import io.certifront.prover.log.ProofWriter;
import java.util.ArrayList;
import java.util.List;

/** The weighted sums of the objectives that have a proved lower bound in the present case. */
final class ObjectiveCuts {
  /** The checker's rounding must not undo an exclusion. */
  private static final double MARGIN = 0x1p-48;

  @SuppressWarnings("ArrayRecordComponent")
  private record Cut(int node, double[] weights) {}

  private final ProofWriter writer;
  private final int[] objectives;
  private final List<Cut> cuts = new ArrayList<>();

  ObjectiveCuts(ProofWriter writer, int[] objectives) {
    this.writer = writer;
    this.objectives = objectives;
  }

  int size() {
    return cuts.size();
  }

  int add(double[] weights) {
    int node = writer.defineSum(objectives, weights);
    cuts.add(new Cut(node, weights.clone()));
    return node;
  }

  /** Drops the cuts whose nodes went with a case. */
  void dropUndefined() {
    while (!cuts.isEmpty() && cuts.get(cuts.size() - 1).node() >= writer.proof().size()) {
      cuts.remove(cuts.size() - 1);
    }
  }

  /** The node of a cut that no vector of at most the corner meets; negative if there is none. */
  int excluding(double[] corner) {
    for (int k = cuts.size() - 1; k >= 0; k--) {
      Cut cut = cuts.get(k);
      double value = 0;
      for (int i = 0; i < corner.length; i++) {
        double term = cut.weights()[i] == 0 ? 0 : cut.weights()[i] * corner[i];
        value += term + MARGIN * Math.abs(term);
      }
      if (value + Double.MIN_NORMAL < writer.proof().range(cut.node()).lo()) {
        return cut.node();
      }
    }
    return -1;
  }
}

package io.certifront.interval.branch;

import io.certifront.interval.node.FocusNode;
import java.util.Arrays;

/** Says how much a split of each variable promises. */
public interface VariableScores {
  /** Writes into an array of zeros. */
  void score(FocusNode node, double[] scores);

  /** The variables take turns (Martin 2014, SC1). */
  static VariableScores roundRobin() {
    return (node, scores) ->
        Arrays.setAll(
            scores, i -> -Math.floorMod(i - node.history().lastVariable - 1, scores.length));
  }

  /** The widest goes first (Martin 2014, SC2). */
  static VariableScores widest() {
    return (node, scores) -> Arrays.setAll(scores, node.region()::width);
  }
}

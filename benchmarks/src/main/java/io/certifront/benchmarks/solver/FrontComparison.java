package io.certifront.benchmarks.solver;

import io.certifront.core.front.BoundSet;
import io.certifront.core.saved.SavedResult;
import java.util.List;
import java.util.Optional;

/**
 * Checks a peer's front of two objectives against ours.
 *
 * @param scales what our objectives are divided by, to be in the units of the peer's points
 * @param beatingSlack how far, in those units, its points may pass our bound
 * @param missingSlack how far they may be behind our points
 */
record FrontComparison(List<Double> scales, double beatingSlack, double missingSlack) {
  /** A peer may print as few as 6 digits. */
  private static final double PRINTING = 5e-6;

  /** None of its points may beat our bound; and once it has finished, they match each of ours. */
  Optional<String> conflict(SavedResult ours, List<double[]> theirs, boolean finished) {
    List<double[]> front = divided(ours.minimisedFront());
    long beating = unmatched(theirs, divided(ours.minimisedBound()), beatingSlack);
    long missed = finished ? unmatched(front, theirs, missingSlack) : 0;
    return beating + missed == 0
        ? Optional.empty()
        : Optional.of(
            beating
                + " of its points beat our bound, and it misses "
                + missed
                + " of our "
                + front.size()
                + " by over the tolerance");
  }

  /** How many targets have no candidate that is as good in both objectives, given the slack. */
  private static long unmatched(List<double[]> targets, List<double[]> candidates, double slack) {
    BoundSet set = new BoundSet(2);
    candidates.forEach(set::add);
    return targets.stream()
        .filter(t -> !set.covers(new double[] {relaxed(t[0], slack), relaxed(t[1], slack)}))
        .count();
  }

  private static double relaxed(double value, double slack) {
    return value + slack + PRINTING * (Math.abs(value) + slack);
  }

  private List<double[]> divided(List<double[]> vectors) {
    return vectors.stream()
        .map(v -> new double[] {v[0] / scales.get(0), v[1] / scales.get(1)})
        .toList();
  }
}

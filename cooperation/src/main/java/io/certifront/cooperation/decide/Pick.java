package io.certifront.cooperation.decide;

import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.Point;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.saved.ObjectiveSigns;
import io.certifront.core.saved.SavedResult;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One design chosen from a result, with proof of how much better any other could be. The proof is
 * the bound: a feasible design that meets the limits is no better than some bound vector, which
 * then meets those limits that ask for a good objective.
 *
 * @param best the objective that was picked by; empty for the knee
 * @param candidates how many of the result's points are proved to meet the limits
 * @param design null if there is no candidate
 * @param impossible whether it is proved that no feasible design meets the limits
 */
public record Pick(
    SavedResult result,
    List<PickLimit> limits,
    OptionalInt best,
    int candidates,
    @Nullable Point design,
    boolean impossible,
    List<Margin> margins) {

  /**
   * What could still be won in an objective: under the limits, or for the knee without a loss in
   * another objective.
   *
   * @param bound no such feasible design is better than this, with the user's sign
   * @param gain so none is better than the design by more than this
   */
  public record Margin(int objective, double bound, double gain) {}

  public static Pick of(SavedResult result, List<PickLimit> limits, OptionalInt asked) {
    ObjectiveSigns senses = result.senses();
    OptionalInt best = result.objectives().size() == 1 ? OptionalInt.of(0) : asked;
    List<Point> candidates =
        result.points().stream()
            .filter(point -> limits.stream().allMatch(limit -> limit.isMetBy(point)))
            .toList();
    List<double[]> bound =
        result.bound().stream()
            .filter(vector -> limits.stream().allMatch(limit -> limit.admits(vector, senses)))
            .map(senses::flip)
            .toList();
    if (candidates.isEmpty()) {
      return new Pick(result, limits, best, 0, null, bound.isEmpty(), List.of());
    }
    Knee front = new Knee(senses, candidates);
    Point design = candidates.get(best.isPresent() ? front.bestIn(best.getAsInt()) : front.knee());
    double[] worst = senses.worst(design);
    List<Margin> margins = new ArrayList<>();
    for (int f = 0; f < worst.length; f++) {
      if (best.orElse(f) == f) {
        double[] reach = best.isPresent() ? Vectors.filled(worst.length, POSITIVE_INFINITY) : worst;
        double least = minAmongAtMost(bound, reach, f);
        margins.add(new Margin(f, senses.flip(f, least), subUp(worst[f], least) + 0.0));
      }
    }
    return new Pick(result, limits, best, candidates.size(), design, false, margins);
  }

  private static double minAmongAtMost(List<double[]> bound, double[] reach, int objective) {
    double least = POSITIVE_INFINITY;
    for (double[] vector : bound) {
      least = Vectors.atMost(vector, reach) ? Math.min(least, vector[objective]) : least;
    }
    return least;
  }
}

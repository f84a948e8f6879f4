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
 * One design chosen from a result, with proof of how much better any other could be.
 *
 * @param best the objective that was picked by; empty for the knee
 * @param candidates how many of the result's points are proved to meet the limits
 * @param design null if none is known
 * @param bound with every objective minimised: each feasible design that meets the limits is no
 *     better than one of these vectors
 */
public record Pick(
    SavedResult result,
    List<PickLimit> limits,
    OptionalInt best,
    int candidates,
    @Nullable Point design,
    List<double[]> bound) {

  /**
   * What could still be won in an objective: under the limits, or for the knee without a loss in
   * another objective.
   *
   * @param bound no such feasible design is better than this, with the user's sign
   * @param gain so none is better than the design by more than this
   */
  public record Margin(int objective, double bound, double gain) {}

  /**
   * Picks among the stored points. A feasible design that meets the limits is no better than some
   * vector of the result's bound, which then meets those limits that ask for a good objective.
   */
  static Pick of(SavedResult result, List<PickLimit> limits, OptionalInt asked) {
    ObjectiveSigns senses = result.signs();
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
      return new Pick(result, limits, best, 0, null, bound);
    }
    Knee front = new Knee(senses, candidates);
    Point design = candidates.get(best.isPresent() ? front.bestIn(best.getAsInt()) : front.knee());
    return new Pick(result, limits, best, candidates.size(), design, bound);
  }

  /** Whether it is proved that no feasible design meets the limits. */
  public boolean impossible() {
    return design == null && bound.isEmpty();
  }

  public List<Margin> margins() {
    List<Margin> margins = new ArrayList<>();
    ObjectiveSigns senses = result.signs();
    double[] worst = design == null ? new double[0] : senses.worst(design);
    for (int f = 0; f < worst.length; f++) {
      if (best.orElse(f) == f) {
        double[] rivals =
            best.isPresent() ? Vectors.filled(worst.length, POSITIVE_INFINITY) : worst;
        double min = minAmongAtMost(rivals, f);
        margins.add(new Margin(f, senses.flip(f, min), subUp(worst[f], min) + 0.0));
      }
    }
    return margins;
  }

  Pick with(Point other) {
    return new Pick(result, limits, best, candidates, other, bound);
  }

  Pick withBound(List<double[]> other) {
    return new Pick(result, limits, best, candidates, design, other);
  }

  /** A difference in an objective that matters little near a value. It is above zero. */
  double unit(int objective, double value) {
    return Math.max(result.tolerance().get(objective), 1e-9 * Math.abs(value) + 1e-100);
  }

  private double minAmongAtMost(double[] limit, int objective) {
    double min = POSITIVE_INFINITY;
    for (double[] vector : bound) {
      min = Vectors.atMost(vector, limit) ? Math.min(min, vector[objective]) : min;
    }
    return min;
  }
}

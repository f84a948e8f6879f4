package io.certifront.core.saved;

import io.certifront.core.api.Status;
import io.certifront.core.indicator.IndexedFront;
import java.util.Arrays;
import java.util.List;

/** Checks a result's claims against its own numbers, so that no lost row makes a report lie. */
final class ResultConsistencyCheck {
  /** The gap is worked out anew, and may round another way. */
  private static final double ROUNDING = 1 + 1e-12;

  private ResultConsistencyCheck() {}

  static SavedResult check(SavedResult result, JsonValue root) {
    if ((result.status() == Status.INFEASIBLE) != result.bound().isEmpty()) {
      throw root.get("bound").error("it must be empty just where the problem is infeasible");
    }
    if (result.status() == Status.PROVED && result.gap() > 1) {
      throw root.get("gap").error("it is above 1, yet the status is 'proved'");
    }
    int objectives = result.objectives().size();
    List<double[]> points = result.minimisedFront();
    List<double[]> bound = result.minimisedBound();
    IndexedFront limits = new IndexedFront(objectives, bound);
    for (int p = 0; p < points.size(); p++) {
      if (!limits.covers(points.get(p))) {
        throw root.get("bound").error("points[" + p + "] is better than it allows");
      }
    }
    requireNondominated(points, objectives, root);
    double[] tolerance = result.tolerance().stream().mapToDouble(Double::doubleValue).toArray();
    double allowed = Math.nextUp(result.gap() * ROUNDING);
    if (new IndexedFront(objectives, points).provedDistance(bound, tolerance, allowed) > allowed) {
      throw root.get("gap").error("the points and the bound are further apart than this");
    }
    return result;
  }

  /** In lexicographic order, only an earlier point can dominate or repeat a later one. */
  private static void requireNondominated(List<double[]> points, int objectives, JsonValue root) {
    IndexedFront earlier = new IndexedFront(objectives, List.of());
    for (double[] point : points.stream().sorted(Arrays::compare).toList()) {
      if (earlier.covers(point)) {
        throw root.get("points")
            .error(
                "another point is as good as points["
                    + points.indexOf(point)
                    + "] in every objective");
      }
      earlier.add(point);
    }
  }
}

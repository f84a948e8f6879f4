package io.certifront.service.sweep;

import io.certifront.core.api.Objective;
import io.certifront.core.api.Point;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Status;
import io.certifront.core.saved.ObjectiveSigns;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What came of one value. It keeps the designs of the result, and not its bound.
 *
 * @param status a result's, or else {@code failed} or {@code skipped}
 * @param file empty if there is no result
 */
public record SweepEntry(
    String value,
    String status,
    String reason,
    String file,
    double gap,
    List<String> variables,
    List<Objective> objectives,
    List<Point> points) {

  public static SweepEntry of(String value, String file, Result result) {
    Problem problem = result.problem();
    return new SweepEntry(
        value,
        result.status().label(),
        result.reason(),
        file,
        result.gap(),
        problem.variables(),
        problem.objectives(),
        result.points());
  }

  public static SweepEntry failed(String value, String reason) {
    return without(value, "failed", reason);
  }

  public static SweepEntry skipped(String value) {
    return without(value, "skipped", "The sweep was cancelled before this value.");
  }

  public boolean isSettled() {
    return status.equals(Status.PROVED.label()) || status.equals(Status.INFEASIBLE.label());
  }

  /** The values that a point is proved to reach, with the user's signs. */
  double[] reached(Point point) {
    ObjectiveSigns signs = new ObjectiveSigns(objectives);
    return signs.flip(signs.worst(point));
  }

  /** The best value that any point reaches in an objective; NaN if there is none. */
  double best(int objective) {
    ObjectiveSigns signs = new ObjectiveSigns(objectives);
    OptionalDouble min = points.stream().mapToDouble(point -> signs.worst(point)[objective]).min();
    return min.isPresent() ? signs.flip(objective, min.getAsDouble()) : Double.NaN;
  }

  private static SweepEntry without(String value, String status, String reason) {
    return new SweepEntry(value, status, reason, "", Double.NaN, List.of(), List.of(), List.of());
  }
}

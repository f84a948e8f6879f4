package io.certifront.core.saved;

import io.certifront.core.api.Curve;
import io.certifront.core.api.Objective;
import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.api.Status;
import io.certifront.core.result.Diagnosis;
import java.util.List;

/** The outcome of a solve. Values carry the user's signs, unless a method says otherwise. */
public record SavedResult(
    ProblemStatement statement,
    Status status,
    String reason,
    List<String> variables,
    List<Objective> objectives,
    double equalityTolerance,
    List<Double> tolerance,
    double gap,
    List<Point> points,
    List<double[]> bound,
    List<Curve> curves,
    List<List<Range>> paving,
    SavedStatistics statistics,
    Diagnosis diagnosis)
    implements SavedFile {

  public ObjectiveSigns signs() {
    return new ObjectiveSigns(objectives);
  }

  /** The values that each point is proved to reach, with every objective minimised. */
  public List<double[]> minimisedFront() {
    return points.stream().map(signs()::worst).toList();
  }

  public List<double[]> minimisedBound() {
    return bound.stream().map(signs()::flip).toList();
  }
}

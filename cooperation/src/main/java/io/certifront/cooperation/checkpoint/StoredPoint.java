package io.certifront.cooperation.checkpoint;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.model.CompiledProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A point as it is stored or sent. It is not trusted until it is certified again. */
public final class StoredPoint {
  final double[] x;
  final Source source;

  /** Empty if none are known. */
  final double[] multipliers;

  StoredPoint(double[] x, Source source, double[] multipliers) {
    this.x = x;
    this.source = source;
    this.multipliers = multipliers;
  }

  public static List<StoredPoint> of(List<CertifiedPoint> points) {
    double[] none = {};
    return points.stream()
        .map(
            point ->
                new StoredPoint(
                    point.x(),
                    point.source(),
                    Objects.requireNonNullElse(point.multipliers(), none)))
        .toList();
  }

  /** Certifies each point again, and leaves out those that fail. */
  public static List<CertifiedPoint> certify(
      List<StoredPoint> stored, CompiledProblem problem, Certifier certifier) {
    List<CertifiedPoint> points = new ArrayList<>();
    for (StoredPoint saved : stored) {
      CertifiedPoint point = saved.certify(problem, certifier);
      if (point != null) {
        points.add(point);
      }
    }
    return points;
  }

  /** Null if it fails. */
  public @Nullable CertifiedPoint certify(CompiledProblem problem, Certifier certifier) {
    CertifiedPoint point =
        x.length == problem.variables.length ? certifier.certify(x, source) : null;
    return point != null && multipliers.length >= problem.functions
        ? point.withMultipliers(multipliers)
        : point;
  }
}

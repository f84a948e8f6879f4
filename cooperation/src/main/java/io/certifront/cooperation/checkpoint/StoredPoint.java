package io.certifront.cooperation.checkpoint;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.model.CompiledProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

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
      CertifiedPoint point =
          saved.x.length == problem.variables.length
              ? certifier.certify(saved.x, saved.source)
              : null;
      if (point != null) {
        points.add(
            saved.multipliers.length >= problem.functions
                ? point.withMultipliers(saved.multipliers)
                : point);
      }
    }
    return points;
  }
}

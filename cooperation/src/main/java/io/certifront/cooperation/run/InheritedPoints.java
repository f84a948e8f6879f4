package io.certifront.cooperation.run;

import io.certifront.cooperation.checkpoint.StoredPoint;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.local.RepairingCertifier;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.StopSignal;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The points of a checkpoint, certified again.
 *
 * @param untried those that the stop signal left no time for
 */
record InheritedPoints(List<CertifiedPoint> certified, List<StoredPoint> untried) {
  /** Points are tried this far apart, so that those tried before a stop span the whole front. */
  private static final int STRIDE = 64;

  static InheritedPoints of(List<StoredPoint> stored, CompiledProblem problem, StopSignal stop) {
    Certifier certifier = new Certifier(problem, new WorkCounter(stop::isStopped));
    @Nullable CertifiedPoint[] points = new CertifiedPoint[stored.size()];
    List<StoredPoint> untried = new ArrayList<>();
    for (int first = 0; first < STRIDE; first++) {
      for (int p = first; p < points.length; p += STRIDE) {
        if (p > 0 && stop.isStopped()) {
          untried.add(stored.get(p));
        } else {
          points[p] = stored.get(p).certify(problem, certifier);
        }
      }
    }
    List<CertifiedPoint> certified = new ArrayList<>();
    for (CertifiedPoint point : points) {
      if (point != null) {
        certified.add(point);
      }
    }
    return new InheritedPoints(certified, untried);
  }

  /** A certified point at or near each of some designs, where one is found before the stop. */
  static List<CertifiedPoint> repaired(
      List<double[]> designs, CompiledProblem problem, StopSignal stop) {
    RepairingCertifier certifier =
        new RepairingCertifier(problem, Source.SEARCH, new WorkCounter(stop::isStopped));
    List<CertifiedPoint> points = new ArrayList<>();
    for (int d = 0; d < designs.size() && (d == 0 || !stop.isStopped()); d++) {
      CertifiedPoint point = certifier.near(designs.get(d));
      if (point != null) {
        points.add(point);
      }
    }
    return points;
  }
}

package io.certifront.interval.continuation.pareto;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.ArchiveWithTolerance;
import io.certifront.core.front.BoundSet;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.local.RepairingCertifier;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Continuation's view of the front, and the certifying and publishing of its points. */
final class CurvePointPublisher {
  /** A sample that is no further ahead of the archive than this adds nothing. */
  private static final double MIN_GAIN = 0.02;

  private final ArchiveWithTolerance front;
  private final RepairingCertifier certifier;
  private final Consumer<CertifiedPoint> found;

  /** The objective vectors that have been met along curves. */
  private final BoundSet traced;

  private long published;

  CurvePointPublisher(
      CompiledProblem problem,
      ToleranceRule rule,
      WorkCounter counter,
      Consumer<CertifiedPoint> found) {
    this.found = found;
    front = new ArchiveWithTolerance(problem.objectives, rule);
    certifier = new RepairingCertifier(problem, Source.CONTINUATION, counter);
    traced = new BoundSet(problem.objectives);
  }

  ArchiveWithTolerance front() {
    return front;
  }

  double[] unit() {
    return front.unit();
  }

  long published() {
    return published;
  }

  double gain(double[] objectives) {
    return front.archive().gain(objectives, unit());
  }

  /** How many tolerances a vector is ahead of all that has been traced. */
  double distanceAhead(double[] objectives) {
    return traced.gap(objectives, unit());
  }

  /** Publishes a point of a curve if it is this far ahead, and returns its objectives. */
  double[] offer(ActiveSet set, double[] z, double minGain) {
    double[] objectives = set.context.objectives(set.design(z));
    if (Double.isFinite(objectives[0] + objectives[1])) {
      traced.add(objectives);
      publishIfAhead(set, z, objectives, minGain);
    }
    return objectives;
  }

  /** Publishes a point between those that were offered, if it adds anything. */
  void fillIn(ActiveSet set, double[] z) {
    double[] objectives = set.context.objectives(set.design(z));
    if (Double.isFinite(objectives[0] + objectives[1])) {
      publishIfAhead(set, z, objectives, 0);
    }
  }

  private void publishIfAhead(ActiveSet set, double[] z, double[] objectives, double minGain) {
    double gain = gain(objectives);
    if (gain > Math.max(minGain, MIN_GAIN)
        || (gain > 0 && minGain == 0 && front.archive().wouldReplace(objectives))) {
      publish(set.design(z), set.multipliers(z), 0);
    }
  }

  /** Certifies a design, and publishes it if it is this far ahead. Returns it if it is. */
  @Nullable CertifiedPoint publish(double[] x, double[] multipliers, double minGain) {
    CertifiedPoint certified = certifier.near(x);
    if (certified != null && gain(certified.worst()) > minGain) {
      CertifiedPoint point = certified.withMultipliers(multipliers);
      publish(point);
      return point;
    }
    return null;
  }

  void publish(CertifiedPoint point) {
    if (front.add(point)) {
      published++;
      found.accept(point);
    }
  }
}

package io.certifront.evolution.differential;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.ArchiveWithTolerance;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.local.RepairingCertifier;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The best certified point of the run, and the test that a design must pass to replace it. */
final class Incumbent {
  /** A lesser gain, in tolerances, is not worth a proof and a message. */
  private static final double MIN_GAIN = 0.01;

  private final ArchiveWithTolerance front;
  private final RepairingCertifier certifier;
  private final Consumer<CertifiedPoint> found;
  private @Nullable CertifiedPoint best;

  Incumbent(
      CompiledProblem problem,
      ToleranceRule rule,
      WorkCounter counter,
      Consumer<CertifiedPoint> found) {
    this.found = found;
    front = new ArchiveWithTolerance(1, rule);
    certifier = new RepairingCertifier(problem, Source.EVOLUTION, counter);
  }

  @Nullable CertifiedPoint point() {
    return best;
  }

  double tolerance() {
    return front.unit()[0];
  }

  /** Returns whether the point is the new best. */
  boolean accept(CertifiedPoint point) {
    boolean better = front.add(point);
    best = better ? point : best;
    return better;
  }

  /** Floating point refutes most designs, far more cheaply than intervals would (Vanaret 5.3.5). */
  boolean mayBeBeatenBy(Fitness fitness) {
    return fitness.isDefined() && gain(fitness.objective()) > MIN_GAIN;
  }

  /** A certified point at or near a design, on the feasible side; null if none is found. */
  @Nullable CertifiedPoint certify(double[] x) {
    return certifier.near(x);
  }

  /** Publishes a point that is a gain, and returns that gain in tolerances; otherwise 0. */
  double publish(CertifiedPoint point) {
    double gain = gain(point.worst()[0]);
    if (gain > MIN_GAIN && accept(point)) {
      found.accept(point);
      return gain;
    }
    return 0;
  }

  private double gain(double value) {
    return best == null ? POSITIVE_INFINITY : (best.worst()[0] - value) / tolerance();
  }
}

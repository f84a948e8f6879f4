package io.certifront.interval.continuation.pareto;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.local.FixedIntegerSolver;
import io.certifront.core.local.LocalSolver;
import io.certifront.core.local.RepairingCertifier;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import org.jspecify.annotations.Nullable;

/** Finds, certifies and publishes the points of arcs on which the integers are fixed. */
final class ArcPoints {
  /** With more variables than this, a presolved interior-point solve is the quicker and surer. */
  private static final int MAX_SQP_VARIABLES = 30;

  /** In units. */
  private static final double PRECISION = 0.01;

  private final CurvePointPublisher publisher;
  private final RepairingCertifier certifier;
  private final LocalSolver solver;
  private final @Nullable FixedIntegerSolver sparseSolver;
  private final double[] domain;
  private final WorkCounter counter;

  ArcPoints(
      CompiledProblem problem,
      CurvePointPublisher publisher,
      LocalSolver solver,
      double[] domain,
      WorkCounter counter) {
    this.publisher = publisher;
    this.solver = solver;
    this.domain = domain;
    this.counter = counter;
    certifier = new RepairingCertifier(problem, Source.CONTINUATION, counter);
    sparseSolver =
        problem.variables.length > MAX_SQP_VARIABLES
            ? new FixedIntegerSolver(problem, Source.CONTINUATION, counter)
            : null;
  }

  double[] unit() {
    return publisher.unit();
  }

  boolean isStopped() {
    return counter.isStopped();
  }

  /** How many units a vector is ahead of the archive. */
  double gain(double[] objectives) {
    counter.add(300);
    return publisher.gain(objectives);
  }

  /** The locally best design on the diagonal through a reference point; null if none is found. */
  @Nullable CertifiedPoint solve(double[] start, double[] reference) {
    if (sparseSolver != null) {
      return sparseSolver.solve(start, domain, reference, unit());
    }
    double[] x = start.clone();
    solver.solve(x, domain, reference, unit(), PRECISION);
    return certify(x, solver.multipliers().clone());
  }

  @Nullable CertifiedPoint certify(double[] design, double @Nullable [] multipliers) {
    CertifiedPoint point = certifier.near(design);
    return point == null || multipliers == null ? point : point.withMultipliers(multipliers);
  }

  /** Publishes a point if it is this many units ahead of the archive. */
  void publish(CertifiedPoint point, double minGain) {
    if (gain(point.worst()) > minGain) {
      publisher.publish(point);
    }
  }
}

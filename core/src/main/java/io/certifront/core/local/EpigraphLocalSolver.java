package io.certifront.core.local;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.EpigraphReformulation;
import io.certifront.core.tape.PointEvaluator;

/**
 * Solves a problem with kinks through its {@link EpigraphReformulation}, since Newton's method
 * stalls on one.
 */
final class EpigraphLocalSolver implements LocalSolver {
  private final EpigraphReformulation epigraph;
  private final LocalSolver smooth;
  private final PointEvaluator auxiliaries;
  private final double[] lifted;
  private final double[] liftedBox;

  EpigraphLocalSolver(EpigraphReformulation epigraph, LocalSolver smooth) {
    this.epigraph = epigraph;
    this.smooth = smooth;
    auxiliaries = new PointEvaluator(epigraph.auxiliaryTape);
    lifted = new double[epigraph.smooth.variables.length];
    liftedBox = epigraph.smooth.domain();
  }

  @Override
  public boolean solve(
      double[] x, double[] box, double[] reference, double[] unit, double precision) {
    for (int i = 0; i < x.length; i++) {
      x[i] = epigraph.smooth.variables[i].nearest(Interval.clamp(x[i], box[2 * i], box[2 * i + 1]));
    }
    epigraph.lift(x, auxiliaries, lifted);
    System.arraycopy(box, 0, liftedBox, 0, box.length);
    boolean converged = smooth.solve(lifted, liftedBox, reference, unit, precision);
    System.arraycopy(lifted, 0, x, 0, x.length);
    return converged;
  }

  @Override
  public double[] multipliers() {
    return smooth.multipliers();
  }
}

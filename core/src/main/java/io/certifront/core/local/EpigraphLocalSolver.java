package io.certifront.core.local;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.EpigraphReformulation;
import io.certifront.core.tape.PointEvaluator;

/**
 * Solves a problem with kinks through its {@link EpigraphReformulation}, since Newton's method
 * stalls on one.
 */
final class EpigraphLocalSolver implements LocalSolver {
  private final EpigraphReformulation lifting;
  private final LocalSolver smooth;
  private final PointEvaluator heights;
  private final double[] lifted;
  private final double[] liftedBox;

  EpigraphLocalSolver(EpigraphReformulation lifting, LocalSolver smooth) {
    this.lifting = lifting;
    this.smooth = smooth;
    heights = new PointEvaluator(lifting.auxiliaryTape);
    lifted = new double[lifting.smooth.variables.length];
    liftedBox = lifting.smooth.domain();
  }

  @Override
  public boolean solve(
      double[] x, double[] box, double[] reference, double[] unit, double precision) {
    for (int i = 0; i < x.length; i++) {
      x[i] = lifting.smooth.variables[i].nearest(Interval.clamp(x[i], box[2 * i], box[2 * i + 1]));
    }
    lifting.lift(x, heights, lifted);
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

package io.certifront.interval;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.local.RepairingCertifier;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.StopSignal;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Hc4;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.Region;
import io.certifront.interval.cutoff.LocalUpperBoundSet;
import java.util.SplittableRandom;

/** What a rule is built from, for one check of the shared soundness property. */
public final class Trial {
  private static final CertifiedPoint ANY_POINT =
      new RepairingCertifier(
              RandomProblems.compile("{variables: {x: [0, 1]}, minimize: x}"),
              Source.SEARCH,
              new WorkCounter())
          .near(new double[1]);

  /** The design that the rule must keep. */
  public final Witness witness;

  public final CompiledProblem problem;
  public final SplittableRandom random;
  public final WorkCounter counter;

  /** Like {@link #hc4}, it may have been evaluated last on any box, or on none. */
  public final IntervalJacobian jacobian;

  public final Hc4 hc4;

  public Trial(Witness witness, SplittableRandom random, WorkCounter counter) {
    this.counter = counter;
    this.witness = witness;
    this.random = random;
    problem = witness.problem;
    jacobian = new IntervalJacobian(problem, counter);
    hc4 = new Hc4(problem, counter);
  }

  /** A small region around a random design, which need not be feasible. */
  public Region unrelatedRegion() {
    Region other = Region.whole(problem);
    for (int i = 0; i < problem.variables.length; i++) {
      double x = problem.variables[i].nearest(random.nextDouble(-2, 2));
      other.narrow(i, x - 1e-3, x + 1e-3);
    }
    return other;
  }

  /** Cutoffs in and around the region's objectives, none of which dominates the design. */
  public LocalUpperBoundSet cutoffs(Region region) {
    LocalUpperBoundSet cutoffs = new LocalUpperBoundSet(region.lo.length, StopSignal.NEVER);

    for (int c = 0; c < 6; c++) {
      double[] cutoff = witness.worst.clone();
      int above = random.nextInt(cutoff.length);
      for (int f = 0; f < cutoff.length; f++) {
        double step = Math.min(1, (region.hi[f] - region.lo[f]) / 5);
        cutoff[f] = Math.nextUp(cutoff[f] + step * random.nextInt(f == above ? 0 : -2, 3));
      }
      cutoffs.add(cutoff, ANY_POINT);
    }
    return cutoffs;
  }
}

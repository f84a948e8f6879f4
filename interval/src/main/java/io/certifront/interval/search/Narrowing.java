package io.certifront.interval.search;

import io.certifront.core.local.Meter;
import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.Hc4;
import io.certifront.interval.contract.MeanValue;
import io.certifront.interval.contract.Monotonicity;
import io.certifront.interval.contract.Peeler;
import io.certifront.interval.contract.Region;
import io.certifront.interval.contract.Slopes;
import io.certifront.interval.frontier.Staircase;
import java.util.ArrayList;
import java.util.List;

/** Runs the contractors on a region, in turn and until they stop gaining. */
final class Narrowing implements Contractor {
  private static final int MOST_PROPAGATIONS = 6;
  private static final int MOST_ROUNDS = 3;

  final Hc4 hc4;
  final Slopes slopes;

  private final Peeler peeler;
  private final List<Contractor> firstOrder = new ArrayList<>();
  private final double[] earlier;

  Narrowing(CompiledProblem problem, SearchOptions options, Staircase staircase, Meter meter) {
    hc4 = new Hc4(problem, meter);
    slopes = new Slopes(problem, meter);
    peeler = new Peeler(staircase, options.peeler());
    if (options.monotonicity()) {
      firstOrder.add(new Monotonicity(problem, slopes));
    }
    if (options.meanValue()) {
      firstOrder.add(new MeanValue(problem, slopes, meter));
    }
    earlier = new double[2 * problem.variables.length];
  }

  /** On success the ranges of {@link #hc4} and the {@link #slopes} hold on what is left. */
  @Override
  public boolean contract(Region region) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      if (!propagate(region) || !slopes.update(region.box)) {
        return false;
      }
      System.arraycopy(region.box, 0, earlier, 0, earlier.length);
      for (int c = 0; c < firstOrder.size(); c++) {
        if (!firstOrder.get(c).contract(region)) {
          return false;
        }
      }
      if (!region.hasShrunk(earlier, 0.7)) {
        break;
      }
    }
    return peeler.contract(region);
  }

  private boolean propagate(Region region) {
    for (int pass = 0; pass < MOST_PROPAGATIONS; pass++) {
      System.arraycopy(region.box, 0, earlier, 0, earlier.length);
      if (!peeler.contract(region) || !hc4.contract(region)) {
        return false;
      }
      if (!region.hasShrunk(earlier, 0.8)) {
        break;
      }
    }
    return true;
  }
}

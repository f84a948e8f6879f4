package io.certifront.interval.search;

import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.DominancePeeler;
import io.certifront.interval.contract.Hc4;
import io.certifront.interval.contract.Region;
import io.certifront.interval.search.SearchOptions.Part;

/**
 * The peeler and HC4, in turn and until they stop gaining. It loses no member that beats the
 * cutoffs.
 */
final class Propagator implements Contractor {
  private static final int MOST_PASSES = 6;

  final Hc4 hc4;
  final DominancePeeler peeler;

  private final double[] earlier;

  Propagator(Workbench bench) {
    hc4 = new Hc4(bench.problem, bench.meter);
    peeler =
        new DominancePeeler(
            bench.frontier.staircase(), bench.options.has(Part.PEELER), bench.meter);
    earlier = new double[2 * bench.problem.variables.length];
  }

  @Override
  public boolean contract(Region region) {
    for (int pass = 0; pass < MOST_PASSES; pass++) {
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

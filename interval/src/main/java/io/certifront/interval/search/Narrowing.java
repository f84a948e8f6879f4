package io.certifront.interval.search;

import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.MeanValueForm;
import io.certifront.interval.contract.Monotonicity;
import io.certifront.interval.contract.Region;
import io.certifront.interval.search.SearchOptions.Part;
import java.util.ArrayList;
import java.util.List;

/** Runs the cheap contractors on a region, in turn and until they stop gaining. */
final class Narrowing implements Contractor {
  private static final int MOST_ROUNDS = 3;

  final Propagator propagator;
  final IntervalJacobian slopes;

  private final List<Contractor> firstOrder = new ArrayList<>();
  private final double[] earlier;

  Narrowing(Workbench bench) {
    propagator = new Propagator(bench);
    slopes = new IntervalJacobian(bench.problem, bench.meter);
    if (bench.options.has(Part.MONOTONICITY)) {
      firstOrder.add(new Monotonicity(bench.problem, slopes, bench.options.paves()));
    }
    if (bench.options.has(Part.MEAN_VALUE)) {
      firstOrder.add(new MeanValueForm(bench.problem, slopes, bench.meter));
    }
    earlier = new double[2 * bench.problem.variables.length];
  }

  /**
   * On success the ranges of the propagator's HC4, and the {@link #slopes}, hold on what is left.
   */
  @Override
  public boolean contract(Region region) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      if (!propagator.contract(region) || !slopes.update(region.box)) {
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
    return propagator.peeler.contract(region);
  }
}

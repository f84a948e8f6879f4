package io.certifront.interval.separable;

import static io.certifront.core.arithmetic.Rounding.addDown;
import static io.certifront.core.arithmetic.Rounding.addUp;
import static io.certifront.core.arithmetic.Rounding.mulDown;
import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;
import static io.certifront.core.arithmetic.Rounding.subUp;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Region;
import io.certifront.interval.relax.ObjectiveCut;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts from a Lagrangian that falls apart by blocks. They are as strong as the convex hull of each
 * block, where other relaxations take its operations one at a time.
 */
public final class DecompositionBound {
  /** The grids have about this many cells in all, and each between these two numbers. */
  private static final int CELLS = 20_000;

  private static final int MIN_CELLS = 64;
  private static final int MAX_CELLS = 512;

  final List<BlockPricing> blocks = new ArrayList<>();
  final MasterProgram master;

  private final SeparableForm form;
  private final int objectives;
  private final double[] limits;
  private final double[] units;

  /** At most each block's weighted sum, in the last cut. */
  private final double[] minima;

  private final double[] cutWeights;

  /** Throws a {@code StoppedException} if the counter's signal comes first. */
  public DecompositionBound(SeparableForm form, WorkCounter counter) {
    this(form, cellsFor(form), counter);
  }

  /** With this many cells in each grid. */
  public DecompositionBound(SeparableForm form, int cells, WorkCounter counter) {
    this.form = form;
    objectives = form.problem.objectives;
    for (int[] block : form.blocks) {
      blocks.add(new BlockPricing(new BlockTable(form, block, cells, counter), counter));
    }
    master = new MasterProgram(blocks, form.rows.size(), counter);
    limits = new double[form.rows.size()];
    units = new double[limits.length];
    minima = new double[blocks.size()];
    cutWeights = new double[objectives];
  }

  private static int cellsFor(SeparableForm form) {
    double choices = form.blocks.stream().mapToDouble(form::choices).sum();
    return (int) Interval.clamp(CELLS / choices, MIN_CELLS, MAX_CELLS);
  }

  /** Whether its tables are free of poles. Otherwise it gives no cut. */
  public boolean isBounded() {
    return blocks.stream()
        .allMatch(block -> Arrays.stream(block.magnitudes).allMatch(size -> size < 1e100));
  }

  /**
   * Writes the cut that does most to keep the region from reaching below a vector. Returns false,
   * and writes nothing, if the vector is infinite.
   */
  public boolean separate(double[] aim, double[] unit, Region region, ObjectiveCut cut) {
    if (!fitRows(aim, unit, region)) {
      return false;
    }
    blocks.forEach(block -> block.moveTo(region.box));
    if (!master.solve(limits, units)) {
      cut.set(new double[objectives], 0);
      return true;
    }
    double[] weights = master.weights;
    double level = 0;
    for (int b = 0; b < minima.length; b++) {
      BlockPricing block = blocks.get(b);
      double sum = block.table.weighted(block.best(weights, true), weights);
      minima[b] = subDown(sum, block.roundingError(weights));
      level = addDown(level, minima[b]);
    }
    for (int r = 0; r < weights.length; r++) {
      level = subDown(level, r < objectives ? weigh(r) : mulUp(weights[r], limits[r]));
    }
    cut.set(cutWeights, Math.nextDown(level));
    return true;
  }

  /**
   * Keeps the designs that are at most this far above the level of the last cut, which was not one
   * of infeasibility. Returns false if none is left.
   */
  public boolean narrow(Region region, double slack) {
    for (int b = 0; b < minima.length && slack < POSITIVE_INFINITY; b++) {
      if (!blocks.get(b).narrow(region, master.weights, addUp(minima[b], slack))) {
        return false;
      }
    }
    return true;
  }

  /** About how many units the last cut loses at a value of an objective, by taking it as linear. */
  double errorAt(int objective, double value) {
    double rate = 0;
    for (int f = 0; f < objectives; f++) {
      rate += master.weights[f] * units[f];
    }
    return master.weights[objective] * form.rows.get(objective).errorAt(value) / rate;
  }

  private boolean fitRows(double[] aim, double[] unit, Region region) {
    boolean finite = false;
    for (int r = 0; r < limits.length; r++) {
      SeparableRow row = form.rows.get(r);
      if (r < objectives) {
        row.fit(region.lo[r], region.hi[r], aim[r]);
        limits[r] = row.slope * aim[r] + row.offset;
        units[r] = row.slope * unit[r];
        finite |= limits[r] < POSITIVE_INFINITY;
      } else {
        limits[r] = row.maxSum(form.problem.outerMax(row.function));
      }
    }
    return finite && Arrays.stream(limits).allMatch(limit -> limit > NEGATIVE_INFINITY);
  }

  /** Sets an objective's weight in the cut, and returns at least the rest of its weighted line. */
  private double weigh(int objective) {
    SeparableRow row = form.rows.get(objective);
    double weight = master.weights[objective];
    cutWeights[objective] = row.slope == 1 ? weight : mulDown(weight, row.slope);
    double rest = subUp(mulUp(weight, row.slope), cutWeights[objective]);
    double max = Math.max(0, row.maxValue());
    return addUp(mulUp(weight, row.offset), mulUp(rest, max));
  }
}

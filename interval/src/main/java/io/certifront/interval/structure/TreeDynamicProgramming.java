package io.certifront.interval.structure;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.Region;
import java.util.Arrays;
import java.util.List;

/**
 * Dynamic programming over intervals, for one objective whose terms tie its variables in a chain or
 * tree (Bertelè and Brioschi 1972). Each variable is cut into cells, each term is bounded on pairs
 * of cells, and the least sum through each cell follows in two sweeps. Cells whose sum is too high
 * go, and the rest are halved. The cost grows with the number of variables, not with its power.
 */
public final class TreeDynamicProgramming implements Contractor {
  /**
   * A call ends once each link has had this much work; a tenth of it if there are constraints,
   * which it ignores.
   */
  private static final long WORK_PER_LINK = 5_000_000;

  /** No level has more pairs than four times this, which bounds its memory. */
  private static final int MOST_PAIRS = 400_000;

  private static final int MOST_LEVELS = 40;
  private static final int MOST_STALLS = 3;

  /** Once the cells that are left fill this share of each range, second-order bounds do better. */
  private static final double SMALL = 1.0 / 128;

  private final CompiledProblem problem;
  private final List<InteractionTreeNode> links;
  private final Scout scout;
  private final WorkCounter meter;
  private final double[] design;
  private final double[] widths;

  /** What the rounding of the sums may come to. */
  private double margin;

  /** Looks for a better point near a design. */
  public interface Scout {
    /**
     * Lowers the region's limit if it finds one. Returns false when nothing of the region is left.
     */
    boolean lookFrom(double[] design, Region region);
  }

  public TreeDynamicProgramming(CompiledProblem problem, Scout scout, WorkCounter meter) {
    this.problem = problem;
    this.scout = scout;
    this.meter = meter;
    // With two variables it would only be the search again.
    links =
        problem.objectives == 1 && problem.variables.length > 2
            ? InteractionForest.of(problem, meter)
            : List.of();
    design = new double[problem.variables.length];
    widths = new double[design.length];
  }

  @Override
  public boolean contract(Region region) {
    if (links.isEmpty() || !region.isBounded()) {
      return true;
    }
    Arrays.setAll(widths, region::width);
    links.get(0).start(0, 0);
    for (InteractionTreeNode link : links.subList(1, links.size())) {
      link.start(region.box[2 * link.variable], region.box[2 * link.variable + 1]);
    }
    margin = 0;
    int stalls = 0;
    long deadline = meter.work() + links.size() * WORK_PER_LINK / (problem.functions == 1 ? 1 : 10);
    for (int level = 0; level < MOST_LEVELS && halve(region.hi[0]); level++) {
      double before = region.hi[0] - region.lo[0];
      if (!sweep(region)
          || !narrow(region)
          || (level > 2 && !scout.lookFrom(bestDesign(region), region))) {
        return false;
      }
      // A level should halve the gap. Where it does not, the terms' bounds are not what holds it
      // open.
      stalls = region.hi[0] - region.lo[0] < 0.8 * before ? 0 : stalls + 1;
      if (stalls > MOST_STALLS || meter.work() > deadline || isSmall(region)) {
        break;
      }
    }
    return region.round(problem);
  }

  /**
   * Returns false if nothing could be halved, some term has no useful bound, or it had to give up.
   */
  private boolean halve(double most) {
    if (links.stream().mapToLong(link -> link.pairs).sum() > MOST_PAIRS) {
      return false;
    }
    boolean halved = false;
    for (InteractionTreeNode link : links) {
      halved |= link.halveCells(most + margin);
    }
    double size = 0;
    for (InteractionTreeNode link : links.subList(1, links.size())) {
      if (meter.isStopped()) {
        return false;
      }
      meter.add(100L * link.pairs);
      size += link.halvePairs(most + margin);
    }
    // A sum meets fewer than 10 roundings for each link, of partial sums under 3 times the size.
    margin = 1e-14 * links.size() * size + Double.MIN_NORMAL;
    margin += 1e-15 * (most < POSITIVE_INFINITY ? Math.abs(most) : 0);
    return halved && size < 1e150;
  }

  private boolean sweep(Region region) {
    for (int l = links.size() - 1; l > 0; l--) {
      links.get(l).passUp();
    }
    InteractionTreeNode root = links.get(0);
    double least = root.below.length == 0 ? POSITIVE_INFINITY : root.below[0];
    if (least == POSITIVE_INFINITY
        || !region.narrowObjective(0, least - margin, POSITIVE_INFINITY)) {
      return false;
    }
    root.above[0] = 0;
    for (InteractionTreeNode link : links.subList(1, links.size())) {
      link.passDown(region.hi[0] + margin);
    }
    return true;
  }

  private boolean narrow(Region region) {
    for (InteractionTreeNode link : links.subList(1, links.size())) {
      double lo = POSITIVE_INFINITY;
      double hi = NEGATIVE_INFINITY;
      for (int cell = 0; cell < link.below.length; cell++) {
        if (link.isLive(cell, Math.min(Double.MAX_VALUE, region.hi[0] + margin))) {
          lo = Math.min(lo, link.cells[2 * cell]);
          hi = link.cells[2 * cell + 1];
        }
      }
      if (!region.narrow(link.variable, lo, hi)) {
        return false;
      }
    }
    return true;
  }

  /** The middles of the cells whose sum is least. */
  private double[] bestDesign(Region region) {
    region.middle(design);
    int[] chosen = new int[design.length + 1];
    for (InteractionTreeNode link : links.subList(1, links.size())) {
      int cell = link.bestWith(chosen[requireNonNull(link.parent).variable + 1]);
      chosen[link.variable + 1] = cell;
      if (cell >= 0) {
        design[link.variable] = Interval.middle(link.cells[2 * cell], link.cells[2 * cell + 1]);
      }
    }
    return design;
  }

  private boolean isSmall(Region region) {
    return links.stream()
        .allMatch(
            link ->
                link.variable < 0 || region.width(link.variable) <= SMALL * widths[link.variable]);
  }
}

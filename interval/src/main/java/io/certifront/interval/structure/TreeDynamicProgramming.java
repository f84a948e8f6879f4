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
 * Dynamic programming over intervals, for one objective whose terms couple its variables in a chain
 * or tree (Bertelè and Brioschi 1972). Each variable is cut into cells, each term is bounded on
 * pairs of cells, and the least sum through each cell follows in two sweeps. Cells whose sum is too
 * high go, and the rest are halved. The cost grows with the number of variables, not with its
 * power.
 */
public final class TreeDynamicProgramming implements Contractor {
  /**
   * A call ends once each node has had this much work; a tenth of it if there are constraints,
   * which it ignores.
   */
  private static final long WORK_PER_NODE = 5_000_000;

  /** No level has more pairs than four times this, which bounds its memory. */
  private static final int MAX_PAIRS = 400_000;

  /** With more, the pairs run out before a variable has 16 cells. */
  private static final int MAX_VARIABLES = MAX_PAIRS / 64;

  private static final int MAX_LEVELS = 40;
  private static final int MAX_STALLS = 3;

  /** Once the cells that are left fill this share of each range, second-order bounds do better. */
  private static final double MIN_WIDTH_RATIO = 1.0 / 128;

  private final CompiledProblem problem;
  private final List<InteractionTreeNode> nodes;
  private final LocalImprovement improvement;
  private final WorkCounter counter;
  private final double[] design;
  private final double[] widths;

  /** What the rounding of the sums may come to. */
  private double margin;

  /** Looks for a better point near a design. */
  public interface LocalImprovement {
    /**
     * Lowers the region's limit if it finds one. Returns false when nothing of the region is left.
     */
    boolean improveFrom(double[] design, Region region);
  }

  public TreeDynamicProgramming(
      CompiledProblem problem, LocalImprovement improvement, WorkCounter counter) {
    this.problem = problem;
    this.improvement = improvement;
    this.counter = counter;
    // With two variables it would only be the search again.
    nodes =
        problem.objectives == 1
                && problem.variables.length > 2
                && problem.variables.length <= MAX_VARIABLES
            ? InteractionForest.of(problem, counter)
            : List.of();
    design = new double[problem.variables.length];
    widths = new double[design.length];
  }

  @Override
  public boolean contract(Region region) {
    if (nodes.isEmpty() || !region.isBounded()) {
      return true;
    }
    Arrays.setAll(widths, region::width);
    nodes.get(0).start(0, 0);
    for (InteractionTreeNode node : nodes.subList(1, nodes.size())) {
      node.start(region.box[2 * node.variable], region.box[2 * node.variable + 1]);
    }
    margin = 0;
    int stalls = 0;
    long workLimit =
        counter.work() + nodes.size() * WORK_PER_NODE / (problem.functions == 1 ? 1 : 10);
    for (int level = 0; level < MAX_LEVELS && halve(region.hi[0]); level++) {
      double before = region.hi[0] - region.lo[0];
      if (!sweep(region)
          || !narrow(region)
          || (level > 2 && !improvement.improveFrom(bestDesign(region), region))) {
        return false;
      }
      // A level should halve the gap. Where it does not, better bounds on the terms will not help.
      stalls = region.hi[0] - region.lo[0] < 0.8 * before ? 0 : stalls + 1;
      if (stalls > MAX_STALLS || counter.work() > workLimit || isSmall(region)) {
        break;
      }
    }
    return region.round(problem);
  }

  /**
   * Returns false if nothing could be halved, some term has no useful bound, or it had to give up.
   */
  private boolean halve(double limit) {
    if (nodes.stream().mapToLong(node -> node.pairs).sum() > MAX_PAIRS) {
      return false;
    }
    boolean halved = false;
    for (InteractionTreeNode node : nodes) {
      halved |= node.halveCells(limit + margin);
    }
    double size = 0;
    for (InteractionTreeNode node : nodes.subList(1, nodes.size())) {
      counter.add(100L * node.pairs);
      size += node.halvePairs(limit + margin, counter);
      if (size == POSITIVE_INFINITY) {
        return false;
      }
    }
    // A sum meets fewer than 10 roundings for each node, of partial sums under 3 times the size.
    margin = 1e-14 * nodes.size() * size + Double.MIN_NORMAL;
    margin += 1e-15 * (limit < POSITIVE_INFINITY ? Math.abs(limit) : 0);
    return halved && size < 1e150;
  }

  private boolean sweep(Region region) {
    for (int l = nodes.size() - 1; l > 0; l--) {
      nodes.get(l).passUp();
    }
    InteractionTreeNode root = nodes.get(0);
    double min = root.below.length == 0 ? POSITIVE_INFINITY : root.below[0];
    if (min == POSITIVE_INFINITY || !region.narrowObjective(0, min - margin, POSITIVE_INFINITY)) {
      return false;
    }
    root.above[0] = 0;
    for (InteractionTreeNode node : nodes.subList(1, nodes.size())) {
      node.passDown(region.hi[0] + margin);
    }
    return true;
  }

  private boolean narrow(Region region) {
    for (InteractionTreeNode node : nodes.subList(1, nodes.size())) {
      double lo = POSITIVE_INFINITY;
      double hi = NEGATIVE_INFINITY;
      for (int cell = 0; cell < node.below.length; cell++) {
        if (node.isLive(cell, Math.min(Double.MAX_VALUE, region.hi[0] + margin))) {
          lo = Math.min(lo, node.cells[2 * cell]);
          hi = node.cells[2 * cell + 1];
        }
      }
      if (!region.narrow(node.variable, lo, hi)) {
        return false;
      }
    }
    return true;
  }

  /** The middles of the cells whose sum is least. */
  private double[] bestDesign(Region region) {
    region.middle(design);
    int[] chosen = new int[design.length + 1];
    for (InteractionTreeNode node : nodes.subList(1, nodes.size())) {
      int cell = node.bestWith(chosen[requireNonNull(node.parent).variable + 1]);
      chosen[node.variable + 1] = cell;
      if (cell >= 0) {
        design[node.variable] = Interval.middle(node.cells[2 * cell], node.cells[2 * cell + 1]);
      }
    }
    return design;
  }

  private boolean isSmall(Region region) {
    return nodes.stream()
        .allMatch(
            node ->
                node.variable < 0
                    || region.width(node.variable) <= MIN_WIDTH_RATIO * widths[node.variable]);
  }
}

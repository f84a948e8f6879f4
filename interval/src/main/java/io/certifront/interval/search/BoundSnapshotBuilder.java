package io.certifront.interval.search;

import static io.certifront.core.arithmetic.Rounding.mulUp;
import static io.certifront.core.arithmetic.Rounding.subDown;

import io.certifront.core.dominance.Vectors;
import io.certifront.core.front.BoundSet;
import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.contract.Region;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Turns the open nodes of a search into bound vectors and a remaining domain. */
final class BoundSnapshotBuilder {
  private final CompiledProblem problem;
  private final BoundSet cutoffs;
  private final BoundSet bound;

  BoundSnapshotBuilder(CompiledProblem problem, BoundSet cutoffs) {
    this.problem = problem;
    this.cutoffs = cutoffs;
    bound = new BoundSet(problem.objectives);
  }

  BoundSnapshot build(List<Node> nodes, List<double[]> stuck) {
    nodes.removeIf(node -> cutoffs.covers(node.region.lo));
    if (!nodes.isEmpty()) {
      boundNodes(nodes);
    }
    stuck.forEach(bound::add);
    cutoffs.vectors().forEach(bound::addUnchanging);
    return new BoundSnapshot(
        bound.vectors(), nodes.isEmpty() ? List.of() : Vectors.ranges(hull(nodes).box));
  }

  /**
   * A node is bounded by its ideal point, unless that has a larger gap than any node is proved to.
   * Those that remain share the cutoffs in their reach, moved down by that greatest gap.
   */
  private void boundNodes(List<Node> nodes) {
    double[] unit = Collections.max(nodes, Comparator.comparingLong(node -> node.arrival)).unit;
    double[] idealGaps = new double[nodes.size()];
    double greatest = 0;
    for (int i = 0; i < idealGaps.length; i++) {
      idealGaps[i] = cutoffs.gap(nodes.get(i).region.lo, unit);
      greatest = Math.max(greatest, Math.min(idealGaps[i], nodes.get(i).gapIn(unit)));
    }
    List<Node> cutOff = new ArrayList<>();
    for (int i = 0; i < idealGaps.length; i++) {
      if (idealGaps[i] > greatest && nodes.get(i).gapIn(unit) <= greatest) {
        cutOff.add(nodes.get(i));
      } else {
        bound.add(nodes.get(i).region.lo);
      }
    }
    if (!cutOff.isEmpty()) {
      Region hull = hull(cutOff);
      double[] lowered = new double[unit.length];
      for (double[] cutoff : cutoffs.vectors()) {
        for (int f = 0; f < unit.length; f++) {
          lowered[f] = Math.max(hull.lo[f], subDown(cutoff[f], mulUp(greatest, unit[f])));
        }
        if (Vectors.atMost(lowered, hull.hi)) {
          bound.add(lowered);
        }
      }
    }
  }

  private Region hull(List<Node> nodes) {
    Region hull = new Region(problem.variables.length, problem.objectives);
    hull.clear();
    nodes.forEach(node -> hull.include(node.region));
    return hull;
  }
}

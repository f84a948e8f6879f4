package io.certifront.interval.bound;

import io.certifront.core.work.StopSignal;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.PrimalHeuristic;
import io.certifront.interval.node.Relaxation;
import io.certifront.interval.schedule.PartAccount;
import java.util.List;

/**
 * Closes a node by dealing with each local upper bound that it reaches below, the one with the
 * largest gap first. A relaxation must cut that bound off, or a heuristic must find a better point.
 */
public final class CutLoop implements Bounding {
  private static final int MAX_CUTS = 48;

  /** A target is given up for another once its gap is less than this share of that one's. */
  private static final double MIN_GAP_SHARE = 0.8;

  /** Only the last few cuts are used to narrow the box. */
  private static final int NARROWING_CUTS = 3;

  private final List<PrimalHeuristic> earlyHeuristics;
  private final List<Relaxation> relaxations;
  private final List<PrimalHeuristic> heuristics;
  private final PartAccount reducedCosts;
  private final StopSignal stop;

  /** The early heuristics run once for each node, before any relaxation is solved. */
  public CutLoop(
      List<PrimalHeuristic> earlyHeuristics,
      List<Relaxation> relaxations,
      List<PrimalHeuristic> heuristics,
      PartAccount reducedCosts,
      StopSignal stop) {
    this.earlyHeuristics = earlyHeuristics;
    this.relaxations = relaxations;
    this.heuristics = heuristics;
    this.reducedCosts = reducedCosts;
    this.stop = stop;
  }

  @Override
  public Outcome bound(FocusNode node) {
    node.findUpperBounds();
    LocalUpperBound first = node.nextTarget();
    if (first != null && !propose(earlyHeuristics, node, first)) {
      // A new point may have changed other bounds than the target.
      node.upperBounds().update();
    }
    for (int r = 0; r < relaxations.size(); r++) {
      relaxations.get(r).start(node);
    }
    Outcome outcome = resolveAll(node);
    return node.recordGap() > 0 && narrowVariables(node) && node.recordCuts()
        ? outcome
        : Outcome.CLOSED;
  }

  private Outcome resolveAll(FocusNode node) {
    for (int turn = 0; turn < MAX_CUTS && node.upperBounds().cutCount() < MAX_CUTS; turn++) {
      LocalUpperBound target = node.nextTarget();
      if (target == null || (turn > 0 && stop.isStopped())) {
        return Outcome.DEFERRED;
      }
      if (!solve(node, target)
          && !isOvertaken(node, target)
          && !propose(heuristics, node, target)
          && !refine(node, target)) {
        return Outcome.WEAK;
      }
    }
    node.markCrowded();
    return Outcome.CROWDED;
  }

  /** Another bound may hold the node's gap now, and a split should serve the one that does. */
  private static boolean isOvertaken(FocusNode node, LocalUpperBound target) {
    LocalUpperBound next = node.nextTarget();
    return next != null && target.gap < MIN_GAP_SHARE * next.gap;
  }

  private boolean solve(FocusNode node, LocalUpperBound target) {
    for (int r = 0; r < relaxations.size(); r++) {
      relaxations.get(r).solve(node, target);
      if (node.isResolved(target)) {
        return true;
      }
    }
    return false;
  }

  private static boolean propose(
      List<PrimalHeuristic> list, FocusNode node, LocalUpperBound target) {
    for (int h = 0; h < list.size(); h++) {
      list.get(h).propose(node, target);
      if (target.isRemoved()) {
        node.upperBounds().update();
        return true;
      }
    }
    return false;
  }

  /** The relaxation that was solved last has the solution to go on from, so it is refined first. */
  private boolean refine(FocusNode node, LocalUpperBound target) {
    for (int r = relaxations.size() - 1; r >= 0; r--) {
      relaxations.get(r).refine(node, target);
      if (node.isResolved(target)) {
        return true;
      }
    }
    return false;
  }

  private boolean narrowVariables(FocusNode node) {
    reducedCosts.begin();
    boolean kept = node.upperBounds().narrowVariables(NARROWING_CUTS);
    reducedCosts.end(kept ? 0 : 1);
    return kept;
  }
}

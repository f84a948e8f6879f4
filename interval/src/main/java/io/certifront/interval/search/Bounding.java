package io.certifront.interval.search;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.Region;
import io.certifront.interval.cutoff.CutoffSet;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.relax.ObjectiveCut;
import io.certifront.interval.relax.ProjectedRelaxation;
import io.certifront.interval.search.SearchOptions.Part;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tries to close a node: each corner in its reach must be cut off, or replaced by a better point.
 * It works on the deepest corner first, and leaves in the node the depth that it has proved.
 */
final class Bounding {
  /** Why it stopped. */
  enum Verdict {
    CLOSED,
    /** What is left needs a finer archive than other nodes do yet. */
    DEFERRED,
    /** The cuts work, but there are too many corners for one turn. */
    CROWDED,
    /** The box is too large for its relaxation. */
    WEAK
  }

  private static final int MOST_CUTS = 48;
  private static final int MOST_REFINEMENTS = 4;
  private static final int NARROWING_CUTS = 3;

  /** No point is asked to be further ahead than this many tolerances. */
  private static final double COARSEST_GAIN = 30;

  private final CutoffSet frontier;
  private final Prospector prospector;
  private final @Nullable Relaxations relaxations;
  private final @Nullable Convexity convexity;
  private final IntervalJacobian slopes;
  private final boolean gradual;
  private final WorkCounter meter;
  private final Reachable corners;
  private final double[] middle;
  private final double[] target;
  private final double[] noMultipliers;
  private double level;

  /** Whether the relaxation has given a cut for the node in hand. */
  private boolean relaxed;

  /** The depth that the relaxation's last cut left by itself. */
  private double relaxedDepth;

  /** The errors of the second-order cut, where that failed by less than the relaxation. */
  private double @Nullable [] curvatureErrors;

  Bounding(Workbench bench, IntervalJacobian slopes, @Nullable Relaxations relaxations) {
    CompiledProblem problem = bench.problem;
    frontier = bench.frontier;
    meter = bench.meter;
    prospector = bench.prospector;
    gradual = bench.options.isGradual();
    convexity =
        bench.options.has(Part.CONVEXITY) && problem.hasHessians
            ? new Convexity(bench, slopes)
            : null;
    this.slopes = slopes;
    this.relaxations = relaxations;
    corners = new Reachable(frontier, meter);
    middle = new double[problem.variables.length];
    target = new double[problem.objectives];
    noMultipliers = new double[problem.functions];
  }

  /** Whether the relaxation has been started on the node in hand. */
  boolean isRelaxed() {
    return relaxed;
  }

  /** Takes a node in hand, and only tries its middle as a point. */
  void pass(Node node) {
    relaxed = false;
    curvatureErrors = null;
    node.region.middle(middle);
    prospector.tryAsItIs(middle);
  }

  /** The corners that the node in hand may still reach below. */
  List<LocalUpperBound> openCorners() {
    return corners.open();
  }

  /** Each function's weight in the last cut; all zero if there was none. */
  double[] multipliers() {
    return relaxations == null || !relaxed ? noMultipliers : relaxations.current().multipliers();
  }

  /** Where the relaxation was weakest, or else the middle. */
  double[] weakestPoint() {
    return relaxations == null || !relaxed ? middle : relaxations.current().point();
  }

  /** Writes each variable's share of the error in the last cut, if there was one. */
  void blame(double[] shares) {
    if (curvatureErrors != null) {
      System.arraycopy(curvatureErrors, 0, shares, 0, shares.length);
    } else if (relaxations != null && relaxed) {
      relaxations.current().blame(shares);
    }
  }

  Verdict bound(Node node) {
    Region region = node.region;
    corners.start(node);
    // Going a quarter as deep each turn spreads the work evenly along the front.
    level =
        gradual && corners.depth() > 2 && corners.depth() < POSITIVE_INFINITY
            ? corners.depth() / 4
            : 0;
    region.middle(middle);
    LocalUpperBound first = deepestDue();
    if (first != null) {
      prospector.lookFrom(middle, first, wantedGain());
      corners.update();
    }
    relaxed = false;
    curvatureErrors = null;
    if (relaxations != null) {
      relaxations.startNode();
    }
    if (convexity != null) {
      convexity.start();
    }
    Verdict verdict = work(region);
    node.depth = corners.depth();
    node.unit = frontier.unit();
    return node.depth > 0 && corners.narrowVariables(NARROWING_CUTS) ? verdict : Verdict.CLOSED;
  }

  private Verdict work(Region region) {
    for (int turn = 0; turn < MOST_CUTS && corners.cutCount() < MOST_CUTS; turn++) {
      LocalUpperBound corner = deepestDue();
      if (corner == null || (turn > 0 && meter.isStopped())) {
        return Verdict.DEFERRED;
      }
      if (!resolve(corner, region)) {
        return Verdict.WEAK;
      }
    }
    return Verdict.CROWDED;
  }

  /** Returns whether the corner was cut off far enough, or replaced. */
  private boolean resolve(LocalUpperBound corner, Region region) {
    boolean led = convexity != null && convexity.leads();
    if ((led && separateConvex(corner, region)) || separate(corner, region)) {
      return true;
    }
    prospector.lookBelow(corner, wantedGain());
    if (!corner.isRemoved() && relaxations != null) {
      prospector.lookFrom(relaxations.current().point(), corner, wantedGain());
    }
    if (corner.isRemoved()) {
      corners.update();
      return true;
    }
    if (relaxations != null
        && (refine(relaxations.current(), corner, region)
            || challenge(relaxations, corner, region))) {
      return true;
    }
    if (convexity == null) {
      return false;
    }
    if (!separateConvex(corner, region)) {
      convexity.retry(corner, aim(corner, region), allowance(corner), wantedGain(), corners);
    }
    boolean resolved = corner.isRemoved() || corner.depth <= allowance(corner);
    curvatureErrors = resolved ? null : convexity.errorsWithin(corner.depth);
    return resolved;
  }

  /** Gives the relaxation that does not lead a turn, if one is due. */
  private boolean challenge(Relaxations both, LocalUpperBound corner, Region region) {
    if (!both.challenge(region.box)) {
      return false;
    }
    double leaderShortfall = relaxedDepth - allowance(corner);
    relaxed = false;
    boolean resolved = separate(corner, region) || refine(both.current(), corner, region);
    both.judge(
        leaderShortfall, corner.isRemoved() ? leaderShortfall : relaxedDepth - allowance(corner));
    return resolved;
  }

  /** Adds rows at the best design known for the corner, and then at the program's own points. */
  private boolean refine(ProjectedRelaxation rows, LocalUpperBound corner, Region region) {
    if (corner.anchor == null && corner.supportCount() > 0) {
      corner.meanDesign(middle);
      if (rows.refine(middle) && separate(corner, region)) {
        return true;
      }
      if (region.contains(middle)) {
        prospector.descendBelow(corner, wantedGain());
      }
      if (corner.isRemoved()) {
        corners.update();
        return true;
      }
    }
    double[] anchor = corner.anchor;
    if (anchor != null && rows.refine(anchor) && separate(corner, region)) {
      return true;
    }
    for (int round = 0; round < MOST_REFINEMENTS && rows.refine(rows.point()); round++) {
      double before = corner.depth - allowance(corner);
      if (separate(corner, region)) {
        return true;
      }
      if (!(corner.depth - allowance(corner) < 0.6 * before)) {
        break;
      }
    }
    return false;
  }

  private boolean separate(LocalUpperBound corner, Region region) {
    if (relaxations != null) {
      ProjectedRelaxation relaxation = relaxations.current();
      if (!relaxed) {
        relaxation.start(region, slopes, frontier.unit());
        relaxed = true;
      }
      ObjectiveCut cut = corners.nextCut();
      relaxation.separate(aim(corner, region), region, cut);
      relaxedDepth = corners.depthBy(cut, corner);
      corners.keep(cut);
    }
    return corner.depth <= allowance(corner);
  }

  private boolean separateConvex(LocalUpperBound corner, Region region) {
    double[] fallback = relaxed ? multipliers() : null;
    requireNonNull(convexity)
        .separate(corner, aim(corner, region), allowance(corner), fallback, corners);
    return corner.depth <= allowance(corner);
  }

  /** What a cut must keep the region from reaching below. */
  private double[] aim(LocalUpperBound corner, Region region) {
    for (int f = 0; f < target.length; f++) {
      target[f] = Math.min(region.hi[f], corner.key()[f] - allowance(corner) * frontier.unit()[f]);
    }
    return target;
  }

  private @Nullable LocalUpperBound deepestDue() {
    LocalUpperBound deepest = null;
    List<LocalUpperBound> open = corners.open();
    for (int c = 0; c < open.size(); c++) {
      LocalUpperBound corner = open.get(c);
      if ((deepest == null || corner.depth > deepest.depth) && corner.depth > allowance(corner)) {
        deepest = corner;
      }
    }
    return deepest;
  }

  /** The depth that a corner may keep for now: more where the archive is still coarse. */
  private double allowance(LocalUpperBound corner) {
    double pending = frontier.isSettled() ? 0 : CutoffSet.MARGIN;
    boolean coarse = prospector.expectedGain(corner) > Prospector.LEAST_GAIN;
    return Math.max(pending, coarse ? Math.min(level, 3 * prospector.expectedGain(corner)) : 0);
  }

  private double wantedGain() {
    return Interval.clamp(level / 2, Prospector.LEAST_GAIN, COARSEST_GAIN);
  }
}

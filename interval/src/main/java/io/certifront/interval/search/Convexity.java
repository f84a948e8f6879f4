package io.certifront.interval.search;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.EpigraphReformulation;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.Region;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.relax.LagrangianBound;
import io.certifront.interval.relax.ObjectiveCut;
import io.certifront.interval.search.SearchOptions.Part;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the anchor and the multipliers of each {@link LagrangianBound} cut, and when to try one.
 */
final class Convexity {
  private static final double SHARE = 0.05;

  // The nodes that a cut, and a second try, are taken to save when they succeed.
  private static final double SAVED = 2;
  private static final double RETRY_SAVED = 4;

  /** A design more than this many of a box's widths away from it is no anchor for it. */
  private static final double FAR = 1;

  private final CompiledProblem problem;
  private final IntervalJacobian slopes;
  private final LagrangianBound lagrangian;
  private final Prospector prospector;
  private final Throttle throttle;
  private final Throttle retries;

  private final double[] multipliers;
  private final double[] anchor;
  private double distance;
  private boolean leads = true;

  /** How deep the node in hand may reach below the corner at which the last cut failed. */
  private double failedDepth;

  private double @Nullable [] errors;
  private boolean misled;

  Convexity(Workbench bench, IntervalJacobian slopes) {
    this.slopes = slopes;
    problem = bench.problem;
    lagrangian = LagrangianBound.of(problem, bench.meter);
    throttle = new Throttle(bench.pace, bench.options.use(Part.CONVEXITY), SHARE);
    retries = new Throttle(bench.pace, bench.options.use(Part.CONVEXITY), SHARE);
    prospector = bench.prospector;
    EpigraphReformulation lifting = problem.epigraph();
    multipliers = new double[lifting == null ? problem.functions : lifting.smooth.functions];
    anchor = new double[problem.variables.length];
  }

  void start() {
    lagrangian.start();
  }

  /** Whether its last cut did its job, so that the next should come before the linear program's. */
  boolean leads() {
    return leads;
  }

  /**
   * Each variable's share of the error in the cut that failed; null if it left more than this
   * depth.
   */
  double @Nullable [] errorsWithin(double depth) {
    return failedDepth <= depth ? errors : null;
  }

  /**
   * Tries a cut against a corner, from the nearest design with multipliers that the corner knows.
   *
   * @param fallback multipliers for the middle of a region that no such design is near; null if
   *     none
   * @param allowed the depth that the cut may leave
   */
  void separate(
      LocalUpperBound corner,
      double[] target,
      double allowed,
      double @Nullable [] fallback,
      Reachable corners) {
    Region region = corners.region();
    errors = null;
    misled = false;
    if ((throttle.isDue() || leads) && choose(corner, fallback, region)) {
      throttle.settle(cut(corner, target, allowed, corners) ? SAVED : 0);
    }
  }

  /**
   * Where a cut failed by its multipliers and not by the box's size, solves for the best ones in
   * the box and cuts again. That may find a better point instead.
   */
  void retry(
      LocalUpperBound corner,
      double[] target,
      double allowed,
      double wantedGain,
      Reachable corners) {
    if (misled && retries.isDue()) {
      double[] better = prospector.descendWithin(corners.region().box, anchor, corner, wantedGain);
      if (corner.isRemoved()) {
        corners.update();
      } else if (better != null) {
        take(better);
        cut(corner, target, allowed, corners);
      }
      retries.settle(corner.isRemoved() || corner.depth <= allowed ? RETRY_SAVED : 0);
    }
  }

  /** Returns whether the cut did its job. */
  private boolean cut(LocalUpperBound corner, double[] target, double allowed, Reachable corners) {
    ObjectiveCut cut = corners.nextCut();
    LagrangianBound.Outcome outcome =
        lagrangian.separate(anchor, multipliers, target, corners.region(), cut);
    boolean made = outcome == LagrangianBound.Outcome.CUT;
    failedDepth = made ? corners.depthBy(cut, corner) : POSITIVE_INFINITY;
    boolean done = failedDepth <= allowed;
    if (failedDepth < corner.depth) {
      corners.keep(cut);
    }
    errors = made && !done ? lagrangian.errors() : null;
    misled = !done && errors == null && outcome != LagrangianBound.Outcome.NOT_SMOOTH;
    // A point that is missing from the archive says nothing against the cuts.
    leads = done || (leads && outcome == LagrangianBound.Outcome.NO_ROOM && distance == 0);
    return done;
  }

  private boolean choose(LocalUpperBound corner, double @Nullable [] fallback, Region region) {
    distance = POSITIVE_INFINITY;
    consider(corner.anchor, corner.multipliers, region);
    for (CertifiedPoint support : corner.supports) {
      if (support != null) {
        consider(support.x(), support.multipliers(), region);
      }
    }
    if (distance > FAR && fallback != null) {
      region.middle(anchor);
      take(fallback);
    } else if (distance == POSITIVE_INFINITY) {
      return false;
    }
    for (int f = problem.objectives; f < problem.functions; f++) {
      multipliers[f] = slopes.isSatisfied(f) && !problem.isEquality(f) ? 0 : multipliers[f];
    }
    return true;
  }

  private void consider(double @Nullable [] design, double @Nullable [] known, Region region) {
    if (design == null || known == null) {
      return;
    }
    double away = 0;
    for (int i = 0; i < design.length; i++) {
      double outside =
          Math.abs(design[i] - Interval.clamp(design[i], region.box[2 * i], region.box[2 * i + 1]));
      away =
          Math.max(
              away, outside / (region.width(i) + 1e-9 * problem.variables[i].scale(design[i])));
    }
    if (away < distance) {
      distance = away;
      System.arraycopy(design, 0, anchor, 0, anchor.length);
      take(known);
    }
  }

  /** Some come without those of the kinks' pieces. */
  private void take(double[] given) {
    int count = Math.min(given.length, multipliers.length);
    System.arraycopy(given, 0, multipliers, 0, count);
    Arrays.fill(multipliers, count, multipliers.length, 0);
  }
}

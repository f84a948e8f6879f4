package io.certifront.interval.search;

import io.certifront.core.arithmetic.Interval;
import io.certifront.interval.search.SearchOptions.Part;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.model.CompiledProblem;
import io.certifront.interval.frontier.Corner;
import io.certifront.interval.relax.Cut;
import io.certifront.interval.relax.Lagrangian;
import org.jspecify.annotations.Nullable;
import static java.lang.Double.POSITIVE_INFINITY;
import io.certifront.interval.contract.Region;
import io.certifront.interval.contract.Slopes;
/** Chooses the anchor and the multipliers of each {@link Lagrangian} cut, and when to try one. */
final class Convexity {
  static final double SHARE = Double.parseDouble(System.getProperty("cs", "0.05"));
  static final double SAVED = Double.parseDouble(System.getProperty("cv", "2"));
  static final double FAR = Double.parseDouble(System.getProperty("far", "1"));

  private final CompiledProblem problem;
  private final Slopes slopes;
  private final Lagrangian lagrangian;
  private final Throttle throttle;
  private final double[] multipliers;
  private final double[] anchor;
  private double distance;
  private boolean leads = true;

  /** How deep the node in hand may reach below the corner at which the last cut failed. */
  private double failedDepth;

  Convexity(Workbench bench, Slopes slopes) {
    this.slopes = slopes;
    problem = bench.problem;
    lagrangian = new Lagrangian(problem, bench.meter);
    throttle = new Throttle(bench.pace, bench.options.use(Part.CONVEXITY), SHARE);
    multipliers = new double[problem.functions];
    anchor = new double[problem.variables.length];
  }

  void start() {
    lagrangian.start();
    failedDepth = POSITIVE_INFINITY;
  }

  /** Whether its last cut did its job, so that the next should come before the linear program's. */
  boolean leads() {
    return leads;
  }

  /** Each variable's share of the error in the cut that failed; null if it left more than this depth. */
  double @Nullable [] errorsWithin(double depth) {
    return failedDepth <= depth && failedDepth < POSITIVE_INFINITY ? lagrangian.errors() : null;
  }

  /**
   * Tries a cut against a corner, from the nearest design with multipliers that the corner knows.
   *
   * @param fallback multipliers for the middle of a region that no such design is near; null if none
   * @param allowed the depth that the cut may leave
   */
  void separate(Corner corner, double[] target, double allowed, double @Nullable [] fallback, Reachable corners) {
    Region region = corners.region();
    failedDepth = POSITIVE_INFINITY;
    if (!(throttle.isDue() || leads) || !choose(corner, fallback, region)) {
      return;
    }
    Cut cut = corners.nextCut();
long w0 = lagrangian.meter.work(); // DEBUG
    boolean made = lagrangian.separate(anchor, multipliers, target, region, cut);
    double depth = made ? corners.depthBy(cut, corner) : POSITIVE_INFINITY;
    if (depth <= allowed) {
      corners.keep(cut);
    } else {
      failedDepth = depth;
    }
    
    dbg.Dbg.note(made ? "Convex" : "NoConvex", depth <= allowed, 0, lagrangian.meter.work() - w0); // DEBUG
throttle.settle(depth <= allowed ? SAVED : 0);
    leads = made ? depth <= allowed : leads && distance == 0;
  }

  private boolean choose(Corner corner, double @Nullable [] fallback, Region region) {
    distance = POSITIVE_INFINITY;
    consider(corner.anchor, corner.multipliers, region);
    for (CertifiedPoint support : corner.supports) {
      if (support != null) {
        consider(support.x(), support.multipliers(), region);
      }
    }
    if (distance > FAR && fallback != null) {
      region.middle(anchor);
      System.arraycopy(fallback, 0, multipliers, 0, multipliers.length);
    } else if (distance == POSITIVE_INFINITY) {
      return false;
    }
    for (int f = problem.objectives; f < multipliers.length; f++) {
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
      double outside = Math.abs(design[i] - Interval.clamp(design[i], region.box[2 * i], region.box[2 * i + 1]));
      away = Math.max(away, outside / (region.width(i) + 1e-9 * problem.variables[i].scale(design[i])));
    }
    if (away < distance) {
      distance = away;
      System.arraycopy(design, 0, anchor, 0, anchor.length);
      System.arraycopy(known, 0, multipliers, 0, multipliers.length);
    }
  }
}

package io.certifront.interval.bound;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.EpigraphReformulation;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.Region;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.heuristic.LocalSearch;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.Relaxation;
import io.certifront.interval.node.RelaxedSolution;
import io.certifront.interval.relax.LagrangianBound;
import io.certifront.interval.relax.ObjectiveCut;
import io.certifront.interval.schedule.PartAccount;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Second-order cuts from a {@link LagrangianBound}. It chooses the anchor and the multipliers of
 * each. While its cuts do their job it goes before the linear program; otherwise only after it.
 */
public final class LagrangianRelaxation implements Relaxation {
  // The nodes that a cut, and a second try, are taken to save when they succeed.
  private static final double CUT_GAIN = 2;
  private static final double RETRY_GAIN = 4;

  /** A design more than this many of a box's widths away from it is no anchor for it. */
  private static final double MAX_DISTANCE = 1;

  private final CompiledProblem problem;
  private final IntervalJacobian jacobian;
  private final LagrangianBound lagrangian;
  private final LocalSearch search;
  private final PartAccount cuts;
  private final PartAccount retries;
  private final double[] multipliers;
  private final double[] anchor;
  private long nodes;
  private double distance;
  private boolean goesFirst = true;

  /** The gap that the last cut left by itself. */
  private double lastGap;

  /** Each variable's share of the error, if the last cut failed by the size of the box. */
  private double @Nullable [] errorShares;

  private boolean failedByMultipliers;

  public LagrangianRelaxation(
      CompiledProblem problem,
      IntervalJacobian jacobian,
      LocalSearch search,
      PartAccount cuts,
      PartAccount retries,
      WorkCounter counter) {
    this.problem = problem;
    this.jacobian = jacobian;
    this.search = search;
    this.cuts = cuts;
    this.retries = retries;
    lagrangian = LagrangianBound.of(problem, counter);
    EpigraphReformulation epigraph = problem.epigraph();
    multipliers = new double[epigraph == null ? problem.functions : epigraph.smooth.functions];
    anchor = new double[problem.variables.length];
  }

  @Override
  public void start(FocusNode node) {
    nodes++;
    lagrangian.start();
  }

  @Override
  public void solve(FocusNode node, LocalUpperBound target) {
    if (goesFirst) {
      tryCut(node, target);
    }
  }

  @Override
  public void refine(FocusNode node, LocalUpperBound target) {
    tryCut(node, target);
    if (!node.isResolved(target) && failedByMultipliers && retries.isDue()) {
      retry(node, target);
    }
    node.setErrorShares(!node.isResolved(target) && lastGap <= target.gap ? errorShares : null);
  }

  private void tryCut(FocusNode node, LocalUpperBound target) {
    errorShares = null;
    failedByMultipliers = false;
    if ((cuts.isDue() || goesFirst || mayProveConvexRoot()) && chooseAnchor(node, target)) {
      cuts.begin();
      cuts.end(cut(node, target) ? CUT_GAIN : 0);
    }
  }

  /** One cut with good multipliers proves a convex problem, so a first miss must not end them. */
  private boolean mayProveConvexRoot() {
    return nodes == 1 && problem.objectives == 1;
  }

  /** Solves for the best multipliers in the box, and cuts again. It may find a point instead. */
  private void retry(FocusNode node, LocalUpperBound target) {
    retries.begin();
    double[] better = search.descendInNode(anchor, node, target);
    if (target.isRemoved()) {
      node.upperBounds().update();
    } else if (better != null) {
      setMultipliers(better);
      cut(node, target);
    }
    retries.end(node.isResolved(target) ? RETRY_GAIN : 0);
  }

  /** Returns whether the cut did its job. */
  private boolean cut(FocusNode node, LocalUpperBound target) {
    ObjectiveCut cut = node.upperBounds().nextCut();
    LagrangianBound.Outcome outcome =
        lagrangian.separate(anchor, multipliers, node.aim(target), node.region(), cut);
    boolean made = outcome == LagrangianBound.Outcome.CUT;
    lastGap = made ? node.upperBounds().gapBy(cut, target) : POSITIVE_INFINITY;
    boolean done = lastGap <= node.allowedGap(target);
    if (lastGap < target.gap) {
      node.upperBounds().add(cut);
    }
    errorShares = made && !done ? lagrangian.errors() : null;
    failedByMultipliers =
        !done && errorShares == null && outcome != LagrangianBound.Outcome.NOT_SMOOTH;
    // A point that is missing from the archive says nothing against the cuts.
    goesFirst =
        done || (goesFirst && outcome == LagrangianBound.Outcome.NO_MARGIN && distance == 0);
    return done;
  }

  /**
   * Takes the nearest design with multipliers that the target knows. If none is near, it takes the
   * middle of the box, with the multipliers of the linear program. Returns false if it has neither.
   */
  private boolean chooseAnchor(FocusNode node, LocalUpperBound target) {
    Region region = node.region();
    distance = POSITIVE_INFINITY;
    consider(target.anchor, target.multipliers, region);
    for (CertifiedPoint support : target.supports) {
      if (support != null) {
        consider(support.x(), support.multipliers(), region);
      }
    }
    RelaxedSolution solution = node.solution();
    if (distance > MAX_DISTANCE && solution != null) {
      region.middle(anchor);
      setMultipliers(solution.multipliers());
    } else if (distance == POSITIVE_INFINITY) {
      return false;
    }
    for (int f = problem.objectives; f < problem.functions; f++) {
      multipliers[f] = jacobian.isSatisfied(f) && !problem.isEquality(f) ? 0 : multipliers[f];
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
      setMultipliers(known);
    }
  }

  /** Some come without the multipliers of the epigraph's extra constraints. */
  private void setMultipliers(double[] given) {
    int count = Math.min(given.length, multipliers.length);
    System.arraycopy(given, 0, multipliers, 0, count);
    Arrays.fill(multipliers, count, multipliers.length, 0);
  }
}

package io.certifront.interval.search;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.local.LocalSolver;
import io.certifront.core.local.RepairingCertifier;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Hc4;
import io.certifront.interval.contract.Region;
import io.certifront.interval.cutoff.CutoffSet;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.search.SearchOptions.Part;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the search's own points, where the proof needs them. */
final class Prospector {
  /** With several objectives, a point must be this many tolerances ahead to be worth its cost. */
  static final double LEAST_GAIN = 0.55;

  /** The share of all work that may go to tries that find nothing. */
  private static final double FUTILE_SHARE = 0.1;

  private static final long LEAST_ALLOWANCE = 2_000_000;

  private final CompiledProblem problem;
  private final CutoffSet frontier;
  private final WorkCounter meter;
  private final Consumer<CertifiedPoint> found;
  private final RepairingCertifier maker;
  private final PointEvaluator evaluator;
  private final @Nullable LocalSolver solver;
  private final double[] domain;
  private final double[] x;
  private final double[] values;
  private final double[] reference;
  private final double[] direction;

  private long futileWork;

  Prospector(
      CompiledProblem problem,
      SearchOptions options,
      CutoffSet frontier,
      WorkCounter meter,
      Consumer<CertifiedPoint> found) {
    this.problem = problem;
    this.frontier = frontier;
    this.meter = meter;
    this.found = found;

    maker = new RepairingCertifier(problem, Source.SEARCH, meter);
    evaluator = new PointEvaluator(problem.tape);
    solver = options.has(Part.LOCAL_SOLVER) ? LocalSolver.of(problem, meter) : null;
    domain = Hc4.feasibleDomain(problem);
    x = new double[problem.variables.length];
    values = new double[problem.objectives];
    reference = new double[problem.objectives];
    direction = new double[problem.objectives];
  }

  /** How many units ahead of the archive a design below the corner seems to be. */
  double expectedGain(LocalUpperBound corner) {
    if (Double.isNaN(corner.gain)) {
      corner.gain = corner.chordGain(frontier.unit());
    }
    return corner.gain;
  }

  /** Looks between the points that support a corner, if that promises enough. */
  void lookBelow(LocalUpperBound corner, double wanted) {
    double least = leastGain(corner, wanted);
    double[] anchor = corner.anchor;
    if (anchor != null) {
      if (corner.gain > least && !offer(anchor, corner.multipliers, least)) {
        corner.gain = 0;
      }
    } else if (solver != null
        && corner.supportCount() > 0
        && (corner.isEnd() || expectedGain(corner) > least)) {
      descendBelow(corner, wanted);
    }
  }

  /** Finds the corner's anchor, from between the points that support it. */
  void descendBelow(LocalUpperBound corner, double wanted) {
    // With one objective a solver that crawls would find a new corner, and start again, for ever.
    boolean single = problem.objectives == 1;
    if (single && futileWork > FUTILE_SHARE * meter.work() + LEAST_ALLOWANCE) {
      return;
    }
    long before = meter.work();
    corner.meanDesign(x);
    corner.multipliers = descend(corner, domain);
    futileWork += single ? meter.work() - before : 0;
    corner.anchor = x.clone();
    corner.gain = gain(x, 1e-6);
    lookBelow(corner, wanted);
  }

  /** Tries a design as it is and then, as far as the budget goes, as the start of a descent. */
  void lookFrom(double[] start, LocalUpperBound corner, double wanted) {
    if (solver == null) {
      tryAsItIs(start);
    }
    double least = leastGain(corner, wanted);
    boolean promising = solver != null && gain(start, 1e-9) > least;
    if (promising
        || (solver != null && futileWork <= FUTILE_SHARE * (meter.work() + LEAST_ALLOWANCE))) {
      long before = meter.work();
      if (!descendFrom(start, corner, least) && !(promising && offer(start, null, least))) {
        futileWork += meter.work() - before;
      }
    }
  }

  /**
   * Moves a design to the best below a corner within a box, and returns the multipliers there; null
   * without a local solver.
   */
  double @Nullable [] descendWithin(
      double[] box, double[] design, LocalUpperBound corner, double wanted) {
    System.arraycopy(design, 0, x, 0, x.length);
    double[] multipliers = descend(corner, box);
    System.arraycopy(x, 0, design, 0, x.length);
    double least = leastGain(corner, wanted);
    if (gain(design, 1e-6) > least && !descendFrom(design, corner, least)) {
      offer(design, null, least);
    }
    return multipliers;
  }

  /** Descends from a design, whatever the budget. */
  void descendFrom(double[] start, LocalUpperBound corner) {
    descendFrom(start, corner, leastGain(corner, LEAST_GAIN));
  }

  /** Takes a design that is ahead of the archive at all, once it is moved onto the equalities. */
  void tryAsItIs(double[] design) {
    if (gain(design, 0, true) > 0) {
      offer(design, null, 0);
    }
  }

  /** Whether a design seems to meet the inequalities, with its objectives in a region's limits. */
  boolean isMember(double[] design, Region region) {
    return gain(design, 0, true) > NEGATIVE_INFINITY
        && Vectors.atMost(region.lo, values)
        && Vectors.atMost(values, region.hi);
  }

  private boolean descendFrom(double[] start, LocalUpperBound corner, double least) {
    System.arraycopy(start, 0, x, 0, x.length);
    double[] multipliers = descend(corner, domain);
    return gain(x, POSITIVE_INFINITY) > least && offer(x, multipliers, least);
  }

  private double leastGain(LocalUpperBound corner, double wanted) {
    return problem.objectives == 1 ? 0.01 : corner.isEnd() ? LEAST_GAIN / 2 : wanted;
  }

  /** Returns the multipliers at which it ends; null without a local solver. */
  private double @Nullable [] descend(LocalUpperBound corner, double[] box) {
    if (solver == null) {
      return null;
    }
    boolean first = corner.supportCount() == 0;
    gain(x, 0);
    for (int f = 0; f < reference.length; f++) {
      reference[f] = first ? values[f] : corner.key()[f];
      direction[f] = first ? 1e-3 * (1 + Math.abs(values[f])) : frontier.unit()[f];
    }
    solver.solve(x, box, reference, direction, problem.objectives == 1 ? 1e-3 : 0.02);
    return solver.multipliers().clone();
  }

  private double gain(double[] design, double slack) {
    return gain(design, slack, false);
  }

  /** In floating point; minus infinity if a constraint is violated by more than the slack. */
  private double gain(double[] design, double slack, boolean sparesEqualities) {
    meter.add(4L * problem.tape.valuesEnd + 100);
    for (int i = 0; i < design.length; i++) {
      evaluator.values[i] = problem.variables[i].nearest(design[i]);
    }
    boolean feasible = evaluator.evaluate(evaluator.values);
    for (int f = 0; f < problem.functions; f++) {
      double value = evaluator.values[problem.roots[f]];
      if (f < values.length) {
        values[f] = value;
      } else {
        feasible &=
            (sparesEqualities && problem.isEquality(f)) || problem.violation(f, value) <= slack;
      }
    }
    return feasible ? frontier.archive().gain(values, frontier.unit()) : NEGATIVE_INFINITY;
  }

  private boolean offer(double[] design, double @Nullable [] multipliers, double least) {
    CertifiedPoint point = maker.near(design);
    point = point == null || multipliers == null ? point : point.withMultipliers(multipliers);
    if (point == null
        || !(frontier.archive().gain(point.worst(), frontier.unit()) > 0.9 * least)
        || !frontier.add(point)) {
      return false;
    }
    found.accept(point);
    return true;
  }
}

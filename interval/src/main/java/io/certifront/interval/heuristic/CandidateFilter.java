package io.certifront.interval.heuristic;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.local.RepairingCertifier;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Region;
import io.certifront.interval.cutoff.CutoffSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Judges the designs that heuristics propose, certifies the good ones, and makes them cutoffs. */
public final class CandidateFilter {
  private final CompiledProblem problem;
  private final CutoffSet cutoffs;
  private final WorkCounter counter;
  private final Consumer<CertifiedPoint> found;
  private final RepairingCertifier certifier;
  private final PointEvaluator evaluator;
  private final double[] objectives;
  private boolean refusesTight;

  /** Each point that it accepts also goes to {@code found}. */
  public CandidateFilter(
      CompiledProblem problem,
      CutoffSet cutoffs,
      WorkCounter counter,
      Consumer<CertifiedPoint> found) {
    this.problem = problem;
    this.cutoffs = cutoffs;
    this.counter = counter;
    this.found = found;
    certifier = new RepairingCertifier(problem, Source.SEARCH, counter);
    evaluator = new PointEvaluator(problem.tape);
    objectives = new double[problem.objectives];
  }

  /** From now on it takes no point that has {@link CertifiedPoint#tightInequalities}. */
  public void refuseTightPoints() {
    refusesTight = true;
  }

  /** Takes a design that is ahead of the archive at all, once it is moved onto the equalities. */
  public void tryAsItIs(double[] design) {
    if (gain(design, 0, true) > 0) {
      offer(design, null, 0);
    }
  }

  /** Whether a design seems to meet the inequalities, with its objectives in a region's limits. */
  public boolean isMember(double[] design, Region region) {
    return gain(design, 0, true) > NEGATIVE_INFINITY
        && Vectors.atMost(region.lo, objectives)
        && Vectors.atMost(objectives, region.hi);
  }

  /**
   * How many tolerances a design seems to be ahead of the archive; minus infinity if it violates a
   * constraint by more than the slack.
   */
  double gain(double[] design, double slack) {
    return gain(design, slack, false);
  }

  /** With one objective, the value of the best point; infinity if there is none. */
  double bestValue() {
    CertifiedPoint best = cutoffs.latest();
    return best == null ? POSITIVE_INFINITY : best.worst()[0];
  }

  /** A design's objectives in floating point, until the next call. */
  double[] objectivesAt(double[] design) {
    gain(design, 0);
    return objectives;
  }

  /** Certifies a point near a design. Returns whether it has nearly that gain, and was taken. */
  boolean offer(double[] design, double @Nullable [] multipliers, double minGain) {
    CertifiedPoint point = certifier.near(design);
    point = point == null || multipliers == null ? point : point.withMultipliers(multipliers);
    return point != null && accept(point, minGain);
  }

  /** Returns whether a point has nearly that gain, and was taken. */
  boolean accept(CertifiedPoint point, double minGain) {
    if ((refusesTight && point.tightInequalities().length > 0)
        || !(cutoffs.archive().gain(point.worst(), cutoffs.unit()) > 0.9 * minGain)
        || !cutoffs.add(point)) {
      return false;
    }
    found.accept(point);
    return true;
  }

  private double gain(double[] design, double slack, boolean ignoresEqualities) {
    counter.add(4L * problem.tape.valuesEnd + 100);
    for (int i = 0; i < design.length; i++) {
      evaluator.values[i] = problem.variables[i].nearest(design[i]);
    }
    boolean feasible = evaluator.evaluate(evaluator.values);
    for (int f = 0; f < problem.functions; f++) {
      double value = evaluator.values[problem.roots[f]];
      if (f < objectives.length) {
        objectives[f] = value;
      } else {
        feasible &=
            (ignoresEqualities && problem.isEquality(f)) || problem.violation(f, value) <= slack;
      }
    }
    return feasible ? cutoffs.archive().gain(objectives, cutoffs.unit()) : NEGATIVE_INFINITY;
  }
}

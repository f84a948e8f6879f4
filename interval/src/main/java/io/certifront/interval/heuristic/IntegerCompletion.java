package io.certifront.interval.heuristic;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.local.FixedIntegerSolver;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.cutoff.LocalUpperBound;
import io.certifront.interval.node.FocusNode;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Completes a point of the linear program to a certified design: it fixes the integers, and solves
 * for the other variables locally.
 */
public final class IntegerCompletion {
  private static final int MAX_REMEMBERED = 100_000;

  /** A design of a front needs no local solve if that could gain at most this many tolerances. */
  private static final double MAX_LOSS = 0.02;

  private final CompiledProblem problem;
  private final CandidateFilter candidates;
  private final ConflictAnalysis conflicts;
  private final WorkCounter counter;
  private final double[] domain;
  private final int[] integers;

  /** How often each choice of the integers has come up, by its hash. */
  private final Map<Long, Integer> visits = new HashMap<>();

  private @Nullable FixedIntegerSolver built;

  public IntegerCompletion(
      CompiledProblem problem,
      CandidateFilter candidates,
      ConflictAnalysis conflicts,
      WorkCounter counter) {
    this.conflicts = conflicts;
    this.problem = problem;
    this.candidates = candidates;
    this.counter = counter;
    domain = problem.domain();
    integers =
        IntStream.range(0, problem.variables.length)
            .filter(i -> problem.variables[i].integer())
            .toArray();
  }

  /** Whether a design seems to be feasible as it is, and better than the archive. */
  boolean seemsBetter(double[] design) {
    return candidates.gain(design, 1e-6) > 0.01;
  }

  /**
   * Counts a visit to a design's integers. Returns whether they deserve a local solve: at their
   * first visit, and then ever more rarely.
   */
  boolean visit(double[] design) {
    if (visits.size() >= MAX_REMEMBERED) {
      visits.clear();
    }
    int count = visits.merge(conflicts.hash(design), 1, Integer::sum);
    return integers.length == 0 || problem.objectives > 1 || Integer.bitCount(count) == 1;
  }

  /** Returns whether it found a point that joined the archive. */
  boolean complete(double[] design, FocusNode node, LocalUpperBound target) {
    if (problem.objectives > 1
        && candidates.gain(design, 1e-6) > node.maxGain(target) - MAX_LOSS
        && candidates.offer(design, null, node.requiredGain(target))) {
      return true;
    }
    FixedIntegerSolver solver = solver();
    CertifiedPoint point =
        problem.objectives == 1
            ? solver.solve(design, domain, candidates.bestValue())
            : solver.solve(design, domain, reference(design, target), node.unit());
    double[] uncertified = solver.uncertified();
    if (point == null && uncertified != null) {
      conflicts.test(uncertified);
    }
    return point != null && candidates.accept(point, node.requiredGain(target));
  }

  /** For a problem with one objective, and a design that comes from no node. */
  public void complete(double[] design) {
    CertifiedPoint point = solver().solve(design, domain, candidates.bestValue());
    if (point != null) {
      candidates.accept(point, 0);
    }
  }

  private FixedIntegerSolver solver() {
    if (built == null) {
      built = new FixedIntegerSolver(problem, Source.SEARCH, counter);
    }
    return built;
  }

  /** The target; where it is infinite, a value so far above the design's that it does not bind. */
  private double[] reference(double[] design, LocalUpperBound target) {
    double[] reference = target.key().clone();
    double[] values = candidates.objectivesAt(design);
    boolean unlimited = target.supportCount() == 0;
    for (int f = 0; f < reference.length; f++) {
      if (reference[f] == POSITIVE_INFINITY) {
        double value = Double.isFinite(values[f]) ? values[f] : 0;
        reference[f] = unlimited ? value : value + 1e3 * (1 + Math.abs(value));
      }
    }
    return reference;
  }
}

package io.certifront.interval.heuristic;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.ExactConflicts;
import io.certifront.interval.contract.Region;
import io.certifront.interval.cutoff.CutoffSet;
import io.certifront.interval.node.FocusNode;
import io.certifront.interval.node.RelaxedSolution;
import io.certifront.interval.schedule.PartAccount;
import io.certifront.interval.schedule.PartScheduler;
import io.certifront.interval.schedule.ScheduledContractor;
import java.util.HashSet;
import java.util.Set;

/** Decides when {@link ExactConflicts} is worth its cost: where the search finds no point. */
public final class ConflictAnalysis {
  /** The share of all work that tests get while they find nothing. */
  private static final double SHARE = 0.01;

  /** One test may take this much work, or about a quarter of all work so far. */
  private static final long MIN_WORK = 20_000_000;

  private static final int MAX_REMEMBERED = 10_000;

  private final CompiledProblem problem;
  private final CutoffSet cutoffs;
  private final ExactConflicts conflicts;
  private final Contractor nogoods;
  private final PartAccount choices;
  private final PartAccount boxes;
  private final WorkCounter counter;
  private final double[] design;

  /** The hashes of the choices that have been tested, each plus the work that it was allowed. */
  private final Set<Long> tested = new HashSet<>();

  private boolean hasLearned;

  public ConflictAnalysis(
      CompiledProblem problem, CutoffSet cutoffs, PartScheduler scheduler, WorkCounter counter) {
    this.problem = problem;
    this.cutoffs = cutoffs;
    this.counter = counter;
    conflicts = new ExactConflicts(problem, counter);
    nogoods = new ScheduledContractor(scheduler.account("nogoods"), () -> conflicts);
    choices = scheduler.account("exact-conflicts", scheduler.byFailures(SHARE, 0));
    boxes = scheduler.account("exact-conflicts", scheduler.byFailures(SHARE, 0));
    design = new double[problem.variables.length];
  }

  /** Narrows a region by what has been learned. Returns false when nothing is left. */
  public boolean applyNogoods(Region region) {
    return !hasLearned || nogoods.contract(region);
  }

  /** For a node that would otherwise be split. Returns whether it is infeasible. */
  public boolean refutes(FocusNode node) {
    Region region = node.region();
    if (node.history().unsplittable && boxes.isDue()) {
      boxes.begin();
      boolean refuted = conflicts.refutes(region, maxWork());
      boxes.end(refuted ? 1 : 0);
      return refuted;
    }
    if (!choices.isDue() || !fixesIntegers(region)) {
      return false;
    }
    RelaxedSolution solution = node.solution();
    for (int i = 0; i < design.length; i++) {
      double lo = region.box[2 * i];
      double hi = region.box[2 * i + 1];
      design[i] =
          solution == null ? Interval.middle(lo, hi) : Interval.clamp(solution.point()[i], lo, hi);
    }
    return test(design) && !applyNogoods(region);
  }

  /** Tests the integers of a design that gave no point. Returns whether they are infeasible. */
  boolean test(double[] failed) {
    if (!choices.isDue()) {
      return false;
    }
    if (tested.size() >= MAX_REMEMBERED) {
      tested.clear();
    }
    CertifiedPoint known = cutoffs.latest();
    long hash = hash(failed);
    if ((known != null && hash(known.x()) == hash) || !tested.add(hash + maxWork())) {
      return false;
    }
    choices.begin();
    boolean learned = conflicts.learn(failed, maxWork());
    choices.end(learned ? 1 : 0);
    hasLearned |= learned;
    return learned;
  }

  /** A hash of a design's integers, rounded. */
  long hash(double[] x) {
    counter.add(x.length);
    long hash = 0;
    for (int i = 0; i < x.length; i++) {
      if (problem.variables[i].integer()) {
        hash = (hash + Double.hashCode(Math.rint(x[i]) + 0.0) + 1) * 0x9E3779B97F4A7C15L;
      }
    }
    return hash;
  }

  private long maxWork() {
    return Math.max(MIN_WORK, Long.highestOneBit(counter.work()) / 4);
  }

  private boolean fixesIntegers(Region region) {
    for (int i = 0; i < design.length; i++) {
      if (problem.variables[i].integer() && region.width(i) != 0) {
        return false;
      }
    }
    return true;
  }
}

package io.certifront.evolution.differential;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.local.FixedIntegerSolver;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.work.WorkCounter;
import io.certifront.evolution.breeding.IntegerVariation;
import io.certifront.evolution.breeding.OffspringBounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Breeds the integer parts of the best certified designs, and completes each child by a local solve
 * with its integers fixed. A difference of vectors cannot do this: after an integer changes, the
 * continuous variables must all move before the design is feasible again.
 */
final class IntegerRecombination {
  private static final int ELITE_SIZE = 8;
  private static final double CROSSOVER_RATE = 0.4;

  /** The record of tried children starts anew at this size, which bounds its memory. */
  private static final int MAX_TRIED = 100_000;

  private final CompiledProblem problem;
  private final OffspringBounds bounds;
  private final SplittableRandom random;
  private final WorkCounter counter;
  private final IntegerVariation variation;
  private final FixedIntegerSolver solver;
  private final IntervalEvaluator enclosures;

  /** The best first. No two have the same integer part. */
  private final List<CertifiedPoint> elite = new ArrayList<>();

  /** Hashes of integer parts. A collision costs only a child. */
  private final Set<Long> tried = new HashSet<>();

  private IntegerRecombination(
      CompiledProblem problem,
      OffspringBounds bounds,
      SplittableRandom random,
      WorkCounter counter) {
    this.problem = problem;
    this.bounds = bounds;
    this.random = random;
    this.counter = counter;
    variation = new IntegerVariation(problem, random, counter);
    solver = new FixedIntegerSolver(problem, Source.EVOLUTION, counter);
    enclosures = IntervalEvaluator.fast(problem.tape);
  }

  /** Null unless the problem has gradients, and an integer variable that is not fixed. */
  static @Nullable IntegerRecombination of(
      CompiledProblem problem,
      OffspringBounds bounds,
      SplittableRandom random,
      WorkCounter counter) {
    for (Variable variable : problem.variables) {
      if (problem.hasGradients && variable.integer() && variable.innerLo() < variable.innerHi()) {
        return new IntegerRecombination(problem, bounds, random, counter);
      }
    }
    return null;
  }

  boolean hasParents() {
    return !elite.isEmpty();
  }

  /** Keeps a point as a parent, if it is among the best. */
  void accept(CertifiedPoint point) {
    long key = key(point.x());
    tried.add(key);
    for (CertifiedPoint member : elite) {
      if (member.worst()[0] <= point.worst()[0] && key(member.x()) == key) {
        return;
      }
    }
    elite.removeIf(member -> key(member.x()) == key);
    // A tie goes to the newcomer, so that the elite can cross a plateau.
    int rank = 0;
    while (rank < elite.size() && elite.get(rank).worst()[0] < point.worst()[0]) {
      rank++;
    }
    elite.add(rank, point);
    if (elite.size() > ELITE_SIZE) {
      elite.remove(ELITE_SIZE);
    }
  }

  /** Makes one child. Null unless it is certified, and good enough to be a parent. */
  @Nullable CertifiedPoint breed() {
    counter.add(200 + 10L * problem.variables.length);
    double[] first = parent();
    double[] child =
        random.nextDouble() < CROSSOVER_RATE ? variation.cross(first, parent()) : first.clone();
    // Around an elite that has not changed for long, only ever longer moves are new.
    for (int moves = 0; tried.contains(key(child)); moves++) {
      if (moves == 3 || !variation.mutate(child)) {
        return null;
      }
    }
    return complete(child);
  }

  /** Tries for a first parent, from a design that may be far from feasible. */
  @Nullable CertifiedPoint breedFrom(double[] design) {
    counter.add(200 + 10L * problem.variables.length);
    double[] child = design.clone();
    boolean isNew =
        variation.repair(child)
            && (!tried.contains(key(child))
                || (variation.mutate(child) && !tried.contains(key(child))));
    return isNew ? complete(child) : null;
  }

  private @Nullable CertifiedPoint complete(double[] child) {
    if (tried.size() == MAX_TRIED) {
      tried.clear();
    }
    tried.add(key(child));
    double cutoff =
        elite.size() < ELITE_SIZE ? Double.POSITIVE_INFINITY : elite.get(ELITE_SIZE - 1).worst()[0];
    double[] box = bounds.around(child);
    for (int i : variation.integers) {
      Arrays.fill(box, 2 * i, 2 * i + 2, child[i]);
    }
    CertifiedPoint point = mayBeat(box, cutoff) ? solver.solve(child, box, cutoff) : null;
    if (point != null) {
      accept(point);
    }
    return point;
  }

  /** The better of two, drawn at random. */
  private double[] parent() {
    return elite.get(Math.min(random.nextInt(elite.size()), random.nextInt(elite.size()))).x();
  }

  /** One evaluation refutes many children, at a small part of the cost of a solve. */
  private boolean mayBeat(double[] box, double cutoff) {
    counter.add(8L * problem.tape.valuesEnd);
    boolean possible = enclosures.evaluate(box) && enclosures.lo(problem.roots[0]) < cutoff;
    for (int f = 1; possible && f < problem.functions; f++) {
      possible =
          enclosures.lo(problem.roots[f]) <= problem.outerMax(f)
              && enclosures.hi(problem.roots[f]) >= problem.outerMin(f);
    }
    return possible;
  }

  private long key(double[] x) {
    long key = 0;
    for (int i : variation.integers) {
      key = Long.rotateLeft((key + (long) x[i] + 1) * 0x9E3779B97F4A7C15L, 29);
    }
    return key;
  }
}

package io.certifront.evolution.nsga;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.ArchiveWithTolerance;
import io.certifront.core.local.FixedIntegerSolver;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.work.WorkCounter;
import io.certifront.evolution.breeding.IntegerVariation;
import io.certifront.evolution.breeding.OffspringBounds;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Breeds the integer parts of designs along the front, and completes each child by a local solve
 * with its integers fixed. Variation alone cannot do this: after an integer changes, the continuous
 * variables must all move before the equalities hold again.
 */
final class OffspringCompletion {
  private static final double CROSSOVER_RATE = 0.4;
  private static final double SECOND_MUTATION_RATE = 0.3;

  /** A mate is at most this share of the front away, in the order of the first objective. */
  private static final double MATING_RANGE = 0.2;

  /** The share of children that are solved for one objective alone, which extends the front. */
  private static final double END_RATE = 0.15;

  private final CompiledProblem problem;
  private final OffspringBounds bounds;
  private final SplittableRandom random;
  private final WorkCounter counter;
  private final IntegerVariation variation;
  private final FixedIntegerSolver solver;
  private final IntervalEvaluator enclosures;

  private OffspringCompletion(CompiledProblem problem, long seed, WorkCounter counter) {
    this.problem = problem;
    this.counter = counter;
    random = new SplittableRandom(seed).split();
    bounds = new OffspringBounds(problem, random);
    variation = new IntegerVariation(problem, random, counter);
    solver = new FixedIntegerSolver(problem, Source.EVOLUTION, counter);
    enclosures = IntervalEvaluator.fast(problem.tape);
  }

  /** Null unless the problem has gradients, a constraint, and an integer that is not fixed. */
  static @Nullable OffspringCompletion of(CompiledProblem problem, long seed, WorkCounter counter) {
    return problem.hasGradients
            && problem.functions > problem.objectives
            && Arrays.stream(problem.variables)
                .anyMatch(v -> v.integer() && v.innerLo() < v.innerHi())
        ? new OffspringCompletion(problem, seed, counter)
        : null;
  }

  /** Tries for a first point, from a design that may be far from feasible. */
  @Nullable CertifiedPoint completeFirst(double[] design, double[] objectives) {
    counter.add(200 + 10L * design.length);
    double[] child = design.clone();
    if (!variation.repair(child)) {
      return null;
    }
    double[] box = fixedBox(child);
    double[] unit = new double[objectives.length];
    Arrays.setAll(unit, f -> 1e-2 * (1 + Math.abs(objectives[f])));
    return mayBeFeasible(box) ? solver.solve(child, box, objectives, unit) : null;
  }

  /**
   * Makes one child. Null if it is not certified.
   *
   * @param parents the archive's points, in their order
   */
  @Nullable CertifiedPoint breed(List<CertifiedPoint> parents, ArchiveWithTolerance front) {
    counter.add(200 + 10L * problem.variables.length);
    int end = random.nextDouble() < END_RATE ? random.nextInt(problem.objectives) : -1;
    int place = random.nextInt(parents.size());
    CertifiedPoint parent = end < 0 ? parents.get(place) : front.archive().end(end, front.unit());
    int range = 1 + (int) (MATING_RANGE * parents.size());
    int matePlace = Math.abs(place + random.nextInt(-range, range + 1));
    CertifiedPoint mate = parents.get(Math.min(matePlace, parents.size() - 1));
    double[] child =
        random.nextDouble() < CROSSOVER_RATE
            ? variation.cross(parent.x(), mate.x())
            : parent.x().clone();
    boolean mutates =
        Arrays.equals(child, parent.x())
            || Arrays.stream(variation.integers).allMatch(i -> child[i] == mate.x()[i]);
    for (; mutates; mutates = random.nextDouble() < SECOND_MUTATION_RATE) {
      if (!variation.mutate(child)) {
        return null;
      }
    }
    double[] box = fixedBox(child);
    if (!mayBeFeasible(box) || !mayGain(front)) {
      return null;
    }
    double[] reference = new double[problem.objectives];
    double[] unit = new double[reference.length];
    for (int f = 0; f < reference.length; f++) {
      reference[f] = end < 0 || f == end ? parent.worst()[f] : Double.POSITIVE_INFINITY;
      // A front of one point has no spread to scale by.
      unit[f] = parents.size() > 1 ? front.unit()[f] : 1e-3 * (1 + Math.abs(parent.worst()[f]));
    }
    return solver.solve(child, box, reference, unit);
  }

  private double[] fixedBox(double[] child) {
    double[] box = bounds.around(child);
    for (int i : variation.integers) {
      Arrays.fill(box, 2 * i, 2 * i + 2, child[i]);
    }
    return box;
  }

  /** One evaluation refutes many children, at a small part of the cost of a solve. */
  private boolean mayBeFeasible(double[] box) {
    counter.add(8L * problem.tape.valuesEnd);
    boolean possible = enclosures.evaluate(box);
    for (int f = problem.objectives; possible && f < problem.functions; f++) {
      possible =
          enclosures.lo(problem.roots[f]) <= problem.outerMax(f)
              && enclosures.hi(problem.roots[f]) >= problem.outerMin(f);
    }
    return possible;
  }

  /** Whether the box that was evaluated last may hold a design that is ahead of the archive. */
  private boolean mayGain(ArchiveWithTolerance front) {
    double[] best = new double[problem.objectives];
    Arrays.setAll(best, f -> enclosures.lo(problem.roots[f]));
    return front.archive().gain(best, front.unit()) > 0;
  }
}

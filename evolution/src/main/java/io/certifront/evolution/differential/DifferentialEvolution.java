package io.certifront.evolution.differential;

import io.certifront.core.api.Range;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.local.FixedIntegerSolver;
import io.certifront.core.local.LocalSolver;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.evolution.breeding.EvolutionaryAlgorithm;
import io.certifront.evolution.breeding.OffspringBounds;
import io.certifront.evolution.breeding.StartGuess;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Charibde's differential evolution (Vanaret 2015, 5.3), with a local solver and {@link
 * IntegerRecombination}. A population that has stopped improving is replaced by a larger one, drawn
 * from what the search has left of the domain.
 */
public final class DifferentialEvolution implements EvolutionaryAlgorithm {
  private static final int FIRST_SIZE = 20;

  /** A population ends after this many generations without progress, and more if it is large. */
  private static final int MAX_STALLED_GENERATIONS = 100;

  /** The local solver goes on while a step promises this many tolerances. */
  private static final double PRECISION = 1e-4;

  /** The recombination of integers may do this many times the work of a generation. */
  private static final int RECOMBINATION_SHARE = 4;

  private final CompiledProblem problem;
  private final int maxSize;
  private final WorkCounter counter;
  private final SplittableRandom random;
  private final OffspringBounds bounds;
  private final Incumbent incumbent;
  private final @Nullable LocalSolver solver;
  private final @Nullable IntegerRecombination recombination;
  private @Nullable Population population;

  /** The population's median fitness when it last made progress. */
  private Fitness medianAtLastProgress = Fitness.UNDEFINED;

  // The best fitness at the last polish and at the last proof: neither is worth doing twice.
  private Fitness polished = Fitness.UNDEFINED;
  private Fitness proposed = Fitness.UNDEFINED;

  private int stalledGenerations;
  private int restarts;
  private long generations;

  /** The work that the local solver may still do. It earns as much as breeding does. */
  private long polishingCredit;

  /** The same for the recombination of integers. */
  private long recombinationCredit;

  /** Each new best point of its own goes to {@code found}. The problem has one objective. */
  public DifferentialEvolution(
      CompiledProblem problem,
      int maxSize,
      ToleranceRule rule,
      long seed,
      WorkCounter counter,
      Consumer<CertifiedPoint> found) {
    this.problem = problem;
    this.maxSize = maxSize;
    this.counter = counter;
    random = new SplittableRandom(seed);
    bounds = new OffspringBounds(problem, random);
    incumbent = new Incumbent(problem, rule, counter, found);
    solver = LocalSolver.of(problem, counter);
    recombination = IntegerRecombination.of(problem, bounds, random, counter);
  }

  @Override
  public long work() {
    return counter.work();
  }

  @Override
  public long generations() {
    return generations;
  }

  @Override
  public void accept(CertifiedPoint point) {
    if (recombination != null) {
      recombination.accept(point);
    }
    if (incumbent.accept(point) && population != null) {
      inject(population);
    }
  }

  @Override
  public void restrictTo(List<Range> domain) {
    bounds.restrict(domain);
  }

  /** With one objective there is only one gap to aim at. */
  @Override
  public void aimAt(List<double[]> bound) {}

  @Override
  public double step() {
    double gain = generations == 0 ? tryStart() : 0;
    Population current =
        population == null || stalledGenerations > MAX_STALLED_GENERATIONS + population.size()
            ? restart()
            : population;
    current.advance();
    generations++;
    long breeding =
        current.size() * (10L * problem.tape.valuesEnd + 20L * problem.variables.length + 500);
    counter.add(breeding);
    polishingCredit = Math.min(polishingCredit, 0) + breeding;

    gain = Math.max(gain, improveBest(current));
    if (recombination != null) {
      gain = Math.max(gain, recombine(recombination, current, breeding));
    }
    // Where constraints leave a thin set, a trial has no chance against its parent unless polished.
    while (solver != null && polishingCredit > 0 && !counter.isStopped()) {
      gain = Math.max(gain, polish(current, current.trialIn(random.nextInt(current.size()))));
    }
    Fitness median = current.median();
    stalledGenerations++;
    if (median.clearlyBeats(medianAtLastProgress, incumbent.tolerance())) {
      medianAtLastProgress = median;
      stalledGenerations = 0;
    }
    return gain;
  }

  int restarts() {
    return restarts;
  }

  @Nullable Population population() {
    return population;
  }

  /** Certifies the file's guess, or what a local solve makes of it. */
  private double tryStart() {
    double[] guess = StartGuess.of(problem);
    CertifiedPoint point =
        guess == null
            ? null
            : new FixedIntegerSolver(problem, Source.EVOLUTION, counter)
                .solve(guess, bounds.around(guess), Double.POSITIVE_INFINITY);
    return point == null ? 0 : publish(point);
  }

  private double recombine(IntegerRecombination integers, Population current, long allowance) {
    double gain = 0;
    recombinationCredit = Math.min(recombinationCredit, 0) + RECOMBINATION_SHARE * allowance;
    while (recombinationCredit > 0 && !counter.isStopped()) {
      long before = counter.work();
      CertifiedPoint child =
          integers.hasParents()
              ? integers.breed()
              : integers.breedFrom(current.design(random.nextInt(2 * current.size())));
      recombinationCredit -= counter.work() - before;
      if (child != null) {
        gain = Math.max(gain, incumbent.publish(child));
      }
    }
    return gain;
  }

  private double publish(CertifiedPoint point) {
    if (recombination != null) {
      recombination.accept(point);
    }
    return incumbent.publish(point);
  }

  private Population restart() {
    restarts += population == null ? 0 : 1;
    int size = population == null ? FIRST_SIZE : population.size() * 3 / 2;
    Population fresh = new Population(problem, Math.min(size, maxSize), bounds, random, counter);
    double[] guess = population == null ? StartGuess.of(problem) : null;
    if (guess != null) {
      fresh.offer(1, guess);
    }
    population = fresh;
    medianAtLastProgress = Fitness.UNDEFINED;
    polished = Fitness.UNDEFINED;
    proposed = Fitness.UNDEFINED;
    stalledGenerations = 0;
    // The best point would draw a population to its basin, so only every other one gets it.
    if (restarts % 2 == 0) {
      inject(fresh);
    }
    return fresh;
  }

  /** Always in the same place, so that the search's points do not crowd the others out. */
  private void inject(Population into) {
    CertifiedPoint point = incumbent.point();
    if (point != null) {
      into.offer(0, point.x());
    }
  }

  private double improveBest(Population current) {
    int best = current.best();
    double gain = 0;
    if (polishingCredit > 0
        && current.fitness(best).compareTo(polished) < 0
        && incumbent.mayBeBeatenBy(current.fitness(best))) {
      gain = polish(current, best);
      polished = current.fitness(best);
    }
    if (current.fitness(best).compareTo(proposed) < 0
        && incumbent.mayBeBeatenBy(current.fitness(best))) {
      gain = Math.max(gain, propose(current, best, current.design(best)));
      proposed = current.fitness(best);
    }
    return gain;
  }

  private double polish(Population current, int member) {
    long before = counter.work();
    counter.add(100);
    double gain = 0;
    if (solver != null && current.fitness(member).isDefined()) {
      double[] x = current.design(member).clone();
      double[] reference = {current.fitness(member).objective()};
      double[] unit = {Math.max(incumbent.tolerance(), 1e-14 * (1 + Math.abs(reference[0])))};
      boolean converged = solver.solve(x, bounds.around(x), reference, unit, PRECISION);
      Fitness fitness = current.evaluate(x);
      if (incumbent.mayBeBeatenBy(fitness) || (converged && !fitness.isFeasible())) {
        gain = propose(current, member, x);
      }
      current.offer(member, x);
    }
    polishingCredit -= counter.work() - before;
    return gain;
  }

  private double propose(Population current, int member, double[] x) {
    CertifiedPoint point = incumbent.certify(x);
    if (point == null) {
      return 0;
    }
    current.offer(member, point.x());
    return publish(point);
  }
}

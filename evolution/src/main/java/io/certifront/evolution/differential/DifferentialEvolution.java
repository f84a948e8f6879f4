package io.certifront.evolution.differential;

import io.certifront.core.api.Range;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.local.LocalSolver;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.evolution.breeding.EvolutionaryAlgorithm;
import io.certifront.evolution.breeding.OffspringBounds;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Charibde's differential evolution (Vanaret 2015, 5.3), with a local solver. A population that has
 * stopped improving gives way to a larger one, founded in what the search has left of the domain.
 */
public final class DifferentialEvolution implements EvolutionaryAlgorithm {
  private static final int FIRST_SIZE = 20;

  /** A population ends after this many generations without progress, and more if it is large. */
  private static final int PATIENCE = 100;

  /** The local solver goes on while a step promises this many tolerances. */
  private static final double PRECISION = 1e-4;

  private final CompiledProblem problem;
  private final int largestSize;
  private final WorkCounter meter;
  private final SplittableRandom random;
  private final OffspringBounds habitat;
  private final Incumbent incumbent;
  private final @Nullable LocalSolver solver;
  private @Nullable Population population;

  /** The population's median fitness when it last made progress. */
  private Fitness mark = Fitness.UNDEFINED;

  // The best fitness at the last polish and at the last proof: neither is worth doing twice.
  private Fitness polished = Fitness.UNDEFINED;
  private Fitness proposed = Fitness.UNDEFINED;

  private int stalled;
  private int restarts;
  private long generations;

  /** The work that the local solver may still do. It earns as much as breeding does. */
  private long polishingCredit;

  /** Each new best point of its own goes to {@code found}. The problem has one objective. */
  public DifferentialEvolution(
      CompiledProblem problem,
      int largestSize,
      ToleranceRule rule,
      long seed,
      WorkCounter meter,
      Consumer<CertifiedPoint> found) {
    this.problem = problem;
    this.largestSize = largestSize;
    this.meter = meter;
    random = new SplittableRandom(seed);
    habitat = new OffspringBounds(problem, random);
    incumbent = new Incumbent(problem, rule, meter, found);
    solver = LocalSolver.of(problem, meter);
  }

  @Override
  public long work() {
    return meter.work();
  }

  @Override
  public long generations() {
    return generations;
  }

  @Override
  public void accept(CertifiedPoint point) {
    if (incumbent.accept(point) && population != null) {
      inject(population);
    }
  }

  @Override
  public void restrictTo(List<Range> domain) {
    habitat.restrict(domain);
  }

  /** With one objective there is only one gap to aim at. */
  @Override
  public void aimAt(List<double[]> bound) {}

  @Override
  public double step() {
    Population current =
        population == null || stalled > PATIENCE + population.size() ? restart() : population;
    current.advance();
    generations++;
    long breeding =
        current.size() * (10L * problem.tape.valuesEnd + 20L * problem.variables.length + 500);
    meter.add(breeding);
    polishingCredit = Math.min(polishingCredit, 0) + breeding;

    double gain = improveBest(current);
    // Where constraints leave a thin set, a trial has no chance against its parent unless polished.
    while (solver != null && polishingCredit > 0 && !meter.isStopped()) {
      gain = Math.max(gain, polish(current, current.trialIn(random.nextInt(current.size()))));
    }
    Fitness median = current.median();
    stalled++;
    if (median.clearlyBeats(mark, incumbent.tolerance())) {
      mark = median;
      stalled = 0;
    }
    return gain;
  }

  int restarts() {
    return restarts;
  }

  @Nullable Population population() {
    return population;
  }

  private Population restart() {
    restarts += population == null ? 0 : 1;
    int size = population == null ? FIRST_SIZE : population.size() * 3 / 2;
    Population founded = new Population(problem, Math.min(size, largestSize), habitat, random);
    population = founded;
    mark = Fitness.UNDEFINED;
    polished = Fitness.UNDEFINED;
    proposed = Fitness.UNDEFINED;
    stalled = 0;
    // Every other population is kept from the best point so far, which would draw it to that basin.
    if (restarts % 2 == 0) {
      inject(founded);
    }
    return founded;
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
        && incumbent.mayFallTo(current.fitness(best))) {
      gain = polish(current, best);
      polished = current.fitness(best);
    }
    if (current.fitness(best).compareTo(proposed) < 0
        && incumbent.mayFallTo(current.fitness(best))) {
      gain = Math.max(gain, propose(current, best, current.design(best)));
      proposed = current.fitness(best);
    }
    return gain;
  }

  private double polish(Population current, int member) {
    long before = meter.work();
    meter.add(100);
    double gain = 0;
    if (solver != null && current.fitness(member).isDefined()) {
      double[] x = current.design(member).clone();
      double[] reference = {current.fitness(member).objective()};
      double[] unit = {Math.max(incumbent.tolerance(), 1e-14 * (1 + Math.abs(reference[0])))};
      boolean converged = solver.solve(x, habitat.around(x), reference, unit, PRECISION);
      Fitness fitness = current.evaluate(x);
      if (incumbent.mayFallTo(fitness) || (converged && !fitness.isFeasible())) {
        gain = propose(current, member, x);
      }
      current.offer(member, x);
    }
    polishingCredit -= meter.work() - before;
    return gain;
  }

  private double propose(Population current, int member, double[] x) {
    CertifiedPoint point = incumbent.certify(x);
    if (point == null) {
      return 0;
    }
    current.offer(member, point.x());
    return incumbent.publish(point);
  }
}

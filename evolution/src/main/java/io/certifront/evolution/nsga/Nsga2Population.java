package io.certifront.evolution.nsga;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.Range;
import io.certifront.core.model.AuxiliaryValues;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.StopSignal;
import io.certifront.evolution.breeding.DesignChromosome;
import io.certifront.evolution.breeding.EngineFactory;
import io.certifront.evolution.breeding.OffspringBounds;
import io.certifront.evolution.breeding.StartGuess;
import io.jenetics.Genotype;
import io.jenetics.Phenotype;
import io.jenetics.engine.Engine;
import io.jenetics.engine.EvolutionStart;
import io.jenetics.util.ISeq;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SplittableRandom;

/** The population of NSGA-II (Deb et al. 2002), advanced a generation at a time. */
final class Nsga2Population {
  /** Floating point cannot hit an equality, so this little violation counts as none. */
  private static final double EQUALITY_TOLERANCE = 1e-9;

  private final CompiledProblem problem;
  private final PointEvaluator evaluator;
  private final AuxiliaryValues auxiliaries;
  private final OffspringBounds bounds;
  private final Selection selection;
  private final Engine<DesignChromosome, RankedFitness> engine;
  private final StopSignal stop;
  private final int size;
  private ISeq<Phenotype<DesignChromosome, RankedFitness>> population;
  private long generation;

  Nsga2Population(CompiledProblem problem, int size, long seed, StopSignal stop) {
    this.stop = stop;
    this.problem = problem;
    this.size = size;
    SplittableRandom random = new SplittableRandom(seed);
    evaluator = new PointEvaluator(problem.tape);
    auxiliaries = new AuxiliaryValues(problem.model);
    bounds = new OffspringBounds(problem, random);
    selection = new Selection(random);
    List<Phenotype<DesignChromosome, RankedFitness>> initial = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      initial.add(individual(auxiliaries.extend(bounds.sample())));
    }
    double[] guess = StartGuess.of(problem);
    if (guess != null) {
      initial.set(0, individual(guess));
    }
    population = ISeq.of(initial);
    engine =
        EngineFactory.of(
            initial.get(0).genotype(),
            this::scoreOffspring,
            size,
            selection.survivors(),
            selection.parents(),
            new Variation(bounds, random));
  }

  long generation() {
    return generation;
  }

  /** The survivors, followed by their offspring. */
  List<Phenotype<DesignChromosome, RankedFitness>> population() {
    return population.asList();
  }

  List<Phenotype<DesignChromosome, RankedFitness>> survivors() {
    return population().subList(0, size);
  }

  void restrict(List<Range> domain) {
    bounds.restrict(domain);
  }

  void focusOn(List<double[]> designs) {
    List<Phenotype<DesignChromosome, RankedFitness>> individuals = new ArrayList<>();
    designs.forEach(x -> individuals.add(individual(x)));
    selection.focusOn(individuals);
  }

  /** Runs one generation, in which the immigrants compete with the population. */
  void advance(Collection<double[]> immigrants) {
    List<Phenotype<DesignChromosome, RankedFitness>> all = new ArrayList<>(population.asList());
    for (double[] x : immigrants) {
      Phenotype<DesignChromosome, RankedFitness> immigrant = individual(x);
      immigrant.fitness().examined = true;
      all.add(immigrant);
    }
    population = engine.evolve(EvolutionStart.of(ISeq.of(all), ++generation)).population();
  }

  private Phenotype<DesignChromosome, RankedFitness> individual(double[] x) {
    Genotype<DesignChromosome> genotype = new DesignChromosome(x, bounds).genotype();
    return Phenotype.of(genotype, generation, score(x));
  }

  /**
   * Variation cannot keep the variables of a lifting in step with the others, so they are set here.
   */
  private RankedFitness scoreOffspring(double[] x) {
    auxiliaries.update(x);
    return score(x);
  }

  private RankedFitness score(double[] x) {
    double[] objectives = new double[problem.objectives];
    // Once stopped it evaluates nothing, so that a generation ends at once.
    if (stop.isStopped() || !evaluator.evaluate(x)) {
      return new RankedFitness(objectives, POSITIVE_INFINITY);
    }
    double violation = 0;
    for (int f = 0; f < problem.functions; f++) {
      double value = evaluator.values[problem.roots[f]];
      if (f < objectives.length) {
        objectives[f] = value + 0.0;
      } else {
        violation +=
            Math.max(
                0, problem.violation(f, value) - (problem.isEquality(f) ? EQUALITY_TOLERANCE : 0));
      }
    }
    return new RankedFitness(objectives, violation);
  }
}

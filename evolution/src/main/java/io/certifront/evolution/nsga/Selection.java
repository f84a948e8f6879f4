package io.certifront.evolution.nsga;

import io.certifront.evolution.breeding.DesignChromosome;
import io.jenetics.Phenotype;
import io.jenetics.Selector;
import io.jenetics.util.ISeq;
import io.jenetics.util.MSeq;
import io.jenetics.util.Seq;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * NSGA-II's two selections. The engine's population is the last parents with their evaluated
 * offspring, so choosing the better half of it is elitist, as the engine alone is not.
 */
final class Selection {
  /** The share of matings that start from a point next to a wide gap. */
  private static final double FOCUS_SHARE = 0.3;

  private final SplittableRandom random;
  private Seq<Phenotype<DesignChromosome, RankedFitness>> ranked = ISeq.empty();
  private ISeq<Phenotype<DesignChromosome, RankedFitness>> elite = ISeq.empty();
  private List<Phenotype<DesignChromosome, RankedFitness>> focus = List.of();

  Selection(SplittableRandom random) {
    this.random = random;
  }

  void focusOn(List<Phenotype<DesignChromosome, RankedFitness>> individuals) {
    focus = individuals;
  }

  Selector<DesignChromosome, RankedFitness> survivors() {
    return (population, count, direction) -> elite(population, count);
  }

  /** Binary tournaments among the survivors. Neighbours in the result are mated. */
  Selector<DesignChromosome, RankedFitness> parents() {
    return (population, count, direction) -> {
      ISeq<Phenotype<DesignChromosome, RankedFitness>> pool = elite(population, count);
      MSeq<Phenotype<DesignChromosome, RankedFitness>> parents = MSeq.ofLength(count);
      for (int i = 0; i < count; i++) {
        Phenotype<DesignChromosome, RankedFitness> first = pool.get(random.nextInt(pool.size()));
        Phenotype<DesignChromosome, RankedFitness> second = pool.get(random.nextInt(pool.size()));
        if (i % 2 == 0 && !focus.isEmpty() && random.nextDouble() < FOCUS_SHARE) {
          parents.set(i, focus.get(random.nextInt(focus.size())));
        } else {
          parents.set(i, second.fitness().beats(first.fitness()) ? second : first);
        }
      }
      return parents.toISeq();
    };
  }

  @SuppressWarnings("ReferenceEquality") // Both selectors get the very same population.
  private ISeq<Phenotype<DesignChromosome, RankedFitness>> elite(
      Seq<Phenotype<DesignChromosome, RankedFitness>> all, int count) {
    if (all != ranked) {
      List<Phenotype<DesignChromosome, RankedFitness>> sorted = new ArrayList<>(all.asList());
      List<RankedFitness> scores = new ArrayList<>();
      sorted.forEach(individual -> scores.add(individual.fitness()));
      NonDominatedSorting.rank(scores);
      sorted.sort(
          (a, b) -> a.fitness().beats(b.fitness()) ? -1 : b.fitness().beats(a.fitness()) ? 1 : 0);
      elite = ISeq.of(sorted.subList(0, Math.min(count, sorted.size())));
      ranked = all;
    }
    return elite;
  }
}

package io.certifront.evolution.nsga;

import io.certifront.evolution.breeding.DesignChromosome;
import io.certifront.evolution.breeding.OffspringBounds;
import io.jenetics.Alterer;
import io.jenetics.AltererResult;
import io.jenetics.Phenotype;
import io.jenetics.util.MSeq;
import io.jenetics.util.Seq;
import java.util.SplittableRandom;

/** Simulated binary crossover and polynomial mutation (Deb and Agrawal 1995), within the bounds. */
final class Variation implements Alterer<DesignChromosome, RankedFitness> {
  private static final double CROSSOVER_RATE = 0.9;
  private static final double CROSSOVER_INDEX = 15;
  private static final double MUTATION_INDEX = 20;

  private final OffspringBounds bounds;
  private final SplittableRandom random;

  Variation(OffspringBounds bounds, SplittableRandom random) {
    this.bounds = bounds;
    this.random = random;
  }

  @Override
  public AltererResult<DesignChromosome, RankedFitness> alter(
      Seq<Phenotype<DesignChromosome, RankedFitness>> parents, long generation) {
    MSeq<Phenotype<DesignChromosome, RankedFitness>> children = MSeq.ofLength(parents.size());
    for (int i = 0; i < parents.size(); i += 2) {
      int mate = (i + 1) % parents.size();
      double[] first = parents.get(i).genotype().gene().allele().clone();
      double[] second = parents.get(mate).genotype().gene().allele().clone();
      if (random.nextDouble() < CROSSOVER_RATE) {
        cross(first, second);
      }
      children.set(i, child(first, generation));
      children.set(mate, child(second, generation));
    }
    return new AltererResult<>(children.toISeq(), children.size());
  }

  /** Each variable's two children lie either side of their parents' mean. */
  void cross(double[] first, double[] second) {
    for (int i = 0; i < first.length; i++) {
      if (first[i] != second[i] && random.nextBoolean()) {
        double u = random.nextDouble();
        double spread = Math.pow(u <= 0.5 ? 2 * u : 0.5 / (1 - u), 1 / (CROSSOVER_INDEX + 1));
        double mean = 0.5 * first[i] + 0.5 * second[i];
        double half = (random.nextBoolean() ? spread : -spread) * (first[i] - mean);
        first[i] = mean + half;
        second[i] = mean - half;
      }
    }
  }

  private Phenotype<DesignChromosome, RankedFitness> child(double[] x, long generation) {
    for (int i = 0; i < x.length; i++) {
      if (random.nextInt(x.length) == 0) {
        double u = random.nextDouble(-1, 1);
        double step = 1 - Math.pow(Math.abs(u), 1 / (MUTATION_INDEX + 1));
        x[i] += Math.copySign(step, u) * bounds.extent(i, x[i]);
      }
      x[i] = bounds.place(i, x[i]);
    }
    return Phenotype.of(new DesignChromosome(x, bounds).genotype(), generation);
  }
}

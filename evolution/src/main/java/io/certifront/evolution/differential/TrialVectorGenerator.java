package io.certifront.evolution.differential;

import io.certifront.evolution.breeding.DesignChromosome;
import io.certifront.evolution.breeding.OffspringBounds;
import io.jenetics.Alterer;
import io.jenetics.AltererResult;
import io.jenetics.Phenotype;
import io.jenetics.util.MSeq;
import io.jenetics.util.Seq;
import java.util.SplittableRandom;

/**
 * Makes a trial vector for each individual by DE/rand/1/bin (Storn and Price 1997). Each has a
 * crossover rate and a scale of its own, and keeps those that made a winner (Brest et al. 2006).
 */
final class TrialVectorGenerator implements Alterer<DesignChromosome, Fitness> {
  /** How often a trial draws a new rate, or a new scale. */
  private static final double REDRAW = 0.1;

  private final OffspringBounds bounds;
  private final SplittableRandom random;
  private final double[] rates;
  private final double[] scales;
  private final double[] triedRates;
  private final double[] triedScales;

  TrialVectorGenerator(int size, OffspringBounds bounds, SplittableRandom random) {
    this.bounds = bounds;
    this.random = random;
    rates = new double[size];
    scales = new double[size];
    for (int i = 0; i < size; i++) {
      rates[i] = random.nextDouble();
      scales[i] = drawScale();
    }
    triedRates = rates.clone();
    triedScales = scales.clone();
  }

  /** The last trial in this place has beaten its parent. */
  void reward(int place) {
    rates[place] = triedRates[place];
    scales[place] = triedScales[place];
  }

  double meanRate() {
    double sum = 0;
    for (double rate : rates) {
      sum += rate;
    }
    return sum / rates.length;
  }

  @Override
  public AltererResult<DesignChromosome, Fitness> alter(
      Seq<Phenotype<DesignChromosome, Fitness>> parents, long generation) {
    double[][] designs = new double[parents.size()][];
    for (int i = 0; i < designs.length; i++) {
      designs[i] = parents.get(i).genotype().gene().allele();
    }
    MSeq<Phenotype<DesignChromosome, Fitness>> trials = MSeq.ofLength(designs.length);
    for (int i = 0; i < designs.length; i++) {
      triedRates[i] = random.nextDouble() < REDRAW ? random.nextDouble() : rates[i];
      triedScales[i] = random.nextDouble() < REDRAW ? drawScale() : scales[i];
      trials.set(
          i, Phenotype.of(new DesignChromosome(trial(designs, i), bounds).genotype(), generation));
    }
    return new AltererResult<>(trials.toISeq(), trials.size());
  }

  private double[] trial(double[][] designs, int parent) {
    int base = other(parent, parent, parent);
    int from = other(parent, base, base);
    int to = other(parent, base, from);
    double[] x = designs[parent].clone();
    int forced = random.nextInt(x.length);
    for (int i = 0; i < x.length; i++) {
      if (i == forced || random.nextDouble() < triedRates[parent]) {
        x[i] = designs[base][i] + triedScales[parent] * (designs[to][i] - designs[from][i]);
      }
      x[i] = bounds.bounce(i, designs[base][i], x[i]);
    }
    return x;
  }

  private int other(int first, int second, int third) {
    int place;
    do {
      place = random.nextInt(rates.length);
    } while (place == first || place == second || place == third);
    return place;
  }

  private double drawScale() {
    return random.nextDouble(0.1, 1);
  }
}

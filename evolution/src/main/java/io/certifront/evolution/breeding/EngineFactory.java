package io.certifront.evolution.breeding;

import io.jenetics.Alterer;
import io.jenetics.Genotype;
import io.jenetics.Selector;
import io.jenetics.engine.Constraint;
import io.jenetics.engine.Engine;
import java.util.function.Function;

/** Sets Jenetics' engine up so that it does only what the given operators say, on one thread. */
public final class EngineFactory {
  private EngineFactory() {}

  /** Each generation is {@code size} survivors followed by as many evaluated offspring. */
  public static <F extends Comparable<? super F>> Engine<DesignChromosome, F> of(
      Genotype<DesignChromosome> pattern,
      Function<double[], F> fitness,
      int size,
      Selector<DesignChromosome, F> survivors,
      Selector<DesignChromosome, F> parents,
      Alterer<DesignChromosome, F> variation) {
    return new Engine.Builder<DesignChromosome, F>(
            all ->
                all.map(
                        one ->
                            one.isEvaluated()
                                ? one
                                : one.withFitness(fitness.apply(one.genotype().gene().allele())))
                    .asISeq(),
            pattern)
        .minimizing()
        .populationSize(2 * size)
        .offspringFraction(0.5)
        .survivorsSelector(survivors)
        .offspringSelector(parents)
        .alterers(variation)
        .constraint(Constraint.of(individual -> true, (individual, age) -> individual))
        .maximalPhenotypeAge(Long.MAX_VALUE)
        .executor(Runnable::run)
        .build();
  }
}

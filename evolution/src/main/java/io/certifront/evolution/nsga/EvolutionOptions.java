package io.certifront.evolution.nsga;

/**
 * The size of evolution's effort.
 *
 * @param population how many individuals survive each generation
 * @param generations the most generations to run
 */
public record EvolutionOptions(int population, long generations) {
  public static final EvolutionOptions DEFAULT = new EvolutionOptions(100, Long.MAX_VALUE);
}

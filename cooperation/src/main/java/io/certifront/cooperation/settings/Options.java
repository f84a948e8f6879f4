package io.certifront.cooperation.settings;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Source;
import io.certifront.core.model.Model;
import io.certifront.core.text.Yaml;
import io.certifront.evolution.nsga.EvolutionOptions;
import io.certifront.interval.search.SearchOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings in force for one run. They come from the defaults, the problem's {@code solver}
 * section and the caller's {@link Overrides}, in that order.
 *
 * @param absolute the absolute tolerance of each objective
 * @param timeLimit null for none
 * @param memoryLimit the run stops once its estimated size passes this many bytes
 * @param tightPoints whether a result may hold points that have tight functions
 * @param certificate where to write the proof; null for nowhere
 * @param without the methods that are off
 */
public record Options(
    double relative,
    List<Double> absolute,
    double equalityTolerance,
    @Nullable Duration timeLimit,
    long nodeLimit,
    long memoryLimit,
    int threads,
    long seed,
    boolean deterministic,
    boolean tightPoints,
    boolean quiet,
    @Nullable Path certificate,
    Set<Source> without,
    Preset preset,
    EvolutionOptions evolution,
    SearchOptions search) {

  public Options {
    absolute = List.copyOf(absolute);
    without = Set.copyOf(without);
  }

  /**
   * The problem's own options, changed by the overrides.
   *
   * @throws InputException if they are wrong, or do not fit the problem
   */
  public static Options of(Model model, Overrides overrides) {
    return of(model, model.solver(), overrides);
  }

  /** As {@link #of(Model, Overrides)}, with another section in the place of the problem's. */
  public static Options of(Model model, @Nullable Yaml section, Overrides overrides) {
    OptionsBuilder builder = new OptionsBuilder(model.objectives().size());
    builder.equalityTolerance = model.equalityTolerance();
    if (section != null) {
      SolverSection.apply(section, builder);
    }
    overrides.applyTo(builder);
    return builder.build();
  }

  /** Starts a changed copy. */
  public OptionsBuilder toBuilder() {
    return new OptionsBuilder(this);
  }

  public boolean uses(Source source) {
    return !without.contains(source);
  }

  /** The width of the paving's boxes; 0 if no paving is wanted. */
  public double pave() {
    return search.pave();
  }

  public double[] absoluteArray() {
    double[] values = new double[absolute.size()];
    for (int f = 0; f < values.length; f++) {
      values[f] = absolute.get(f);
    }
    return values;
  }

  /** The options as a {@code solver} section would give them. An unset limit is left out. */
  public Map<String, Object> describe() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("relative", relative);
    fields.put("absolute", absoluteArray());
    fields.put("equality-tolerance", equalityTolerance);
    if (timeLimit != null) {
      // A section may not say "0ms".
      fields.put("time-limit", Math.max(1, timeLimit.toMillis()) + "ms");
    }
    if (nodeLimit < Long.MAX_VALUE) {
      fields.put("node-limit", nodeLimit);
    }
    fields.put("threads", threads);
    fields.put("seed", seed);
    fields.put("deterministic", deterministic);
    if (tightPoints) {
      fields.put("tight-points", true);
    }
    fields.put(
        "without",
        Stream.of(Source.values()).filter(without::contains).map(Source::label).toList());
    fields.put("preset", SearchSection.label(preset));
    if (search.paves()) {
      fields.put("pave", pave());
    }
    Map<String, Object> sizes = new LinkedHashMap<>(Map.of("population", evolution.population()));
    if (evolution.generations() < Long.MAX_VALUE) {
      sizes.put("generations", evolution.generations());
    }
    fields.put("evolution", sizes);
    fields.put("search", SearchSection.describe(search));
    return fields;
  }

  /**
   * As {@link #describe}, for a digest that names a stored run. It does not change when a release
   * adds a setting to the search, unless that setting is changed from its preset.
   */
  public Map<String, Object> identity() {
    Map<String, Object> fields = describe();
    fields.put("search", SearchSection.identity(search, preset.search()));
    return fields;
  }
}

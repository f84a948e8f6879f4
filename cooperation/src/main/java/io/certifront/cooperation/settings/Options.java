package io.certifront.cooperation.settings;

import static java.util.Objects.requireNonNull;

import io.certifront.cooperation.api.Settings;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Source;
import io.certifront.core.front.Vectors;
import io.certifront.core.model.Model;
import io.certifront.core.text.Yaml;
import io.certifront.evolution.nsga.EvolutionOptions;
import io.certifront.interval.search.SearchOptions;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The settings of one run. {@link Settings} fills it in, and then it no longer changes. */
public final class Options {
  public double relative;
  public double[] absolute = {1e-8};
  public double equalityTolerance;
  public @Nullable Duration timeLimit;
  public long nodeLimit = Long.MAX_VALUE;
  public int threads = Runtime.getRuntime().availableProcessors();
  public long seed = 1;
  public boolean deterministic;
  public boolean quiet;
  public Set<Source> without = Set.of();

  int population = EvolutionOptions.DEFAULT.population();
  long generations = EvolutionOptions.DEFAULT.generations();
  final Map<String, Boolean> searchParts = new LinkedHashMap<>();

  private Options(int objectives) {
    relative = objectives == 1 ? 1e-6 : objectives == 2 ? 1e-3 : 1e-2;
    SolverSection.SEARCH_PARTS.forEach(part -> searchParts.put(part, true));
  }

  /**
   * The defaults, overridden by the problem's {@code solver} section, and that by the settings.
   *
   * @throws InputException if they are wrong, or do not fit the problem
   */
  public static Options of(Model model, Settings settings) {
    int objectives = model.goals().size();
    Options options = new Options(objectives);
    Yaml section = model.solver();
    if (section != null) {
      SolverSection.apply(section, options);
    }
    settings.applyTo(options);
    if (options.absolute.length == 1) {
      options.absolute = Vectors.filled(objectives, options.absolute[0]);
    } else if (options.absolute.length != objectives) {
      throw new InputException(
          String.format(
              "absolute: %d values were given, and the problem has %d objective%s. Give one value,"
                  + " or one for each. A comma separates values, never decimals.",
              options.absolute.length, objectives, objectives == 1 ? "" : "s"));
    }
    options.threads = options.deterministic ? 1 : options.threads;
    return options;
  }

  public boolean uses(Source source) {
    return !without.contains(source);
  }

  public EvolutionOptions evolution() {
    return new EvolutionOptions(population, generations);
  }

  public SearchOptions search() {
    return new SearchOptions(
        isOn("peeler"),
        isOn("monotonicity"),
        isOn("mean-value"),
        isOn("relaxation"),
        isOn("local-solver"));
  }

  /** As a {@code solver} section would give them. A limit that is not set is left out. */
  public Map<String, Object> describe() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("relative", relative);
    fields.put("absolute", absolute);
    fields.put("equality-tolerance", equalityTolerance);
    if (timeLimit != null) {
      fields.put("time-limit", timeLimit.toMillis() + "ms");
    }
    if (nodeLimit < Long.MAX_VALUE) {
      fields.put("node-limit", nodeLimit);
    }
    fields.put("threads", threads);
    fields.put("seed", seed);
    fields.put("deterministic", deterministic);
    fields.put("without", without.stream().sorted().map(Source::label).toList());
    Map<String, Object> evolution = new LinkedHashMap<>(Map.of("population", population));
    if (generations < Long.MAX_VALUE) {
      evolution.put("generations", generations);
    }
    fields.put("evolution", evolution);
    fields.put("search", searchParts);
    return fields;
  }

  private boolean isOn(String part) {
    return requireNonNull(searchParts.get(part));
  }
}

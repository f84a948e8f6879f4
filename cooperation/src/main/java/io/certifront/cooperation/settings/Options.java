package io.certifront.cooperation.settings;

import io.certifront.cooperation.api.Settings;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Source;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.model.Model;
import io.certifront.core.text.Yaml;
import io.certifront.evolution.nsga.EvolutionOptions;
import io.certifront.interval.search.SearchOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings of one run. {@link Settings} fills it in, and then it no longer changes. */
public final class Options {
  public double relative;
  public double[] absolute = {1e-8};
  public double equalityTolerance;
  public @Nullable Duration timeLimit;
  public long nodeLimit = Long.MAX_VALUE;

  /** The run stops once it seems to take this many bytes. It also stops when the heap is full. */
  public long memoryLimit = Long.MAX_VALUE;

  public int threads = Runtime.getRuntime().availableProcessors();
  public long seed = 1;
  public boolean deterministic;
  public boolean quiet;

  /** The methods that are off; null to leave that to the preset. */
  public @Nullable Set<Source> without;

  int population = EvolutionOptions.DEFAULT.population();
  long generations = EvolutionOptions.DEFAULT.generations();
  public Preset preset = Preset.DEFAULT;

  /** The width of the paving's boxes; 0 for none. */
  public double pave;

  /** What the {@code search} section changes in the preset. */
  final List<UnaryOperator<SearchOptions>> searchChanges = new ArrayList<>();

  private Options(int objectives) {
    relative = objectives == 1 ? 1e-6 : objectives == 2 ? 1e-3 : 1e-2;
  }

  /**
   * The defaults, overridden by the problem's {@code solver} section, and that by the settings.
   *
   * @throws InputException if they are wrong, or do not fit the problem
   */
  public static Options of(Model model, Settings settings) {
    return of(model, model.solver(), settings);
  }

  /** As {@link #of(Model, Settings)}, for a problem that must have an objective. */
  public static Options forSolving(Model model, Settings settings) {
    requireObjective(model);
    return of(model, settings);
  }

  public static void requireObjective(Model model) {
    if (model.objectives().isEmpty()) {
      throw model.source().error(0, 0, "there is no objective. Add 'minimize:' or 'maximize:'.");
    }
  }

  /** As {@link #of(Model, Settings)}, with any section, and layers of settings in their order. */
  public static Options of(Model model, @Nullable Yaml section, Settings... layers) {
    int objectives = model.objectives().size();
    Options options = new Options(objectives);
    options.equalityTolerance = model.equalityTolerance();

    if (section != null) {
      SolverSection.apply(section, options);
    }
    for (Settings layer : layers) {
      layer.applyTo(options);
    }
    if (options.absolute.length == 1) {
      options.absolute = Vectors.filled(objectives, options.absolute[0]);
    } else if (options.absolute.length != objectives) {
      throw new InputException(
          String.format(
              "absolute: %d values were given, and the problem has %d objective%s. Give one value,"
                  + " or one for each. A comma separates values, never decimals.",
              options.absolute.length, objectives, objectives == 1 ? "" : "s"));
    }
    if (options.pave > 0 && !options.uses(Source.SEARCH)) {
      throw new InputException("pave: only the search can pave, and it is turned off.");
    }
    options.threads = options.deterministic ? 1 : options.threads;
    return options;
  }

  public boolean uses(Source source) {
    return !(without == null ? preset.without() : without).contains(source);
  }

  public EvolutionOptions evolution() {
    return new EvolutionOptions(population, generations);
  }

  public SearchOptions search() {
    SearchOptions search = preset.search().paving(pave);
    for (UnaryOperator<SearchOptions> change : searchChanges) {
      search = change.apply(search);
    }
    return search;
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
    fields.put(
        "without",
        Stream.of(Source.values()).filter(source -> !uses(source)).map(Source::label).toList());
    fields.put("preset", SearchSection.label(preset));
    if (pave > 0) {
      fields.put("pave", pave);
    }
    Map<String, Object> evolution = new LinkedHashMap<>(Map.of("population", population));
    if (generations < Long.MAX_VALUE) {
      evolution.put("generations", generations);
    }
    fields.put("evolution", evolution);
    fields.put("search", SearchSection.describe(search()));
    return fields;
  }
}

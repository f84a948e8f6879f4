package io.certifront.cooperation.settings;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Source;
import io.certifront.evolution.nsga.EvolutionOptions;
import io.certifront.interval.search.SearchOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Collects the {@link Options} of a run. A value out of range throws {@link InputException}. */
public final class OptionsBuilder {
  private static final int MAX_THREADS = 1024;

  double equalityTolerance;
  boolean quiet;
  @Nullable Duration timeLimit;
  int population = EvolutionOptions.DEFAULT.population();
  long generations = EvolutionOptions.DEFAULT.generations();

  /** What the {@code search} section changes in the preset, which may be chosen after it. */
  final List<UnaryOperator<SearchOptions>> searchChanges = new ArrayList<>();

  private final int objectives;
  private double relative;
  private double[] absolute = {1e-8};

  private long nodeLimit = Long.MAX_VALUE;
  private long memoryLimit = Long.MAX_VALUE;
  private int threads = Runtime.getRuntime().availableProcessors();
  private long seed = 1;
  private boolean deterministic;
  private boolean tightPoints;
  private Preset preset = Preset.DEFAULT;
  private double pave;
  private @Nullable Path certificate;

  /** Null leaves it to the preset. */
  private @Nullable Set<Source> without;

  /** Starts from the defaults. */
  OptionsBuilder(int objectives) {
    this.objectives = objectives;
    relative = defaultRelative(objectives);
  }

  OptionsBuilder(Options options) {
    objectives = options.absolute().size();
    relative = options.relative();
    absolute = options.absoluteArray();
    equalityTolerance = options.equalityTolerance();
    timeLimit = options.timeLimit();
    nodeLimit = options.nodeLimit();
    memoryLimit = options.memoryLimit();
    threads = options.threads();
    seed = options.seed();
    deterministic = options.deterministic();
    tightPoints = options.tightPoints();
    quiet = options.quiet();
    certificate = options.certificate();
    without = options.without();
    preset = options.preset();
    population = options.evolution().population();
    generations = options.evolution().generations();
    pave = options.pave();
    searchChanges.add(ofPreset -> options.search());
  }

  public static double defaultRelative(int objectives) {
    return objectives == 1 ? 1e-6 : objectives == 2 ? 1e-3 : 1e-2;
  }

  public OptionsBuilder relative(double tolerance) {
    require(tolerance >= 0 && tolerance <= 1, "the relative tolerance must be from 0 to 1.");
    relative = tolerance;
    return this;
  }

  /** One value for all objectives, or one for each. */
  public OptionsBuilder absolute(double... tolerances) {
    for (double value : tolerances) {
      require(
          value >= 0 && Double.isFinite(value),
          "an absolute tolerance must be finite, and 0 or more.");
    }
    absolute = tolerances.clone();
    return this;
  }

  public OptionsBuilder equalityTolerance(double tolerance) {
    require(
        tolerance >= 0 && tolerance <= 1e300, "the equality tolerance must be from 0 to 1e300.");
    equalityTolerance = tolerance;
    return this;
  }

  public OptionsBuilder timeLimit(Duration limit) {
    require(!limit.isNegative() && !limit.isZero(), "the time limit must be above 0.");
    timeLimit = limit;
    return this;
  }

  public OptionsBuilder nodeLimit(long limit) {
    require(limit >= 0, "the node limit must be 0 or more.");
    nodeLimit = limit;
    return this;
  }

  public OptionsBuilder memoryLimit(long bytes) {
    memoryLimit = bytes;
    return this;
  }

  public OptionsBuilder threads(int count) {
    require(count >= 1 && count <= MAX_THREADS, "the threads must be from 1 to 1024.");
    threads = count;
    return this;
  }

  public OptionsBuilder seed(long value) {
    seed = value;
    return this;
  }

  public OptionsBuilder tightPoints(boolean value) {
    tightPoints = value;
    return this;
  }

  public OptionsBuilder certificate(@Nullable Path file) {
    certificate = file;
    return this;
  }

  public OptionsBuilder deterministic(boolean value) {
    deterministic = value;
    return this;
  }

  public OptionsBuilder without(Set<Source> methods) {
    require(
        !methods.containsAll(List.of(Source.EVOLUTION, Source.SEARCH)),
        "evolution or the search must run, since continuation starts from their points.");
    without = Set.copyOf(methods);
    return this;
  }

  public OptionsBuilder preset(String name) {
    preset = SearchSection.choice(name, Preset.values());
    return this;
  }

  public OptionsBuilder pave(double width) {
    require(width > 0 && Double.isFinite(width), "the width must be finite, and above 0.");
    pave = width;
    return this;
  }

  /** Throws an {@link InputException} if the values do not fit each other or the problem. */
  public Options build() {
    List<Double> tolerances = absolutePerObjective();
    Set<Source> off = without == null ? preset.without() : without;
    require(
        pave == 0 || !off.contains(Source.SEARCH),
        "pave: only the search can pave, and it is turned off.");
    SearchOptions search = preset.search();
    for (UnaryOperator<SearchOptions> change : searchChanges) {
      search = change.apply(search);
    }
    return new Options(
        relative,
        tolerances,
        equalityTolerance,
        timeLimit,
        nodeLimit,
        memoryLimit,
        deterministic ? 1 : threads,
        seed,
        deterministic,
        tightPoints,
        quiet,
        certificate,
        off,
        preset,
        new EvolutionOptions(population, generations),
        search.paving(pave));
  }

  private List<Double> absolutePerObjective() {
    if (absolute.length == 1) {
      return Collections.nCopies(objectives, absolute[0]);
    }
    if (absolute.length != objectives) {
      throw new InputException(
          String.format(
              "absolute: %d values were given, and the problem has %d objective%s. Give one value,"
                  + " or one for each. A comma separates values, never decimals.",
              absolute.length, objectives, objectives == 1 ? "" : "s"));
    }
    return Arrays.stream(absolute).boxed().toList();
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new InputException(message);
    }
  }
}

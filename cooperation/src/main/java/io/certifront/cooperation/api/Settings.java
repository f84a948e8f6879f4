package io.certifront.cooperation.api;

import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Preset;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Internal;
import io.certifront.core.api.Source;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Changes to how a problem is solved. What is not set here comes from the problem's {@code solver}
 * section, or else is the default. It is immutable: each method returns a changed copy, and throws
 * {@link InputException} for a value out of range.
 */
public final class Settings {
  private static final int MOST_THREADS = 1024;
  private static final Settings DEFAULTS = new Settings(options -> {});

  private final Consumer<Options> changes;

  private Settings(Consumer<Options> changes) {
    this.changes = changes;
  }

  /** Changes nothing. */
  public static Settings defaults() {
    return DEFAULTS;
  }

  /**
   * The tolerance as a share of each objective's spread over the front; with one objective, of its
   * best value. The default is 1e-6 for one objective, 1e-3 for two, and 1e-2 for more.
   */
  public Settings withRelative(double relative) {
    require(relative >= 0 && relative <= 1, "the relative tolerance must be from 0 to 1.");
    return then(options -> options.relative = relative);
  }

  /** The least tolerance: one value for all objectives, or one for each. The default is 1e-8. */
  public Settings withAbsolute(double... absolute) {
    double[] copy = absolute.clone();
    for (double value : copy) {
      require(
          value >= 0 && Double.isFinite(value),
          "an absolute tolerance must be finite, and 0 or more.");
    }
    return then(options -> options.absolute = copy);
  }

  /** Solves the problem with {@code |h| <= tolerance} for each equality. The default is 0. */
  public Settings withEqualityTolerance(double tolerance) {
    require(
        tolerance >= 0 && tolerance <= 1e300, "the equality tolerance must be from 0 to 1e300.");
    return then(options -> options.equalityTolerance = tolerance);
  }

  /** Stops the run after this much wall time. By default there is no limit. */
  public Settings withTimeLimit(Duration limit) {
    require(!limit.isNegative() && !limit.isZero(), "the time limit must be above 0.");
    return then(options -> options.timeLimit = limit);
  }

  /** Stops the run once the search has processed this many boxes. By default there is no limit. */
  public Settings withNodeLimit(long limit) {
    require(limit >= 0, "the node limit must be 0 or more.");
    return then(options -> options.nodeLimit = limit);
  }

  /** How many threads compute at once. The default is the number of processors. */
  public Settings withThreads(int threads) {
    require(threads >= 1 && threads <= MOST_THREADS, "the threads must be from 1 to 1024.");
    return then(options -> options.threads = threads);
  }

  /** The seed of evolution's random numbers. The default is 1. */
  public Settings withSeed(long seed) {
    return then(options -> options.seed = seed);
  }

  /** Runs on one thread, so that the same seed gives the same points and bound. */
  public Settings withDeterministic(boolean deterministic) {
    return then(options -> options.deterministic = deterministic);
  }

  /** Turns these methods off, and the others on. Without the search there is no proof. */
  public Settings without(Set<Source> methods) {
    Set<Source> copy = Set.copyOf(methods);
    require(
        !copy.containsAll(List.of(Source.EVOLUTION, Source.SEARCH)),
        "evolution or the search must run, since continuation starts from their points.");
    return then(options -> options.without = copy);
  }

  /**
   * Runs a paper's method: {@code martin-2014} or {@code charibde}; or else {@code default}. Other
   * settings override what it chooses.
   */
  public Settings withPreset(String name) {
    Preset preset = Preset.named(name);
    return then(options -> options.preset = preset);
  }

  /** Also encloses every Pareto-optimal design, in boxes with no side wider than this. */
  public Settings withPaving(double width) {
    require(width > 0 && Double.isFinite(width), "the width must be finite, and above 0.");
    return then(options -> options.pave = width);
  }

  @Internal
  public void applyTo(Options options) {
    changes.accept(options);
  }

  private Settings then(Consumer<Options> change) {
    return new Settings(changes.andThen(change));
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new InputException(message);
    }
  }
}

package io.certifront.cooperation.api;

import io.certifront.cooperation.settings.OptionsBuilder;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Internal;
import io.certifront.core.api.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Changes to how a problem is solved. What is not set here comes from the problem's {@code solver}
 * section, or else is the default. It is immutable: each method returns a changed copy, and throws
 * {@link InputException} for a value out of range.
 */
public final class Settings {
  private static final Settings DEFAULTS = new Settings(Overrides.NONE);

  private final Overrides overrides;

  private Settings(Overrides overrides) {
    this.overrides = overrides;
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
    return then(options -> options.relative(relative));
  }

  /** The least tolerance: one value for all objectives, or one for each. The default is 1e-8. */
  public Settings withAbsolute(double... absolute) {
    double[] copy = absolute.clone();
    return then(options -> options.absolute(copy));
  }

  /** Solves the problem with {@code |h| <= tolerance} for each equality. The default is 0. */
  public Settings withEqualityTolerance(double tolerance) {
    return then(options -> options.equalityTolerance(tolerance));
  }

  /** Stops the run after this much wall time. By default there is no limit. */
  public Settings withTimeLimit(Duration limit) {
    return then(options -> options.timeLimit(limit));
  }

  /** Stops the run once the search has processed this many boxes. By default there is no limit. */
  public Settings withNodeLimit(long limit) {
    return then(options -> options.nodeLimit(limit));
  }

  /** How many threads compute at once. The default is the number of processors. */
  public Settings withThreads(int threads) {
    return then(options -> options.threads(threads));
  }

  /** The seed of evolution's random numbers. The default is 1. */
  public Settings withSeed(long seed) {
    return then(options -> options.seed(seed));
  }

  /** Runs on one thread, so that the same seed gives the same points and bound. */
  public Settings withDeterministic(boolean deterministic) {
    return then(options -> options.deterministic(deterministic));
  }

  /**
   * Lets a result hold points with {@linkplain io.certifront.core.api.Point#tight tight}
   * inequalities or objectives.
   */
  public Settings withTightPoints(boolean accepted) {
    return then(options -> options.tightPoints(accepted));
  }

  /** Turns these methods off, and the others on. Without the search there is no proof. */
  public Settings without(Set<Source> methods) {
    Set<Source> copy = Set.copyOf(methods);
    return then(options -> options.without(copy));
  }

  /**
   * Runs a paper's method: {@code martin-2014} or {@code charibde}; or else {@code default}. Other
   * settings override what it chooses.
   */
  public Settings withPreset(String name) {
    return then(options -> options.preset(name));
  }

  /** Also encloses every Pareto-optimal design, in boxes with no side wider than this. */
  public Settings withPaving(double width) {
    return then(options -> options.pave(width));
  }

  /**
   * Also writes the proof to this file, for {@link Solver#verify}. A name that ends in {@code .gz}
   * is gzipped. If the disk fills up, the run still gives its result: see {@link
   * Job#certificateFailure}.
   */
  public Settings withCertificate(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file) || !Files.isDirectory(folder)) {
      throw new InputException(file + ": name a file in a folder that exists.");
    }
    return then(options -> options.certificate(file));
  }

  @Internal
  public Overrides overrides() {
    return overrides;
  }

  private Settings then(Consumer<OptionsBuilder> change) {
    return new Settings(overrides.with(change));
  }
}

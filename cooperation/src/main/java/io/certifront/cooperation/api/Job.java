package io.certifront.cooperation.api;

import io.certifront.core.api.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * A run in progress. Any thread may use it. Only Certifront implements this; it may gain methods.
 */
public interface Job {
  Progress progress();

  /** Asks the run to end soon. Its result is then what has been found and proved so far. */
  void cancel();

  /**
   * Saves the run's whole state, for {@link Solver#resume}: as it stands, or as it ended. The file
   * is replaced in one step.
   *
   * @throws IllegalStateException if the solver failed, which is a fault of its own
   */
  void save(Path checkpoint) throws IOException;

  /**
   * Waits for the result. An interrupt cancels the run, and is passed on once it has ended.
   *
   * @throws IllegalStateException if the solver failed, which is a fault of its own
   */
  Result await();

  /**
   * Waits for the result for a while; empty if the run still goes on.
   *
   * @throws IllegalStateException if the solver failed, which is a fault of its own
   */
  Optional<Result> await(Duration timeout) throws InterruptedException;

  /** Why the certificate could not be written, once the run has ended; empty if nothing failed. */
  Optional<IOException> certificateFailure();
}

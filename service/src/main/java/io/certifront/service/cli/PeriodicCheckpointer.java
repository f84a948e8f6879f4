package io.certifront.service.cli;

import static java.util.Objects.requireNonNull;

import io.certifront.cooperation.checkpoint.CheckpointFile;
import io.certifront.cooperation.run.RunCoordinator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Saves a run at intervals, on a thread of its own, and once more at its end. */
final class PeriodicCheckpointer {
  private static final Duration FIRST_INTERVAL = Duration.ofSeconds(1);
  private static final Duration MAX_INTERVAL = Duration.ofMinutes(1);

  /** By default saving takes no more than one part in this many of the time. */
  private static final int MIN_RUNNING_PER_SAVING = 20;

  private final Path file;
  private final @Nullable Duration interval;
  private final PrintWriter err;
  private @Nullable Thread thread;

  /** A null interval grows with the run. */
  PeriodicCheckpointer(Path file, @Nullable Duration interval, PrintWriter err) {
    this.file = file;
    this.interval = interval;
    this.err = err;
  }

  void follow(RunCoordinator run) {
    Thread saving = new Thread(() -> saveUntilDone(run), "certifront-checkpoints");
    saving.setDaemon(true);
    saving.start();
    thread = saving;
  }

  /** Saves the finished run. Returns what went wrong, if anything did. */
  Optional<String> finish(RunCoordinator run) throws InterruptedException {
    requireNonNull(thread).join();
    return save(run);
  }

  private void saveUntilDone(RunCoordinator run) {
    try {
      Duration wait = interval == null ? FIRST_INTERVAL : interval;
      while (run.await(wait).isEmpty()) {
        long startedAt = System.nanoTime();
        save(run).ifPresent(failure -> err.println(failure + " The run goes on."));
        if (interval == null) {
          Duration rest =
              Duration.ofNanos(MIN_RUNNING_PER_SAVING * (System.nanoTime() - startedAt));
          Duration grown =
              Collections.min(List.of(run.progress().elapsed().dividedBy(2), MAX_INTERVAL));
          wait = Collections.max(List.of(FIRST_INTERVAL, grown, rest));
        }
      }
    } catch (InterruptedException | IllegalStateException ended) {
      // The command's own thread reports a failure of the run.
    }
  }

  private Optional<String> save(RunCoordinator run) {
    try {
      CheckpointFile.write(run.snapshot().checkpoint(), file);
      return Optional.empty();
    } catch (IOException | OutOfMemoryError failure) {
      return Optional.of(file + ": cannot write the checkpoint: " + failure.getMessage() + ".");
    }
  }
}

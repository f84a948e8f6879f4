package io.certifront.service.daemon.jobs;

import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Problem;
import org.jspecify.annotations.Nullable;

/** Starts every run of the daemon. */
@FunctionalInterface
public interface Launcher {
  /** Runs in this process. */
  Launcher LOCAL = RunCoordinator::start;

  /** Starts from the checkpoint, or afresh if there is none. */
  RunCoordinator start(Problem problem, Options options, @Nullable Checkpoint from);
}

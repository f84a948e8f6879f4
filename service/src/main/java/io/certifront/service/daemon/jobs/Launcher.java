package io.certifront.service.daemon.jobs;

import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.run.Run;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Problem;
import org.jspecify.annotations.Nullable;

/** Starts every run of the daemon. */
@FunctionalInterface
public interface Launcher {
  /** Runs in this process. */
  Launcher LOCAL =
      (problem, options, from) ->
          from == null ? Run.start(problem, options) : Run.resume(problem, options, from);

  /** Starts from the checkpoint, or afresh if there is none. */
  Run start(Problem problem, Options options, @Nullable Checkpoint from);
}

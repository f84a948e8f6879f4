package io.certifront.service.cli;

import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Problem;
import io.certifront.service.experiment.Experiment;
import io.certifront.service.experiment.ExperimentRunner;
import io.certifront.service.terminal.ProgressBar;
import org.jspecify.annotations.Nullable;

/** Where runs are made: on this machine, or on a cluster. */
interface Backend extends AutoCloseable {
  /** Null stands for this machine, and then none of the cluster's classes is loaded. */
  static Backend at(@Nullable String cluster) {
    if (cluster == null) {
      return new Local();
    }
    return new ClusterBackend(cluster);
  }

  /** The checkpoint is null to start afresh. */
  RunCoordinator start(Problem problem, Options options, @Nullable Checkpoint from);

  void run(Experiment experiment, ExperimentRunner runner, ProgressBar bar)
      throws InterruptedException;

  @Override
  default void close() {}

  /** This machine. */
  final class Local implements Backend {
    @Override
    public RunCoordinator start(Problem problem, Options options, @Nullable Checkpoint from) {
      return RunCoordinator.start(problem, options, from);
    }

    @Override
    public void run(Experiment experiment, ExperimentRunner runner, ProgressBar bar)
        throws InterruptedException {
      runner.run();
    }
  }
}

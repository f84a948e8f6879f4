package io.certifront.service.cli;

import io.certifront.cluster.coordinator.WorkDispatcher;
import io.certifront.cluster.link.Address;
import io.certifront.cluster.link.ClusterConnection;
import io.certifront.cluster.link.HazelcastConfig;
import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Problem;
import io.certifront.service.experiment.ClusterRunner;
import io.certifront.service.experiment.Experiment;
import io.certifront.service.experiment.ExperimentRunner;
import io.certifront.service.terminal.ProgressBar;
import org.jspecify.annotations.Nullable;

/** A cluster, connected to for as long as this is open. */
final class ClusterBackend implements Backend {
  private final ClusterConnection cluster;

  ClusterBackend(String address) {
    cluster =
        ClusterConnection.connect(HazelcastConfig.version(), Address.parse("--cluster", address));
  }

  @Override
  public RunCoordinator start(Problem problem, Options options, @Nullable Checkpoint from) {
    return WorkDispatcher.start(cluster, problem, options, from);
  }

  @Override
  public void run(Experiment experiment, ExperimentRunner runner, ProgressBar bar) {
    ClusterRunner.run(cluster, experiment, runner, bar);
  }

  @Override
  public void close() {
    cluster.close();
  }
}

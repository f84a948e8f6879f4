package io.certifront.service.cli;

import io.certifront.cluster.coordinator.Dealer;
import io.certifront.cluster.link.Address;
import io.certifront.cluster.link.Cluster;
import io.certifront.cluster.link.Setup;
import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.run.Run;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Problem;
import io.certifront.service.experiment.ClusterRunner;
import io.certifront.service.experiment.Experiment;
import io.certifront.service.experiment.Runner;
import io.certifront.service.terminal.ProgressBar;
import org.jspecify.annotations.Nullable;

/** A cluster, connected to for as long as this is open. */
final class ClusterVenue implements Venue {
  private final Cluster cluster;

  ClusterVenue(String address) {
    cluster = Cluster.connect(Setup.version(), Address.parse("--cluster", address));
  }

  @Override
  public Run start(Problem problem, Options options, @Nullable Checkpoint from) {
    return Dealer.start(cluster, problem, options, from);
  }

  @Override
  public void run(Experiment experiment, Runner runner, ProgressBar bar) {
    ClusterRunner.run(cluster, experiment, runner, bar);
  }

  @Override
  public void close() {
    cluster.close();
  }
}

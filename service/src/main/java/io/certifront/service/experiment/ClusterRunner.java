package io.certifront.service.experiment;

import io.certifront.cluster.coordinator.Batch;
import io.certifront.cluster.link.Brief;
import io.certifront.cluster.link.Cluster;
import io.certifront.core.api.InputException;
import io.certifront.service.terminal.Numbers;
import io.certifront.service.terminal.ProgressBar;
import java.time.Duration;
import java.util.List;

/** Has the runs that a {@link Runner} would make here made by a cluster's workers. */
public final class ClusterRunner implements Batch.Client<Trial> {
  private final Runner runner;
  private final List<Trial> waiting;
  private final Forecast forecast;
  private final Duration warmUp;
  private int done;

  private ClusterRunner(Experiment experiment, Runner runner) {
    this.runner = runner;
    waiting = runner.waiting();
    forecast = new Forecast(waiting);
    warmUp = Runner.warmUpSlice(experiment.warmUp(), Runner.kinds(waiting).size());
    done = experiment.trials().size() - waiting.size();
  }

  public static void run(Cluster cluster, Experiment experiment, Runner runner, ProgressBar bar) {
    ClusterRunner client = new ClusterRunner(experiment, runner);
    int total = experiment.trials().size();
    try (Batch<Trial> batch = new Batch<>(cluster, client.waiting, client)) {
      int shown = -1;
      while (!batch.isDone() && !runner.isCancelled()) {
        int busy = batch.advance();
        if (client.done != shown) {
          shown = client.done;
          bar.show(
              shown,
              total,
              client.forecast.secondsLeft() / Math.max(1, busy),
              "on " + Numbers.count(busy, "worker"));
        }
      }
    }
    bar.clear();
  }

  @Override
  public Brief brief(Trial trial) {
    return Brief.of(trial.subject().problem().model(), trial.options(), List.of());
  }

  @Override
  public Object kind(Trial trial) {
    return trial.kind();
  }

  @Override
  public Duration warmUp() {
    return warmUp;
  }

  @Override
  public void solved(Trial trial, String json, double seconds) {
    try {
      runner.keep(trial, out -> out.write(json));
    } catch (InputException unwritable) {
      runner.fail(trial, String.valueOf(unwritable.getMessage()));
    }
    forecast.finished(trial, seconds);
    done++;
  }

  @Override
  public void failed(Trial trial, String cause) {
    runner.fail(trial, cause);
    forecast.finished(trial, 0);
    done++;
  }
}

package io.certifront.service.experiment;

import io.certifront.cluster.coordinator.RunBatch;
import io.certifront.cluster.link.ClusterConnection;
import io.certifront.cluster.link.RunDescriptor;
import io.certifront.core.api.InputException;
import io.certifront.core.model.Model;
import io.certifront.core.text.Numbers;
import io.certifront.service.terminal.ProgressBar;
import java.time.Duration;
import java.util.List;

/** Has the runs that a {@link ExperimentRunner} would make here made by a cluster's workers. */
public final class ClusterRunner implements RunBatch.Client<Trial> {
  private final ExperimentRunner runner;
  private final List<Trial> waiting;
  private final RemainingTimeEstimator estimator;
  private final Duration warmUp;
  private int done;

  private ClusterRunner(Experiment experiment, ExperimentRunner runner) {
    this.runner = runner;
    waiting = runner.waiting();
    estimator = new RemainingTimeEstimator(waiting);
    warmUp =
        ExperimentRunner.warmUpSlice(experiment.warmUp(), ExperimentRunner.kinds(waiting).size());
    done = experiment.trials().size() - waiting.size();
  }

  public static void run(
      ClusterConnection cluster, Experiment experiment, ExperimentRunner runner, ProgressBar bar) {
    ClusterRunner client = new ClusterRunner(experiment, runner);
    int total = experiment.trials().size();
    try (RunBatch<Trial> batch = new RunBatch<>(cluster, client.waiting, client)) {
      int shown = -1;
      while (!batch.isDone() && !runner.isCancelled()) {
        int busy = batch.advance();
        if (client.done != shown) {
          shown = client.done;
          bar.show(
              shown,
              total,
              client.estimator.secondsLeft() / Math.max(1, busy),
              "on " + Numbers.count(busy, "worker"));
        }
      }
    }
    bar.clear();
  }

  @Override
  public RunDescriptor descriptor(Trial trial) {
    return RunDescriptor.of(Model.of(trial.instance().problem()), trial.options(), List.of());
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
    estimator.finished(trial, seconds);
    done++;
  }

  @Override
  public void failed(Trial trial, String cause) {
    runner.fail(trial, cause);
    estimator.finished(trial, 0);
    done++;
  }
}

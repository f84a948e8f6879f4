package io.certifront.cooperation.api;

import io.certifront.cooperation.checkpoint.CheckpointFile;
import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.cooperation.run.RunProgress;
import io.certifront.core.api.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** A run as the public API shows it. */
final class RunJob implements Job {
  private final RunCoordinator run;

  private record JobProgress(Duration elapsed, long nodes, int points, double gap)
      implements Progress {}

  RunJob(RunCoordinator run) {
    this.run = run;
  }

  @Override
  public Progress progress() {
    RunProgress now = run.progress();
    return new JobProgress(now.elapsed(), now.nodes(), now.points(), now.gap());
  }

  @Override
  public void cancel() {
    run.cancel();
  }

  @Override
  public void save(Path checkpoint) throws IOException {
    CheckpointFile.write(run.snapshot().checkpoint(), checkpoint);
  }

  @Override
  public Result await() {
    return run.await();
  }

  @Override
  public Optional<Result> await(Duration timeout) throws InterruptedException {
    return run.await(timeout);
  }

  @Override
  public Optional<IOException> certificateFailure() {
    return run.certificateFailure();
  }
}

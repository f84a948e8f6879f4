package io.certifront.service.daemon.jobs;

import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.cooperation.run.RunProgress;
import io.certifront.cooperation.run.RunSnapshot;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Result;
import io.certifront.core.result.CumulativeCost;
import io.certifront.core.result.RunResult;
import io.certifront.service.daemon.store.JobProgress;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The run of one time slice, seen as part of its whole job. Any thread may look at it. */
final class LiveRun implements Computation {
  static final String UNFINISHED = "The job had not ended when this result was taken.";

  /** A capture pauses the run, so readers share one for this long at least. */
  private static final long MIN_AGE_NANOS = 200_000_000;

  /** They also share it for this many times as long as it took. */
  private static final int AGE_PER_PAUSE = 10;

  final RunCoordinator run;

  private final ParsedSubmission parsed;
  private final @Nullable LooseStart loose;
  private final CumulativeCost spent;
  private @Nullable Result latest;
  private long staleAt;

  /**
   * Starts the run.
   *
   * @param loose null unless this is the job's first run, at the default tolerance
   * @param certificate null unless the job asks for one
   */
  LiveRun(
      Launcher launcher,
      ParsedSubmission parsed,
      int threads,
      @Nullable Checkpoint from,
      @Nullable LooseStart loose,
      @Nullable Path certificate) {
    this.parsed = parsed;
    this.loose = loose;
    spent = from == null ? CumulativeCost.NONE : from.earlier();
    Options options = parsed.slice(threads, spent).toBuilder().certificate(certificate).build();
    run = launcher.start(parsed.problem(), loose == null ? options : loose.loosen(options), from);
  }

  /** A run knows of its inherited points and bound only after its first report. */
  @Override
  public JobProgress progress(JobProgress saved) {
    RunProgress progress = run.progress();
    return new JobProgress(
        spent.seconds() + progress.elapsed().toNanos() / 1e9,
        spent.nodes() + progress.nodes(),
        progress.points() > 0 ? progress.points() : saved.points(),
        loose == null && Double.isFinite(progress.gap()) ? progress.gap() : saved.gap());
  }

  @Override
  public void pause() {
    run.pause();
  }

  @Override
  public void resume() {
    run.resume();
  }

  @Override
  public boolean needsPause() {
    return run.progress().certifying();
  }

  @Override
  public void stop(InterruptionReason why) {
    if (why == InterruptionReason.CANCEL) {
      run.stop(UNFINISHED);
    } else {
      run.suspend(UNFINISHED);
    }
  }

  String explain(String reason) {
    return parsed.explain(reason);
  }

  synchronized RunSnapshot capture(String reasonIfStopped) {
    long before = System.nanoTime();
    RunSnapshot capture = run.snapshot();
    long after = System.nanoTime();
    RunResult result = (RunResult) capture.result();
    latest = parsed.forWholeJob(loose == null ? result : loose.restate(result), reasonIfStopped);
    staleAt = after + Math.max(MIN_AGE_NANOS, AGE_PER_PAUSE * (after - before));
    return new RunSnapshot(
        loose == null ? capture.checkpoint() : capture.checkpoint().withoutHistory(), latest);
  }

  synchronized Result recentResult() {
    return latest != null && System.nanoTime() - staleAt < 0
        ? latest
        : capture(UNFINISHED).result();
  }
}

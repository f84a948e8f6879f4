package io.certifront.service.daemon.jobs;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.certifront.cooperation.check.CheckedResult;
import io.certifront.cooperation.decide.PickJson;
import io.certifront.cooperation.decide.PickOutcome;
import io.certifront.cooperation.decide.Picker;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.work.StopSignal;
import io.certifront.service.daemon.store.JobFiles;
import io.certifront.service.daemon.store.JobProgress;
import io.certifront.service.terminal.PickSummary;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;

/**
 * A job that picks a design. It has no checkpoint, so it pauses in place, and starts over after a
 * restart.
 */
final class PickRun implements Computation, StopSignal {
  private final long limitNanos;
  private long startedAt = System.nanoTime();
  private long pausedAt;
  private boolean paused;
  private boolean stopped;

  PickRun(Duration timeLimit) {
    limitNanos = NANOSECONDS.convert(timeLimit);
  }

  /**
   * Picks from the job's result on this thread, and saves the outcome. Returns whether all is
   * answered.
   */
  boolean run(String id, String query, JobFiles files) throws IOException {
    SavedResult result = ResultSource.stored(files, id).read();
    PickOutcome outcome =
        Picker.pick(CheckedResult.of(result, "the result", this), PickQuery.parse(query), this);
    StringWriter json = new StringWriter();
    StringWriter summary = new StringWriter();
    PickJson.write(outcome, json);
    PickSummary.print(outcome, new PrintWriter(summary));
    files.save(id, JobFiles.Text.PICK_JSON, json.toString());
    files.save(id, JobFiles.Text.PICK_SUMMARY, summary.toString());
    return outcome.isComplete();
  }

  /** The solver asks this often, so this is where it waits during a pause. */
  @Override
  public synchronized boolean isStopped() {
    try {
      while (paused && !stopped) {
        wait();
      }
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
      stopped = true;
    }
    return stopped || elapsedNanos() > limitNanos;
  }

  @Override
  public synchronized JobProgress progress(JobProgress saved) {
    return new JobProgress(elapsedNanos() / 1e9, saved.nodes(), saved.points(), saved.gap());
  }

  @Override
  public synchronized void pause() {
    pausedAt = System.nanoTime();
    paused = true;
  }

  @Override
  public synchronized void resume() {
    startedAt = System.nanoTime() - elapsedNanos();
    paused = false;
    notifyAll();
  }

  @Override
  public boolean needsPause() {
    return true;
  }

  @Override
  public synchronized void stop(InterruptionReason why) {
    stopped = true;
    notifyAll();
  }

  private long elapsedNanos() {
    return (paused ? pausedAt : System.nanoTime()) - startedAt;
  }
}

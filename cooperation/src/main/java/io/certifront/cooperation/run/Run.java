package io.certifront.cooperation.run;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.certifront.cooperation.agent.Searcher;
import io.certifront.cooperation.api.Job;
import io.certifront.cooperation.api.Progress;
import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.checkpoint.CheckpointFile;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.model.Model;
import io.certifront.core.result.RunResult;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A solve in progress, on threads of its own. */
public final class Run implements Job {
  private final Problem problem;
  private final Options options;
  private final Stop stop;
  private final Gate gate = new Gate();
  private final CompletableFuture<RunResult> result = new CompletableFuture<>();

  /** Let go of once it is taken up, since it may be as large as the search. */
  private @Nullable Checkpoint from;

  private volatile @Nullable Campaign campaign;

  private record Reading(Duration elapsed, long nodes, int points, double gap)
      implements Progress {}

  private Run(Problem problem, Options options, @Nullable Checkpoint from) {
    this.from = from;
    this.problem = problem;
    this.options = options;
    stop = new Stop(System.nanoTime() - Model.of(problem).readingNanos(), options.timeLimit);
  }

  public static Run start(Problem problem, Options options) {
    return start(problem, options, null, null);
  }

  /** Goes on from a checkpoint, under any settings. The limits count from now. */
  public static Run resume(Problem problem, Options options, Checkpoint from) {
    return start(problem, options, from, null);
  }

  /**
   * Starts a run.
   *
   * @param from null to start afresh
   * @param remote null to search on this machine
   * @throws InputException if the checkpoint is of another problem
   */
  public static Run start(
      Problem problem,
      Options options,
      @Nullable Checkpoint from,
      Searcher.@Nullable Remote remote) {
    if (from != null) {
      from.requireFit(problem, options);
    }
    Run run = new Run(problem, options, from);
    Thread thread = new Thread(() -> run.gate.hold(() -> run.execute(remote)), "certifront-lane-0");
    thread.setDaemon(true);
    thread.start();
    return run;
  }

  @Override
  public Progress progress() {
    Duration elapsed = Duration.ofNanos(stop.elapsedNanos());
    Campaign started = campaign;
    Team current = started == null ? null : started.team;
    return current == null
        ? new Reading(elapsed, 0, 0, POSITIVE_INFINITY)
        : new Reading(
            elapsed, current.pool.nodes(), current.recorder.points(), current.recorder.gap());
  }

  @Override
  public void cancel() {
    stop("The run was cancelled.");
  }

  /** As {@link #cancel}, with the sentence that the result will give. */
  public void stop(String reason) {
    stop.request(reason);
  }

  /**
   * The run as it stands, for which it pauses between two turns; or as it ended. The pause changes
   * nothing in a deterministic run.
   *
   * @throws IllegalStateException if the solver failed
   */
  public Capture capture() {
    return gate.visit(
        () -> {
          RunResult finished = result.isDone() ? (RunResult) await() : null;
          return requireNonNull(campaign).capture(finished);
        });
  }

  @Override
  public void save(Path checkpoint) throws IOException {
    CheckpointFile.write(capture().checkpoint(), checkpoint);
  }

  @Override
  public Result await() {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          Optional<Result> finished = await(Duration.ofDays(1));
          if (finished.isPresent()) {
            return finished.get();
          }
        } catch (InterruptedException interruption) {
          interrupted = true;
          cancel();
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public Optional<Result> await(Duration timeout) throws InterruptedException {
    try {
      return Optional.of(result.get(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS));
    } catch (TimeoutException notYet) {
      return Optional.empty();
    } catch (ExecutionException failure) {
      throw new IllegalStateException("the solver failed", failure.getCause());
    }
  }

  private void execute(Searcher.@Nullable Remote remote) {
    try {
      Campaign started = new Campaign(problem, options, stop, from, remote);
      from = null;
      campaign = started;
      result.complete(started.run(gate));
    } catch (RuntimeException | Error fault) {
      campaign = null;
      result.completeExceptionally(fault);
    }
  }
}

package io.certifront.cooperation.run;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.cooperation.api.Job;
import io.certifront.cooperation.api.Progress;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Source;
import io.certifront.core.result.Claim;
import io.certifront.core.result.RunResult;
import io.certifront.core.result.RunStatistics;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A solve in progress, on threads of its own. */
public final class Run implements Job {
  /** The search starts over when the tolerance shrinks under it, up to this many times. */
  private static final int MOST_PASSES = 20;

  private final Problem problem;
  private final Options options;
  private final Stop stop;
  private final CompletableFuture<Result> result = new CompletableFuture<>();
  private volatile @Nullable Team team;

  private record Reading(Duration elapsed, long nodes, int points, double gap)
      implements Progress {}

  private Run(Problem problem, Options options) {
    this.problem = problem;
    this.options = options;
    stop = new Stop(System.nanoTime() - problem.model().readingNanos(), options.timeLimit);
  }

  public static Job start(Problem problem, Options options) {
    Run run = new Run(problem, options);
    Thread thread = new Thread(run::execute, "certifront-lane-0");
    thread.setDaemon(true);
    thread.start();
    return run;
  }

  @Override
  public Progress progress() {
    Duration elapsed = Duration.ofNanos(stop.elapsedNanos());
    Team current = team;
    return current == null
        ? new Reading(elapsed, 0, 0, POSITIVE_INFINITY)
        : new Reading(
            elapsed, current.pool.nodes(), current.recorder.points(), current.recorder.gap());
  }

  @Override
  public void cancel() {
    stop.request("The run was cancelled.");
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

  private void execute() {
    try {
      Team started = new Team(problem.model(), options, stop);
      team = started;
      Claim first = started.run();
      List<double[]> paving = options.search().paves() ? started.pool.paving() : null;
      result.complete(conclude(started, complete(started, first).thinned(), paving));
    } catch (RuntimeException | Error fault) {
      team = null;
      result.completeExceptionally(fault);
    }
  }

  /**
   * What a looser tolerance closed is open again under a tighter one, so the search repeats. So it
   * does after a paving that was too coarse for a proof.
   */
  private Claim complete(Team agents, Claim first) {
    Claim claim = first;
    for (int pass = 1; pass < MOST_PASSES && !claim.isProof() && isWorthRepeating(agents); pass++) {
      Claim earlier = claim;
      boolean paved = agents.pool.options().paves();
      agents.restart();
      claim = agents.run();
      Claim fallback = agents.claim(earlier.bound());
      claim = fallback.gap() < claim.gap() ? fallback : claim;
      if (!paved && Arrays.equals(earlier.tolerance(), claim.tolerance())) {
        break;
      }
    }
    return claim;
  }

  private boolean isWorthRepeating(Team agents) {
    return options.uses(Source.SEARCH)
        && (agents.pool.options().paves()
            || (problem.model().goals().size() > 1 && agents.recorder.points() > 0))
        && stop.reason() == null
        && agents.pool.nodes() < options.nodeLimit
        && !agents.pool.isStuck();
  }

  private Result conclude(Team agents, Claim claim, @Nullable List<double[]> paving) {
    Verdict verdict = Verdict.of(claim, paving, stop.reason(), options, agents.pool);
    double seconds = stop.elapsedNanos() / 1e9;
    return new RunResult(
        problem,
        verdict.status(),
        verdict.reason(),
        claim,
        agents.curves(claim),
        paving,
        options.equalityTolerance,
        options.describe(),
        new RunStatistics(
            seconds,
            agents.pool.nodes(),
            agents.generations(),
            agents.parallelotopes(),
            agents.recorder.messages(),
            agents.history.endingWith(seconds, agents.pool.nodes(), claim)));
  }
}

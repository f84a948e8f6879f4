package io.certifront.cooperation.run;

import io.certifront.core.api.Result;
import io.certifront.core.result.RunResult;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The result that a run will have, and the ways to wait for it. */
final class PendingResult {
  private final CompletableFuture<RunResult> future = new CompletableFuture<>();

  void complete(RunResult result) {
    future.complete(result);
  }

  void fail(Throwable fault) {
    future.completeExceptionally(fault);
  }

  boolean isDone() {
    return future.isDone();
  }

  /** Waits to the end. An interrupt runs the action, and is passed on with the result. */
  Result await(Runnable onInterrupt) {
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
          onInterrupt.run();
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  Optional<Result> await(Duration timeout) throws InterruptedException {
    try {
      return Optional.of(future.get(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS));
    } catch (TimeoutException notYet) {
      return Optional.empty();
    } catch (ExecutionException failure) {
      throw new IllegalStateException("the solver failed", failure.getCause());
    }
  }
}

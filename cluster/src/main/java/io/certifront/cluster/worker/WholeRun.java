package io.certifront.cluster.worker;

import io.certifront.cluster.link.RunDescriptor;
import io.certifront.cluster.link.WorkRequest;
import io.certifront.cluster.link.WorkResponse;
import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.OptionsBuilder;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Makes one run of an experiment on this worker. */
final class WholeRun {
  private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

  private WholeRun() {}

  static WorkResponse solve(WorkRequest.Solve request, int threads, BooleanSupplier cancelled) {
    try {
      if (!request.warmUp().isZero()) {
        run(request.descriptor(), threads, request.warmUp(), cancelled);
      }
      Result result = run(request.descriptor(), threads, null, cancelled);
      StringWriter json = new StringWriter();
      result.writeJson(json);
      // A run that was not given its time must not be scored.
      return cancelled.getAsBoolean()
          ? new WorkResponse.Declined()
          : new WorkResponse.Solved(json.toString());
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
      return new WorkResponse.Declined();
    }
  }

  private static Result run(
      RunDescriptor descriptor, int threads, @Nullable Duration limit, BooleanSupplier cancelled)
      throws InterruptedException {
    Problem problem = descriptor.problem();
    Options options = descriptor.options(problem);
    OptionsBuilder here = options.toBuilder().threads(Math.min(options.threads(), threads));
    if (limit != null) {
      here.timeLimit(limit);
    }
    System.gc();
    RunCoordinator run = RunCoordinator.start(problem, here.build());
    try {
      while (run.await(POLL_INTERVAL).isEmpty() && !cancelled.getAsBoolean()) {
        // It wakes now and then to see whether the run is still wanted.
      }
    } finally {
      run.cancel();
    }
    return run.await();
  }
}

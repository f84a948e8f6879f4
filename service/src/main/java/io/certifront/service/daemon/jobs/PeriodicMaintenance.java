package io.certifront.service.daemon.jobs;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.certifront.service.daemon.store.StorageException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What happens by the clock: time slices end, records that found no room are stored, old jobs
 * expire.
 */
final class PeriodicMaintenance implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger("certifront");
  private static final int EXPIRED_AT_ONCE = 200;

  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(
          task -> new Thread(task, "certifront-maintenance"));

  void start(TimeSliceContext context, JobScheduler scheduler) {
    every(Duration.ofMillis(100), scheduler::dispatch);
    every(Duration.ofSeconds(1), context.registry()::retryUnsaved);
    Duration expiry = context.policy().expiry();
    if (expiry != null) {
      every(
          Duration.ofSeconds(1),
          () ->
              context
                  .table()
                  .endedBefore(Instant.now().minus(expiry), EXPIRED_AT_ONCE)
                  .forEach(id -> scheduler.delete(id, "expired")));
    }
  }

  @Override
  public void close() {
    clock.shutdown();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task lets nothing be thrown.
  private void every(Duration period, Runnable action) {
    Runnable task =
        () -> {
          try {
            action.run();
          } catch (StorageException noRoom) {
            LOG.debug("maintenance waits for the disk", noRoom);
          } catch (RuntimeException | Error fault) {
            LOG.error("maintenance failed", fault);
          }
        };
    clock.scheduleWithFixedDelay(task, 0, period.toMillis(), MILLISECONDS);
  }
}

package io.certifront.service.daemon.jobs;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How the daemon shares its machine among jobs.
 *
 * @param threads how many compute at once, all jobs together
 * @param queue how many jobs may wait before a new one is refused
 * @param jobTime the cap on a job's time, over all its time slices
 * @param jobMemory the cap on a job's memory in bytes; null for a share of the heap
 * @param turn how long a job runs at least, before it gives way to one that has had less
 * @param expiry how long a job is kept once it has ended; null for ever
 */
public record SchedulingPolicy(
    int threads,
    int queue,
    Duration jobTime,
    @Nullable Long jobMemory,
    Duration turn,
    Duration checkpointInterval,
    @Nullable Duration expiry) {

  /** The rest of the heap is for checkpoints, results and the collector. */
  private static final double HEAP_SHARE = 0.25;

  /** Half the budget, so that a job which does not ask for more leaves room for the next. */
  int defaultThreads() {
    return Math.max(1, threads / 2);
  }

  long memoryFor(int jobThreads) {
    return jobMemory != null
        ? jobMemory
        : (long) (Runtime.getRuntime().maxMemory() * HEAP_SHARE * jobThreads / threads);
  }
}

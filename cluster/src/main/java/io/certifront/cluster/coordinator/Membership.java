package io.certifront.cluster.coordinator;

import com.hazelcast.cluster.Member;
import io.certifront.cluster.link.ClusterConnection;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Tracks the cluster's workers as they join and leave.
 *
 * @param <T> what the coordinator keeps about a worker
 */
final class Membership<T> {
  /** With no worker for this long, the work stops. */
  private static final Duration EMPTY_TIMEOUT = Duration.ofMinutes(1);

  private static final long REFRESH_NANOS = 20_000_000;

  private final ClusterConnection cluster;
  private final Function<WorkerHandle, T> factory;
  private final Map<WorkerHandle, T> entries = new LinkedHashMap<>();
  private long refreshedAt = System.nanoTime() - REFRESH_NANOS;
  private long lastWorkerAt = System.nanoTime();

  Membership(ClusterConnection cluster, Function<WorkerHandle, T> factory) {
    this.cluster = cluster;
    this.factory = factory;
  }

  /** The workers. One that has left is listed once more, so that its request can be taken back. */
  Collection<T> refresh() {
    entries.keySet().removeIf(WorkerHandle::isGone);
    long now = System.nanoTime();
    if (now - refreshedAt >= REFRESH_NANOS) {
      refreshedAt = now;
      Set<Member> present = new LinkedHashSet<>(cluster.workers());
      lastWorkerAt = present.isEmpty() ? lastWorkerAt : now;
      for (WorkerHandle handle : entries.keySet()) {
        if (!present.remove(handle.worker)) {
          handle.markGone();
        }
      }
      present.forEach(worker -> entries.computeIfAbsent(new WorkerHandle(worker), factory));
    }
    return entries.values();
  }

  /** Why the work cannot go on, if it cannot. */
  Optional<String> obstacle() {
    if (!entries.isEmpty()
        && entries.keySet().stream().allMatch(handle -> handle.fault() != null)) {
      return Optional.of(
          "No worker could go on: " + entries.keySet().iterator().next().fault() + ".");
    }
    return refreshedAt - lastWorkerAt > EMPTY_TIMEOUT.toNanos()
        ? Optional.of("The cluster has had no worker for a minute.")
        : Optional.empty();
  }
}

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
 * Follows who is in the cluster.
 *
 * @param <T> what the coordinator keeps about a worker
 */
final class Membership<T> {
  /** With no worker for this long, the work stops. */
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private static final long REFRESH_NANOS = 20_000_000;

  private final ClusterConnection cluster;
  private final Function<WorkerHandle, T> maker;
  private final Map<WorkerHandle, T> entries = new LinkedHashMap<>();
  private long refreshedAt = System.nanoTime() - REFRESH_NANOS;
  private long mannedAt = System.nanoTime();

  Membership(ClusterConnection cluster, Function<WorkerHandle, T> maker) {
    this.cluster = cluster;
    this.maker = maker;
  }

  /** The workers. One that has left is listed once more, so that its order can be taken back. */
  Collection<T> call() {
    entries.keySet().removeIf(WorkerHandle::isGone);
    long now = System.nanoTime();
    if (now - refreshedAt >= REFRESH_NANOS) {
      refreshedAt = now;
      Set<Member> present = new LinkedHashSet<>(cluster.workers());
      mannedAt = present.isEmpty() ? mannedAt : now;
      for (WorkerHandle post : entries.keySet()) {
        if (!present.remove(post.worker)) {
          post.markGone();
        }
      }
      present.forEach(worker -> entries.computeIfAbsent(new WorkerHandle(worker), maker));
    }
    return entries.values();
  }

  /** Why the work cannot go on, if it cannot. */
  Optional<String> obstacle() {
    if (!entries.isEmpty() && entries.keySet().stream().allMatch(post -> post.fault() != null)) {
      return Optional.of(
          "No worker could go on: " + entries.keySet().iterator().next().fault() + ".");
    }
    return refreshedAt - mannedAt > PATIENCE.toNanos()
        ? Optional.of("The cluster has had no worker for a minute.")
        : Optional.empty();
  }
}

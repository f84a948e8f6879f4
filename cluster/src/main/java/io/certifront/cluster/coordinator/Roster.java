package io.certifront.cluster.coordinator;

import com.hazelcast.cluster.Member;
import io.certifront.cluster.link.Cluster;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Follows who is in the cluster, with a desk of the coordinator's own kind for each.
 *
 * @param <T> what the coordinator keeps about a worker
 */
final class Roster<T> {
  /** With no worker for this long, the work stops. */
  static final Duration PATIENCE = Duration.ofMinutes(1);

  static final String DESERTED = "The cluster has had no worker for a minute.";

  private static final long REFRESH_NANOS = 20_000_000;

  private final Cluster cluster;
  private final Function<Post, T> maker;
  private final Map<Post, T> entries = new LinkedHashMap<>();
  private long refreshedAt = System.nanoTime() - REFRESH_NANOS;
  private long mannedAt = System.nanoTime();

  Roster(Cluster cluster, Function<Post, T> maker) {
    this.cluster = cluster;
    this.maker = maker;
  }

  /** The workers. One that has left is listed once more, so that its order can be taken back. */
  Collection<T> call() {
    entries.keySet().removeIf(Post::isGone);
    long now = System.nanoTime();
    if (now - refreshedAt >= REFRESH_NANOS) {
      refreshedAt = now;
      Set<Member> present = new LinkedHashSet<>(cluster.workers());
      mannedAt = present.isEmpty() ? mannedAt : now;
      for (Post post : entries.keySet()) {
        if (!present.remove(post.worker)) {
          post.markGone();
        }
      }
      present.forEach(worker -> entries.computeIfAbsent(new Post(worker), maker));
    }
    return entries.values();
  }

  boolean isDeserted() {
    return refreshedAt - mannedAt > PATIENCE.toNanos();
  }
}

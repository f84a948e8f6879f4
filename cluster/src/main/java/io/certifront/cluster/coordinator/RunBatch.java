package io.certifront.cluster.coordinator;

import static java.util.Objects.requireNonNull;

import io.certifront.cluster.link.ClusterConnection;
import io.certifront.cluster.link.RunDescriptor;
import io.certifront.cluster.link.WorkRequest;
import io.certifront.cluster.link.WorkResponse;
import io.certifront.cooperation.checkpoint.Encoder;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Has whole runs made by a cluster's workers, one at a time on each, in the order given. The run of
 * a worker that is lost is made again.
 *
 * @param <T> what the caller knows a run by
 */
public final class RunBatch<T> implements AutoCloseable {
  private static final long NAP_NANOS = 2_000_000;

  private final ClusterConnection cluster;
  private final Client<T> client;
  private final Deque<T> waiting;
  private final Membership<Bench<T>> roster;
  private final Set<String> underWay = new HashSet<>();

  /** Says what to run, and takes the outcomes. */
  public interface Client<T> {
    RunDescriptor brief(T run);

    /** Runs of one kind share their warm-up. */
    Object kind(T run);

    /** How long a worker warms up before its first run of each kind. */
    Duration warmUp();

    void solved(T run, String json, double seconds);

    void failed(T run, String cause);
  }

  private static final class Bench<T> {
    final WorkerHandle post;
    final Set<Object> warm = new HashSet<>();
    @Nullable T run;
    String id = "";

    Bench(WorkerHandle post) {
      this.post = post;
    }
  }

  public RunBatch(ClusterConnection cluster, List<T> runs, Client<T> client) {
    this.cluster = cluster;
    this.client = client;
    waiting = new ArrayDeque<>(runs);
    roster = new Membership<>(cluster, Bench::new);
  }

  public boolean isDone() {
    return waiting.isEmpty() && underWay.isEmpty();
  }

  /** Takes in the outcomes, hands out runs, and rests a moment. Returns how many are under way. */
  public int advance() {
    for (Bench<T> bench : roster.call()) {
      collect(bench);
      if (bench.post.isFree() && !waiting.isEmpty()) {
        send(bench, waiting.remove());
      }
    }
    Optional<String> obstacle = roster.obstacle();
    while (obstacle.isPresent() && !waiting.isEmpty()) {
      client.failed(waiting.remove(), obstacle.get());
    }
    LockSupport.parkNanos(NAP_NANOS);
    return underWay.size();
  }

  /** Calls off the runs that are under way. */
  @Override
  public void close() {
    underWay.forEach(cluster::end);
  }

  private void send(Bench<T> bench, T run) {
    bench.run = run;
    bench.id = UUID.randomUUID().toString();

    underWay.add(bench.id);
    Duration warmUp = bench.warm.add(client.kind(run)) ? client.warmUp() : Duration.ZERO;
    WorkRequest order = new WorkRequest.Solve(bench.id, client.brief(run), warmUp);
    bench.post.expect(cluster.send(bench.post.worker, Encoder.toBytes(order, WorkRequest::write)));
  }

  private void collect(Bench<T> bench) {
    WorkResponse reply = bench.post.poll(bytes -> {});
    if (reply == null) {
      return;
    }
    T run = requireNonNull(bench.run);
    underWay.remove(bench.id);
    if (reply instanceof WorkResponse.Solved solved) {
      client.solved(run, solved.json(), bench.post.waitedNanos() / 1e9);
    } else if (reply instanceof WorkResponse.Failed failure) {
      client.failed(run, failure.cause());
    } else {
      cluster.end(bench.id);
      waiting.addFirst(run);
    }
  }
}

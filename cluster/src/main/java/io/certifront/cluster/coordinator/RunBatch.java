package io.certifront.cluster.coordinator;

import static java.util.Objects.requireNonNull;

import io.certifront.cluster.link.ClusterConnection;
import io.certifront.cluster.link.RunDescriptor;
import io.certifront.cluster.link.WorkRequest;
import io.certifront.cluster.link.WorkResponse;
import io.certifront.cooperation.checkpoint.Encoder;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Has whole runs made by a cluster's workers, one at a time on each, in the order given. The run of
 * a worker that is lost is made again. A run that fails, as by running out of memory, is tried once
 * more on another worker.
 *
 * @param <T> what the caller knows a run by
 */
public final class RunBatch<T> implements AutoCloseable {
  private static final long POLL_NANOS = 2_000_000;

  private final ClusterConnection cluster;
  private final Client<T> client;
  private final Deque<T> waiting;
  private final Membership<Assignment<T>> membership;
  private final Set<String> running = new HashSet<>();
  private final IdentityHashMap<T, Failure> firstFailures = new IdentityHashMap<>();

  private record Failure(WorkerHandle worker, String cause) {}

  /** Says what to run, and takes the outcomes. */
  public interface Client<T> {
    RunDescriptor descriptor(T run);

    /** Runs of one kind share their warm-up. */
    Object kind(T run);

    /** How long a worker warms up before its first run of each kind. */
    Duration warmUp();

    void solved(T run, String json, double seconds);

    void failed(T run, String cause);
  }

  private static final class Assignment<T> {
    final WorkerHandle handle;
    final Set<Object> warm = new HashSet<>();
    @Nullable T run;
    String id = "";

    Assignment(WorkerHandle handle) {
      this.handle = handle;
    }
  }

  public RunBatch(ClusterConnection cluster, List<T> runs, Client<T> client) {
    this.cluster = cluster;
    this.client = client;
    waiting = new ArrayDeque<>(runs);
    membership = new Membership<>(cluster, Assignment::new);
  }

  public boolean isDone() {
    return waiting.isEmpty() && running.isEmpty();
  }

  /** Takes in the outcomes, hands out runs, and sleeps briefly. Returns how many are running. */
  public int advance() {
    Collection<Assignment<T>> assignments = membership.refresh();
    assignments.forEach(this::collect);
    for (Assignment<T> assignment : assignments) {
      if (assignment.handle.isFree()) {
        sendNext(assignment, assignments.size() == 1);
      }
    }
    Optional<String> obstacle = membership.obstacle();
    while (obstacle.isPresent() && !waiting.isEmpty()) {
      client.failed(waiting.remove(), obstacle.get());
    }
    LockSupport.parkNanos(POLL_NANOS);
    return running.size();
  }

  /** Cancels the runs that are going on. */
  @Override
  public void close() {
    running.forEach(cluster::end);
  }

  /** A worker passes over the runs that failed on it. If it is the only one, they have failed. */
  private void sendNext(Assignment<T> assignment, boolean alone) {
    for (Iterator<T> runs = waiting.iterator(); runs.hasNext(); ) {
      T run = runs.next();
      Failure failure = firstFailures.get(run);
      if (failure == null || failure.worker != assignment.handle) {
        runs.remove();
        send(assignment, run);
        return;
      }
      if (alone) {
        runs.remove();
        client.failed(run, failure.cause);
      }
    }
  }

  private void send(Assignment<T> assignment, T run) {
    assignment.run = run;
    assignment.id = UUID.randomUUID().toString();

    running.add(assignment.id);
    Duration warmUp = assignment.warm.add(client.kind(run)) ? client.warmUp() : Duration.ZERO;
    WorkRequest request = new WorkRequest.Solve(assignment.id, client.descriptor(run), warmUp);
    assignment.handle.expect(
        cluster.send(assignment.handle.worker, Encoder.toBytes(request, WorkRequest::write)));
  }

  private void collect(Assignment<T> assignment) {
    WorkResponse response = assignment.handle.poll(bytes -> {});
    if (response == null) {
      return;
    }
    T run = requireNonNull(assignment.run);
    running.remove(assignment.id);
    if (response instanceof WorkResponse.Solved solved) {
      client.solved(run, solved.json(), assignment.handle.waitedNanos() / 1e9);
    } else if (response instanceof WorkResponse.Failed failure) {
      if (firstFailures.putIfAbsent(run, new Failure(assignment.handle, failure.cause())) == null) {
        waiting.addFirst(run);
      } else {
        client.failed(run, failure.cause());
      }
    } else {
      cluster.end(assignment.id);
      waiting.addFirst(run);
    }
  }
}

package io.certifront.cluster.worker;

import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.map.IMap;
import io.certifront.cluster.link.HazelcastConfig;
import io.certifront.cluster.link.RunBroadcast;
import io.certifront.cluster.link.RunDescriptor;
import io.certifront.cluster.link.WorkRequest;
import io.certifront.cluster.link.WorkResponse;
import io.certifront.cooperation.checkpoint.Decoder;
import io.certifront.cooperation.checkpoint.Encoder;
import java.time.Duration;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Executes a worker's requests, one at a time, and keeps what it knows of each run between them.
 */
final class RequestHandler {
  /** A run that is silent for this long has probably lost its coordinator. */
  private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(2);

  private final int threads;
  private final Consumer<String> log;
  private final Map<String, RunEntry> entries = new ConcurrentHashMap<>();
  private final ScheduledExecutorService cleaner =
      Executors.newSingleThreadScheduledExecutor(RequestHandler::daemon);
  private volatile @Nullable IMap<String, byte[]> descriptors;
  private volatile boolean leaving;

  private static final class RunEntry {
    final Queue<RunBroadcast> inbox = new ConcurrentLinkedQueue<>();
    volatile long touchedAt = System.nanoTime();
    volatile boolean busy;
    volatile boolean over;
    volatile @Nullable WorkerSession session;
  }

  RequestHandler(int threads, Consumer<String> log) {
    this.threads = threads;
    this.log = log;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task throws nothing.
  void open(HazelcastInstance member) {
    member
        .<byte[]>getTopic(HazelcastConfig.BROADCASTS)
        .addMessageListener(
            message -> receive(Decoder.fromBytes(message.getMessageObject(), RunBroadcast::read)));
    descriptors = member.getMap(HazelcastConfig.DESCRIPTORS);
    cleaner.scheduleWithFixedDelay(this::removeIdleRuns, 10, 10, TimeUnit.SECONDS);
  }

  /** Cuts the current request short, and waits for its response to be made. */
  void close() {
    leaving = true;
    synchronized (this) {
      cleaner.shutdownNow();
    }
  }

  synchronized byte[] serve(byte[] bytes) {
    WorkRequest request = Decoder.fromBytes(bytes, WorkRequest::read);
    RunEntry entry = entryOf(request.run());
    entry.busy = true;
    try {
      return Encoder.toBytes(execute(request, entry), WorkResponse::write);
    } catch (HazelcastException unreachable) {
      return Encoder.toBytes(new WorkResponse.Declined(), WorkResponse::write);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError fault) {
      entry.session = null;
      String cause = fault.getCause() == null ? fault.toString() : fault + ": " + fault.getCause();
      log.accept("A run failed: " + cause);
      return Encoder.toBytes(new WorkResponse.Failed(cause), WorkResponse::write);
    } finally {
      entry.touchedAt = System.nanoTime();
      entry.busy = false;
    }
  }

  private WorkResponse execute(WorkRequest request, RunEntry entry) {
    IMap<String, byte[]> published = descriptors;
    BooleanSupplier cancelled = () -> leaving || entry.over;
    if (published == null || cancelled.getAsBoolean()) {
      return new WorkResponse.Declined();
    }
    if (request instanceof WorkRequest.Solve solve) {
      log.accept("Running " + solve.descriptor().statement().name() + " for an experiment.");
      return WholeRun.solve(solve, threads, cancelled);
    }
    WorkRequest.Unit unit = (WorkRequest.Unit) request;
    if (unit.first()) {
      byte[] stored = published.get(unit.run());
      RunDescriptor descriptor =
          stored == null ? null : Decoder.fromBytes(stored, RunDescriptor::read);
      entry.session =
          descriptor == null
              ? null
              : new WorkerSession(descriptor, unit.sessionId(), threads, entry.inbox, cancelled);
    }
    WorkerSession session = entry.session;
    if (session != null && unit.first()) {
      log.accept("Searching " + session.name + ".");
    }
    return session == null || session.sessionId != unit.sessionId()
        ? new WorkResponse.Declined()
        : session.search(unit);
  }

  private void receive(RunBroadcast broadcast) {
    RunEntry entry = entryOf(broadcast.run());
    if (!broadcast.over()) {
      entry.inbox.add(broadcast);
      return;
    }
    // The empty entry stays a while, to decline the requests that are still on their way.
    entry.over = true;
    entry.inbox.clear();
    WorkerSession session = entry.session;
    entry.session = null;
    if (session != null) {
      log.accept("Finished with " + session.name + " after " + session.nodes() + " nodes.");
    }
  }

  private RunEntry entryOf(String run) {
    return entries.computeIfAbsent(run, id -> new RunEntry());
  }

  private void removeIdleRuns() {
    entries
        .values()
        .removeIf(
            entry -> !entry.busy && System.nanoTime() - entry.touchedAt > IDLE_TIMEOUT.toNanos());
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "certifront-cleaner");
    thread.setDaemon(true);
    return thread;
  }
}

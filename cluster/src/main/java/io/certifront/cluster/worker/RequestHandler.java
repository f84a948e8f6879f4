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
 * Carries out a worker's orders, one at a time, and keeps what it knows of each run between them.
 */
final class RequestHandler {
  /** A run that is silent for this long has probably lost its coordinator. */
  private static final Duration FORGOTTEN_AFTER = Duration.ofMinutes(2);

  private final int threads;
  private final Consumer<String> log;
  private final Map<String, Dossier> dossiers = new ConcurrentHashMap<>();
  private final ScheduledExecutorService sweeper =
      Executors.newSingleThreadScheduledExecutor(RequestHandler::daemon);
  private volatile @Nullable IMap<String, byte[]> briefs;
  private volatile boolean leaving;

  private static final class Dossier {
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

  @SuppressWarnings("FutureReturnValueIgnored") // The sweep throws nothing.
  void open(HazelcastInstance member) {
    member
        .<byte[]>getTopic(HazelcastConfig.NEWS)
        .addMessageListener(
            message -> hear(Decoder.fromBytes(message.getMessageObject(), RunBroadcast::read)));
    briefs = member.getMap(HazelcastConfig.BRIEFS);
    sweeper.scheduleWithFixedDelay(this::sweep, 10, 10, TimeUnit.SECONDS);
  }

  /** Cuts the order in hand short, and waits for its reply to be made. */
  void close() {
    leaving = true;
    synchronized (this) {
      sweeper.shutdownNow();
    }
  }

  synchronized byte[] serve(byte[] bytes) {
    WorkRequest order = Decoder.fromBytes(bytes, WorkRequest::read);
    Dossier dossier = dossier(order.run());
    dossier.busy = true;
    try {
      return Encoder.toBytes(carryOut(order, dossier), WorkResponse::write);
    } catch (HazelcastException unreachable) {
      return Encoder.toBytes(new WorkResponse.Declined(), WorkResponse::write);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError fault) {
      dossier.session = null;
      String cause = fault.getCause() == null ? fault.toString() : fault + ": " + fault.getCause();
      log.accept("A run failed: " + cause);
      return Encoder.toBytes(new WorkResponse.Failed(cause), WorkResponse::write);
    } finally {
      dossier.touchedAt = System.nanoTime();
      dossier.busy = false;
    }
  }

  private WorkResponse carryOut(WorkRequest order, Dossier dossier) {
    IMap<String, byte[]> known = briefs;
    BooleanSupplier calledOff = () -> leaving || dossier.over;
    if (known == null || calledOff.getAsBoolean()) {
      return new WorkResponse.Declined();
    }
    if (order instanceof WorkRequest.Solve solve) {
      log.accept("Running " + solve.brief().statement().name() + " for an experiment.");
      return WholeRun.solve(solve, threads, calledOff);
    }
    WorkRequest.Unit unit = (WorkRequest.Unit) order;
    if (unit.first()) {
      byte[] stored = known.get(unit.run());
      RunDescriptor brief = stored == null ? null : Decoder.fromBytes(stored, RunDescriptor::read);
      dossier.session =
          brief == null
              ? null
              : new WorkerSession(brief, unit.seat(), threads, dossier.inbox, calledOff);
    }
    WorkerSession session = dossier.session;
    if (session != null && unit.first()) {
      log.accept("Searching " + session.name + ".");
    }
    return session == null || session.seat != unit.seat()
        ? new WorkResponse.Declined()
        : session.search(unit);
  }

  private void hear(RunBroadcast news) {
    Dossier dossier = dossier(news.run());
    if (!news.over()) {
      dossier.inbox.add(news);
      return;
    }
    // The empty dossier stays a while, to decline the orders that are still on their way.
    dossier.over = true;
    dossier.inbox.clear();
    WorkerSession session = dossier.session;
    dossier.session = null;
    if (session != null) {
      log.accept("Finished with " + session.name + " after " + session.nodes() + " nodes.");
    }
  }

  private Dossier dossier(String run) {
    return dossiers.computeIfAbsent(run, id -> new Dossier());
  }

  private void sweep() {
    dossiers
        .values()
        .removeIf(
            dossier ->
                !dossier.busy && System.nanoTime() - dossier.touchedAt > FORGOTTEN_AFTER.toNanos());
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "certifront-sweeper");
    thread.setDaemon(true);
    return thread;
  }
}

package io.certifront.cluster.worker;

import com.hazelcast.core.HazelcastException;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.map.IMap;
import io.certifront.cluster.link.Brief;
import io.certifront.cluster.link.News;
import io.certifront.cluster.link.Order;
import io.certifront.cluster.link.Reply;
import io.certifront.cluster.link.Setup;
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
final class Desk {
  /** A run that is silent for this long has probably lost its coordinator. */
  private static final Duration FORGOTTEN_AFTER = Duration.ofMinutes(2);

  private final int threads;
  private final Consumer<String> log;
  private final Map<String, Dossier> dossiers = new ConcurrentHashMap<>();
  private final ScheduledExecutorService sweeper =
      Executors.newSingleThreadScheduledExecutor(Desk::daemon);
  private volatile @Nullable IMap<String, byte[]> briefs;
  private volatile boolean leaving;

  private static final class Dossier {
    final Queue<News> inbox = new ConcurrentLinkedQueue<>();
    volatile long touchedAt = System.nanoTime();
    volatile boolean busy;
    volatile boolean over;
    volatile @Nullable Session session;
  }

  Desk(int threads, Consumer<String> log) {
    this.threads = threads;
    this.log = log;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The sweep throws nothing.
  void open(HazelcastInstance member) {
    member
        .<byte[]>getTopic(Setup.NEWS)
        .addMessageListener(
            message -> hear(Decoder.fromBytes(message.getMessageObject(), News::read)));
    briefs = member.getMap(Setup.BRIEFS);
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
    Order order = Decoder.fromBytes(bytes, Order::read);
    Dossier dossier = dossier(order.run());
    dossier.busy = true;
    try {
      return Encoder.toBytes(carryOut(order, dossier), Reply::write);
    } catch (HazelcastException unreachable) {
      return Encoder.toBytes(new Reply.Declined(), Reply::write);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError fault) {
      dossier.session = null;
      String cause = fault.getCause() == null ? fault.toString() : fault + ": " + fault.getCause();
      log.accept("A run failed: " + cause);
      return Encoder.toBytes(new Reply.Failed(cause), Reply::write);
    } finally {
      dossier.touchedAt = System.nanoTime();
      dossier.busy = false;
    }
  }

  private Reply carryOut(Order order, Dossier dossier) {
    IMap<String, byte[]> known = briefs;
    BooleanSupplier calledOff = () -> leaving || dossier.over;
    if (known == null || calledOff.getAsBoolean()) {
      return new Reply.Declined();
    }
    if (order instanceof Order.Solve solve) {
      log.accept("Running " + solve.brief().statement().name() + " for an experiment.");
      return WholeRun.solve(solve, threads, calledOff);
    }
    Order.Unit unit = (Order.Unit) order;
    if (unit.first()) {
      byte[] stored = known.get(unit.run());
      Brief brief = stored == null ? null : Decoder.fromBytes(stored, Brief::read);
      dossier.session =
          brief == null ? null : new Session(brief, unit.seat(), threads, dossier.inbox, calledOff);
    }
    Session session = dossier.session;
    if (session != null && unit.first()) {
      log.accept("Searching " + session.name + ".");
    }
    return session == null || session.seat != unit.seat()
        ? new Reply.Declined()
        : session.search(unit);
  }

  private void hear(News news) {
    Dossier dossier = dossier(news.run());
    if (!news.over()) {
      dossier.inbox.add(news);
      return;
    }
    // The empty dossier stays a while, to decline the orders that are still on their way.
    dossier.over = true;
    dossier.inbox.clear();
    Session session = dossier.session;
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

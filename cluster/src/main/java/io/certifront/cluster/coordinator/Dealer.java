package io.certifront.cluster.coordinator;

import static java.util.Objects.requireNonNull;

import com.hazelcast.cluster.Member;
import io.certifront.cluster.link.Cluster;
import io.certifront.cluster.link.Order;
import io.certifront.cluster.link.Reply;
import io.certifront.cooperation.agent.Commons;
import io.certifront.cooperation.agent.Searcher;
import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.checkpoint.Encoder;
import io.certifront.cooperation.ring.Message;
import io.certifront.cooperation.ring.Port;
import io.certifront.cooperation.run.Run;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.interval.search.Loan;
import io.certifront.interval.search.Pool;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The search of a run on a cluster. It lends the pool's most urgent boxes to each free worker, and
 * they stay in the bound until that worker's answer replaces them.
 */
public final class Dealer implements Searcher {
  private static final Duration SHORTEST_SLICE = Duration.ofMillis(100);
  private static final Duration LONGEST_SLICE = Duration.ofSeconds(1);
  private static final int FEWEST_BOXES = 64;
  private static final int MOST_UNIT_BYTES = 4 << 20;
  private static final long MOST_UNIT_NODES = 1 << 30;

  /** While the pool is short, a worker returns as soon as it has this many boxes for each. */
  private static final int BOXES_TO_SPREAD = 8;

  private final Commons commons;
  private final Pool pool;
  private final Cluster cluster;
  private final Consumer<String> stop;
  private final Roster<Seat> roster;
  private final Bulletin bulletin;
  private final Map<String, Long> traffic = new TreeMap<>();
  private final long startedAt = System.nanoTime();
  private int seats;
  private int pass;
  private long nodesOnLoan;
  private long generations;

  /** A worker's place in this run. */
  private static final class Seat {
    final Post post;

    /** -1 until the worker is briefed, and again once an answer of its own may have been lost. */
    int number = -1;

    int boxes = FEWEST_BOXES;
    long nodes;
    @Nullable Loan loan;

    Seat(Post post) {
      this.post = post;
    }
  }

  private Dealer(Cluster cluster, Commons commons, Pool pool, Consumer<String> stop) {
    this.cluster = cluster;
    this.commons = commons;
    this.pool = pool;
    this.stop = stop;
    roster = new Roster<>(cluster, Seat::new);
    bulletin = new Bulletin(cluster, commons, pool);
  }

  /** Starts a run whose search is the cluster's. The checkpoint is null to start afresh. */
  public static Run start(
      Cluster cluster, Problem problem, Options options, @Nullable Checkpoint from) {
    if (options.deterministic) {
      throw new InputException(
          "deterministic: a cluster's answers come in any order. Leave out one of the two.");
    }
    return Run.start(
        problem, options, from, (commons, pool, stop) -> new Dealer(cluster, commons, pool, stop));
  }

  @Override
  public boolean work() {
    Collection<Seat> all = roster.call();
    boolean busy = false;
    for (Seat seat : all) {
      busy |= collect(seat);
    }
    bulletin.flush();
    for (Seat seat : all) {
      long nodesLeft = commons.options().nodeLimit - pool.nodes() - nodesOnLoan;
      if (seat.post.isFree() && nodesLeft > 0 && pool.waiting() > 0 && !commons.tracing().get()) {
        deal(seat, all.size(), nodesLeft);
        busy = true;
      }
    }
    if (roster.isDeserted()) {
      stop.accept(Roster.DESERTED);
    }
    return busy;
  }

  private void deal(Seat seat, int workers, long nodesLeft) {
    // Half of the boxes stay, for whoever finishes early.
    Loan loan = pool.lend(2 * workers, seat.boxes);
    boolean first = seat.number < 0;
    seat.number = first ? seats++ : seat.number;
    seat.loan = loan;
    seat.nodes = Math.min(MOST_UNIT_NODES, 1 + (nodesLeft - 1) / workers);
    nodesOnLoan += seat.nodes;
    long slice =
        Math.max(
            SHORTEST_SLICE.toNanos(),
            Math.min(LONGEST_SLICE.toNanos(), (System.nanoTime() - startedAt) / 8));
    int spare =
        pool.waiting() < 2 * workers && workers > 1
            ? loan.share().open().size() + BOXES_TO_SPREAD * workers
            : Integer.MAX_VALUE;
    Order unit =
        new Order.Unit(
            bulletin.run,
            seat.number,
            first,
            pass,
            pool.options().paves(),
            Duration.ofNanos(slice),
            seat.nodes,
            spare,
            loan.share(),
            bulletin.latest());
    byte[] order = Encoder.toBytes(unit, Order::write);
    count("units", 1);
    count("unitBytes", order.length);
    Member worker = seat.post.worker;
    seat.post.expect(
        first
            ? bulletin.brief().thenComposeAsync(posted -> cluster.send(worker, order))
            : cluster.send(worker, order));
  }

  private boolean collect(Seat seat) {
    Reply reply = seat.post.poll(bytes -> count("answerBytes", bytes));
    if (reply == null) {
      return false;
    }
    Loan loan = requireNonNull(seat.loan);
    seat.loan = null;
    nodesOnLoan -= seat.nodes;
    if (reply instanceof Reply.Searched answer) {
      bulletin.admit(answer.points(), seat.number);
      pool.settle(loan, answer.outcome(), answer.nodes());
      generations += answer.generations();
      resize(seat, loan, answer);
      bulletin.reportBound();
    } else if (reply instanceof Reply.Failed failure) {
      throw new IllegalStateException(
          "the worker at " + Cluster.addressOf(seat.post.worker) + " failed: " + failure.cause());
    } else {
      // It may hold points that never came, and would not find them again. So it starts afresh.
      seat.number = -1;
      pool.recall(loan);
      count("unitsRepeated", 1);
    }
    return true;
  }

  /** A unit should have enough boxes to fill its slice, and few that come back untouched. */
  private void resize(Seat seat, Loan loan, Reply.Searched answer) {
    int lent = loan.share().open().size();
    int most = MOST_UNIT_BYTES / (16 * commons.problem().variables.length + 128);
    if (answer.outcome().open().isEmpty() && lent >= seat.boxes) {
      seat.boxes = Math.min(2 * seat.boxes, Math.max(most, FEWEST_BOXES));
    } else if (answer.nodes() < lent / 2) {
      seat.boxes = Math.max(seat.boxes / 2, FEWEST_BOXES);
    }
  }

  private void count(String name, long amount) {
    traffic.merge(name, amount, Long::sum);
  }

  @Override
  public Port port() {
    return bulletin.port;
  }

  @Override
  public void receive(Message message) {
    if (message instanceof Message.Found found) {
      bulletin.accept(found.point());
    }
  }

  @Override
  public void inherit(List<CertifiedPoint> points) {
    bulletin.inherit(points);
  }

  @Override
  public void restart() {
    pass++;
  }

  @Override
  public long workDone() {
    return 0;
  }

  /** Its lane is continuation's, whenever that wants it. */
  @Override
  public boolean isStarved() {
    return true;
  }

  @Override
  public long generations() {
    return generations;
  }

  @Override
  public Map<String, Long> traffic() {
    return traffic;
  }

  @Override
  public void close() {
    cluster.end(bulletin.run);
  }
}

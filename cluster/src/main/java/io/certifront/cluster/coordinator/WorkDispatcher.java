package io.certifront.cluster.coordinator;

import static java.util.Objects.requireNonNull;

import com.hazelcast.cluster.Member;
import io.certifront.cluster.link.ClusterConnection;
import io.certifront.cluster.link.WorkRequest;
import io.certifront.cluster.link.WorkResponse;
import io.certifront.cooperation.agent.RunContext;
import io.certifront.cooperation.agent.SearchDriver;
import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.checkpoint.Encoder;
import io.certifront.cooperation.ring.Message;
import io.certifront.cooperation.ring.Port;
import io.certifront.cooperation.run.RunCoordinator;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.interval.search.NodeLease;
import io.certifront.interval.search.SearchTree;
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
public final class WorkDispatcher implements SearchDriver {
  private static final Duration SHORTEST_SLICE = Duration.ofMillis(100);
  private static final Duration LONGEST_SLICE = Duration.ofSeconds(1);
  private static final int FEWEST_BOXES = 64;
  private static final int MOST_UNIT_BYTES = 4 << 20;
  private static final long MOST_UNIT_NODES = 1 << 30;

  /** While the pool is short, a worker returns as soon as it has this many boxes for each. */
  private static final int BOXES_TO_SPREAD = 8;

  private final RunContext commons;
  private final SearchTree pool;
  private final ClusterConnection cluster;
  private final Consumer<String> stop;
  private final Membership<Seat> roster;
  private final CoordinatorRelay bulletin;
  private final Map<String, Long> traffic = new TreeMap<>();
  private final long startedAt = System.nanoTime();
  private long patienceNanos = 20 * LONGEST_SLICE.toNanos();
  private int seats;
  private int pass;
  private long nodesOnLoan;
  private long generations;

  /** A worker's place in this run. */
  private static final class Seat {
    final WorkerHandle post;

    /** -1 until the worker is briefed, and again once an answer of its own may have been lost. */
    int number = -1;

    int boxes = FEWEST_BOXES;
    long nodes;
    @Nullable NodeLease loan;

    Seat(WorkerHandle post) {
      this.post = post;
    }
  }

  private WorkDispatcher(
      ClusterConnection cluster, RunContext commons, SearchTree pool, Consumer<String> stop) {
    this.cluster = cluster;
    this.commons = commons;
    this.pool = pool;
    this.stop = stop;
    roster = new Membership<>(cluster, Seat::new);
    bulletin = new CoordinatorRelay(cluster, commons, pool);
  }

  /** Starts a run whose search is the cluster's. The checkpoint is null to start afresh. */
  public static RunCoordinator start(
      ClusterConnection cluster, Problem problem, Options options, @Nullable Checkpoint from) {
    if (options.deterministic()) {
      throw new InputException(
          "deterministic: a cluster's answers come in any order. Leave out one of the two.");
    }
    return RunCoordinator.start(
        problem,
        options,
        from,
        (commons, pool, stop) -> new WorkDispatcher(cluster, commons, pool, stop));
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
      long nodesLeft = commons.options().nodeLimit() - pool.nodes() - nodesOnLoan;
      if (seat.post.isFree() && nodesLeft > 0 && pool.waiting() > 0) {
        deal(seat, all.size(), nodesLeft);
        busy = true;
      }
    }
    if (pool.waiting() == 0 && all.stream().anyMatch(seat -> seat.post.isFree())) {
      all.forEach(this::recallIfOverdue);
    }
    roster.obstacle().ifPresent(stop);
    return busy;
  }

  private void deal(Seat seat, int workers, long nodesLeft) {
    // Half of the boxes stay, for whoever finishes early.
    NodeLease loan = pool.lend(2 * workers, seat.boxes);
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
    WorkRequest unit =
        new WorkRequest.Unit(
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
    byte[] order = Encoder.toBytes(unit, WorkRequest::write);
    count("units", 1);
    count("unitBytes", order.length);
    Member worker = seat.post.worker;
    seat.post.expect(
        first
            ? bulletin.brief().thenComposeAsync(posted -> cluster.send(worker, order))
            : cluster.send(worker, order));
  }

  private boolean collect(Seat seat) {
    WorkResponse reply = seat.post.poll(bytes -> count("answerBytes", bytes));
    if (reply == null) {
      return false;
    }
    if (reply instanceof WorkResponse.Searched answer) {
      NodeLease loan = endLoan(seat);
      bulletin.admit(answer.points(), seat.number);
      pool.settle(loan, answer.outcome(), answer.nodes());
      generations += answer.generations();
      resize(seat, loan, answer);
      bulletin.reportBound();
    } else {
      recall(seat);
    }
    if (reply instanceof WorkResponse.Failed failure) {
      seat.post.bar("failed with " + failure.cause());
    }
    return true;
  }

  /** Its worker may be busy with another run. The patience grows, since one node may take long. */
  private void recallIfOverdue(Seat seat) {
    if (seat.loan != null && seat.post.waitedNanos() > patienceNanos) {
      patienceNanos *= 2;
      seat.post.ignoreReply();
      recall(seat);
    }
  }

  private void recall(Seat seat) {
    // It may hold points that never came, and would not find them again. So it starts afresh.
    seat.number = -1;
    pool.recall(endLoan(seat));
    count("unitsRepeated", 1);
  }

  private NodeLease endLoan(Seat seat) {
    NodeLease loan = requireNonNull(seat.loan);
    seat.loan = null;
    nodesOnLoan -= seat.nodes;
    return loan;
  }

  /** A unit should have enough boxes to fill its slice, and few that come back untouched. */
  private void resize(Seat seat, NodeLease loan, WorkResponse.Searched answer) {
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

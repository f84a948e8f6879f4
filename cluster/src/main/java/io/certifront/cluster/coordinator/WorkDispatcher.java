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
import io.certifront.core.result.PartStatistics;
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
 * The search of a run on a cluster. It lends the tree's most urgent boxes to each free worker, and
 * they stay in the bound until that worker's response replaces them.
 */
public final class WorkDispatcher implements SearchDriver {
  private static final Duration MIN_SLICE = Duration.ofMillis(100);
  private static final Duration MAX_SLICE = Duration.ofSeconds(1);

  private static final long MAX_UNIT_NODES = 1 << 30;

  /**
   * While the tree has few open boxes, a worker returns as soon as it has this many boxes for each.
   */
  private static final int BOXES_TO_SPREAD = 8;

  private final RunContext context;
  private final SearchTree tree;
  private final ClusterConnection cluster;
  private final Consumer<String> stop;
  private final Membership<Assignment> membership;
  private final CoordinatorRelay relay;
  private final ClusterRace race;
  private final Map<String, Long> traffic = new TreeMap<>();
  private final Map<Integer, List<PartStatistics>> partsBySession = new TreeMap<>();
  private final long startedAt = System.nanoTime();
  private long timeoutNanos = 20 * MAX_SLICE.toNanos();
  private int sessions;
  private int pass;
  private long leasedNodes;
  private long generations;

  private WorkDispatcher(
      ClusterConnection cluster, RunContext context, SearchTree tree, Consumer<String> stop) {
    this.cluster = cluster;
    this.context = context;
    this.tree = tree;
    this.stop = stop;
    membership = new Membership<>(cluster, Assignment::new);
    relay = new CoordinatorRelay(cluster, context, tree);
    race = new ClusterRace(tree, relay.front);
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
        (context, tree, stop) -> new WorkDispatcher(cluster, context, tree, stop));
  }

  @Override
  public boolean work() {
    Collection<Assignment> all = membership.refresh();
    boolean busy = false;
    for (Assignment assignment : all) {
      busy |= collect(assignment);
    }
    relay.flush();
    for (Assignment assignment : all) {
      long nodesLeft = context.options().nodeLimit() - tree.nodes() - leasedNodes;
      if (assignment.handle.isFree() && nodesLeft > 0) {
        busy |= dispatch(assignment, all.size(), nodesLeft);
      }
    }
    if (tree.waiting() == 0 && all.stream().anyMatch(assignment -> assignment.handle.isFree())) {
      all.forEach(this::recallIfOverdue);
    }
    membership.obstacle().ifPresent(stop);
    return busy;
  }

  /** Returns false if there are no boxes to send. */
  private boolean dispatch(Assignment assignment, int workers, long nodesLeft) {
    NodeLease raced = race.lend(assignment.boxes);
    if (raced == null && tree.waiting() == 0) {
      return false;
    }
    count("racedUnits", raced == null ? 0 : 1);
    // Half of the boxes stay, for whoever finishes early.
    NodeLease lease = raced == null ? tree.lend(2 * workers, assignment.boxes) : raced;
    boolean first = assignment.sessionId < 0;
    assignment.sessionId = first ? sessions++ : assignment.sessionId;
    assignment.lease = lease;
    assignment.nodes = Math.min(MAX_UNIT_NODES, 1 + (nodesLeft - 1) / workers);
    leasedNodes += assignment.nodes;
    long slice =
        Math.max(
            MIN_SLICE.toNanos(),
            Math.min(MAX_SLICE.toNanos(), (System.nanoTime() - startedAt) / 8));
    int maxOpenBoxes =
        raced == null && tree.waiting() < 2 * workers && workers > 1
            ? lease.share().open().size() + BOXES_TO_SPREAD * workers
            : Integer.MAX_VALUE;
    WorkRequest unit =
        new WorkRequest.Unit(
            relay.run,
            assignment.sessionId,
            first,
            pass,
            tree.options().paves(),
            Duration.ofNanos(slice),
            assignment.nodes,
            maxOpenBoxes,
            lease.share(),
            relay.latest());
    byte[] request = Encoder.toBytes(unit, WorkRequest::write);
    count("units", 1);
    count("unitBytes", request.length);
    Member worker = assignment.handle.worker;
    assignment.handle.expect(
        first
            ? relay.publishDescriptor().thenComposeAsync(published -> cluster.send(worker, request))
            : cluster.send(worker, request));
    return true;
  }

  private boolean collect(Assignment assignment) {
    WorkResponse response = assignment.handle.poll(bytes -> count("answerBytes", bytes));
    if (response == null) {
      return false;
    }
    if (response instanceof WorkResponse.Searched searched) {
      NodeLease lease = endLease(assignment);
      relay.admit(searched.points(), assignment.sessionId);
      tree.settle(lease, searched.outcome(), searched.nodes());
      generations += searched.generations();
      partsBySession.put(assignment.sessionId, searched.parts());
      race.ended(lease, searched.work());
      count("work", searched.work());
      assignment.resize(lease.share().open().size(), searched, context.problem().variables.length);
      relay.reportBound();
    } else {
      recall(assignment);
    }
    if (response instanceof WorkResponse.Failed failure) {
      assignment.handle.exclude("failed with " + failure.cause());
    }
    return true;
  }

  /** Its worker may be busy with another run. The timeout grows, since one node may take long. */
  private void recallIfOverdue(Assignment assignment) {
    if (assignment.lease != null && assignment.handle.waitedNanos() > timeoutNanos) {
      timeoutNanos *= 2;
      assignment.handle.ignoreResponse();
      recall(assignment);
    }
  }

  private void recall(Assignment assignment) {
    // It may hold points that never came, and would not find them again. So it starts afresh.
    assignment.sessionId = -1;
    NodeLease lease = endLease(assignment);
    tree.recall(lease);
    race.ended(lease, 0);
    count("unitsRepeated", 1);
  }

  private NodeLease endLease(Assignment assignment) {
    NodeLease lease = requireNonNull(assignment.lease);
    assignment.lease = null;
    leasedNodes -= assignment.nodes;
    return lease;
  }

  private void count(String name, long amount) {
    traffic.merge(name, amount, Long::sum);
  }

  @Override
  public Port port() {
    return relay.port;
  }

  @Override
  public void receive(Message message) {
    if (message instanceof Message.Found found) {
      relay.accept(found.point());
    }
  }

  @Override
  public void inherit(List<CertifiedPoint> points) {
    relay.inherit(points);
  }

  @Override
  public void restart() {
    pass++;
    race.restart();
  }

  @Override
  public long workDone() {
    return 0;
  }

  /** It does no search here, so continuation may have the thread at any time. */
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
  public List<PartStatistics> statistics() {
    return partsBySession.values().stream().flatMap(List::stream).toList();
  }

  @Override
  public void close() {
    cluster.end(relay.run);
  }
}

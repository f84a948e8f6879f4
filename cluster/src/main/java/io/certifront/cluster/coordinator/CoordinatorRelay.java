package io.certifront.cluster.coordinator;

import io.certifront.cluster.link.ClusterConnection;
import io.certifront.cluster.link.RunBroadcast;
import io.certifront.cluster.link.RunDescriptor;
import io.certifront.cooperation.agent.RunContext;
import io.certifront.cooperation.checkpoint.StoredPoint;
import io.certifront.cooperation.ring.Message;
import io.certifront.cooperation.ring.Port;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.front.ArchiveWithTolerance;
import io.certifront.interval.search.SearchTree;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Carries a run's points between the coordinator's ring and the workers, and its bound to the ring.
 */
final class CoordinatorRelay {
  private static final int COORDINATOR = -1;

  /** Reports of the bound take at most one part in this many of the time. */
  private static final int RUNNING_PER_REPORT = 50;

  /** A descriptor that is older than this is published again, well before it expires. */
  private static final long REPUBLISH_NANOS = 1_000_000_000;

  final String run = UUID.randomUUID().toString();
  final Port port;
  final ArchiveWithTolerance front;

  private final ClusterConnection cluster;
  private final RunContext context;
  private final SearchTree tree;
  private final Certifier certifier;
  private final List<CertifiedPoint> unsent = new ArrayList<>();
  private @Nullable CertifiedPoint latest;
  private @Nullable CompletableFuture<Void> published;
  private long publishedAt;
  private long nextReport = System.nanoTime();

  CoordinatorRelay(ClusterConnection cluster, RunContext context, SearchTree tree) {
    this.cluster = cluster;
    this.context = context;
    this.tree = tree;
    port = context.ring().open();
    certifier = new Certifier(context.problem(), context.newCounter());
    front = new ArchiveWithTolerance(context.problem().objectives, context.rule());
  }

  /** Completes once a worker can read the run's descriptor. */
  CompletableFuture<Void> publishDescriptor() {
    if (published == null || System.nanoTime() - publishedAt > REPUBLISH_NANOS) {
      publishedAt = System.nanoTime();
      published =
          cluster.putDescriptor(
              run,
              RunDescriptor.of(
                  context.problem().model.written(), context.options(), front.archive().points()));
    }
    return published;
  }

  List<StoredPoint> latest() {
    return StoredPoint.of(latest == null ? List.of() : List.of(latest));
  }

  void inherit(List<CertifiedPoint> points) {
    points.forEach(this::add);
    tree.follow(front.unit(), latest);
  }

  /** Takes in a point from the coordinator's own ring. */
  void accept(CertifiedPoint point) {
    if (add(point)) {
      unsent.add(point);
    }
  }

  /** Certifies a worker's points again, and passes on those that are new. */
  void admit(List<StoredPoint> found, int sessionId) {
    List<CertifiedPoint> fresh = new ArrayList<>();
    for (CertifiedPoint point : StoredPoint.certify(found, context.problem(), certifier)) {
      if (add(point)) {
        fresh.add(point);
        port.send(new Message.Found(point));
      }
    }
    broadcast(fresh, sessionId);
    tree.follow(front.unit(), latest);
  }

  void flush() {
    broadcast(unsent, COORDINATOR);
    unsent.clear();
  }

  void reportBound() {
    long startedAt = System.nanoTime();
    if (startedAt - nextReport >= 0) {
      port.send(new Message.Bound(tree.snapshot().bound()));
      nextReport = startedAt + RUNNING_PER_REPORT * (System.nanoTime() - startedAt);
    }
  }

  private boolean add(CertifiedPoint point) {
    boolean added = front.add(point);
    if (added) {
      latest = point;
      published = null;
    }
    return added;
  }

  private void broadcast(List<CertifiedPoint> points, int finder) {
    if (!points.isEmpty()) {
      cluster.broadcast(new RunBroadcast(run, false, finder, StoredPoint.of(points)));
    }
  }
}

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
  private static final int REST_FOR_EACH_REPORT = 50;

  /** A brief that is older than this is posted anew, well before it expires. */
  private static final long BRIEF_AGE_NANOS = 1_000_000_000;

  final String run = UUID.randomUUID().toString();
  final Port port;

  private final ClusterConnection cluster;
  private final RunContext commons;
  private final SearchTree pool;
  private final Certifier certifier;
  private final ArchiveWithTolerance front;
  private final List<CertifiedPoint> unannounced = new ArrayList<>();
  private @Nullable CertifiedPoint latest;
  private @Nullable CompletableFuture<Void> posted;
  private long postedAt;
  private long nextReport = System.nanoTime();

  CoordinatorRelay(ClusterConnection cluster, RunContext commons, SearchTree pool) {
    this.cluster = cluster;
    this.commons = commons;
    this.pool = pool;
    port = commons.ring().open();
    certifier = new Certifier(commons.problem());
    front = new ArchiveWithTolerance(commons.problem().objectives, commons.rule());
  }

  /** Completes once a worker can read the run's brief. */
  CompletableFuture<Void> brief() {
    if (posted == null || System.nanoTime() - postedAt > BRIEF_AGE_NANOS) {
      postedAt = System.nanoTime();
      posted =
          cluster.post(
              run,
              RunDescriptor.of(
                  commons.problem().model, commons.options(), front.archive().points()));
    }
    return posted;
  }

  List<StoredPoint> latest() {
    return StoredPoint.of(latest == null ? List.of() : List.of(latest));
  }

  void inherit(List<CertifiedPoint> points) {
    points.forEach(this::add);
    pool.follow(front.unit(), latest);
  }

  /** Takes in a point from the coordinator's own ring. */
  void accept(CertifiedPoint point) {
    if (add(point)) {
      unannounced.add(point);
    }
  }

  /** Certifies a worker's points again, and passes on those that are new. */
  void admit(List<StoredPoint> found, int seat) {
    List<CertifiedPoint> fresh = new ArrayList<>();
    for (CertifiedPoint point : StoredPoint.certify(found, commons.problem(), certifier)) {
      if (add(point)) {
        fresh.add(point);
        port.send(new Message.Found(point));
      }
    }
    announce(fresh, seat);
    pool.follow(front.unit(), latest);
  }

  void flush() {
    announce(unannounced, COORDINATOR);
    unannounced.clear();
  }

  void reportBound() {
    long startedAt = System.nanoTime();
    if (startedAt - nextReport >= 0) {
      port.send(new Message.Bound(pool.snapshot().bound()));
      nextReport = startedAt + REST_FOR_EACH_REPORT * (System.nanoTime() - startedAt);
    }
  }

  private boolean add(CertifiedPoint point) {
    boolean added = front.add(point);
    if (added) {
      latest = point;
      posted = null;
    }
    return added;
  }

  private void announce(List<CertifiedPoint> points, int finder) {
    if (!points.isEmpty()) {
      cluster.announce(new RunBroadcast(run, false, finder, StoredPoint.of(points)));
    }
  }
}

package io.certifront.cooperation.agent;

import io.certifront.cooperation.ring.Message;
import io.certifront.cooperation.ring.Port;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.search.BoundSnapshot;
import io.certifront.interval.search.SearchTree;
import io.certifront.interval.search.SearchWorker;
import java.util.List;

/** A search worker on the ring. One of them also reports the bound and the remaining domain. */
public final class SearchAgent implements SearchDriver {
  /** Work between two reports, for each vector that a report goes through. */
  private static final long WORK_PER_VECTOR = 10_000;

  private static final long LEAST_WORK = 200_000;
  private static final double SMALL_REPORT = 100;

  private final Port port;
  private final SearchTree pool;
  private final ToleranceRule rule;
  private final WorkCounter meter;

  private SearchWorker worker;
  private long nextReport;
  private boolean starved;
  private boolean suspended;

  public SearchAgent(RunContext commons, SearchTree pool, boolean reports) {
    this.pool = pool;

    port = commons.ring().open();
    meter = commons.newCounter();
    rule = commons.rule();
    worker = new SearchWorker(pool, rule, meter, this::publish);
    nextReport = reports ? 0 : Long.MAX_VALUE;
  }

  @Override
  public long workDone() {
    return meter.work();
  }

  @Override
  public boolean isStarved() {
    return starved;
  }

  @Override
  public void setSuspended(boolean value) {
    suspended = value;
  }

  @Override
  public void inherit(List<CertifiedPoint> points) {
    worker.inherit(points);
  }

  @Override
  public void restart() {
    SearchWorker earlier = worker;
    worker = new SearchWorker(pool, rule, meter, this::publish);
    worker.inherit(earlier);
  }

  private void publish(CertifiedPoint point) {
    port.send(new Message.Found(point));
  }

  @Override
  public Port port() {
    return port;
  }

  @Override
  public void receive(Message message) {
    if (message instanceof Message.Found found) {
      worker.accept(found.point());
    }
  }

  @Override
  public boolean work() {
    if (suspended) {
      return false;
    }
    starved = !worker.step();
    if (starved) {
      return false;
    }
    if (meter.work() >= nextReport) {
      BoundSnapshot snapshot = pool.snapshot();
      port.send(new Message.Bound(snapshot.bound()));
      port.send(new Message.Domain(snapshot.domain()));
      // Each vector goes into trees, which deepen with their size.
      double depth = Math.max(1, Math.log(pool.size() / SMALL_REPORT));
      nextReport = meter.work() + LEAST_WORK + (long) (WORK_PER_VECTOR * depth * pool.size());
    }
    return true;
  }
}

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

  private static final long MIN_WORK_BETWEEN_REPORTS = 200_000;
  private static final double SMALL_REPORT_VECTORS = 100;

  private final Port port;
  private final SearchTree tree;
  private final ToleranceRule rule;
  private final WorkCounter counter;

  private SearchWorker worker;
  private long nextReport;
  private boolean starved;
  private boolean suspended;

  public SearchAgent(RunContext context, SearchTree tree, boolean reports) {
    this.tree = tree;

    port = context.ring().open();
    counter = context.newCounter();
    rule = context.rule();
    worker = new SearchWorker(tree, rule, counter, this::publish);
    nextReport = reports ? 0 : Long.MAX_VALUE;
  }

  @Override
  public long workDone() {
    return counter.work();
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
    worker = new SearchWorker(tree, rule, counter, this::publish);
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
    if (counter.work() >= nextReport) {
      BoundSnapshot snapshot = tree.snapshot();
      port.send(new Message.Bound(snapshot.bound()));
      port.send(new Message.Domain(snapshot.domain()));
      // Each vector goes into trees, which deepen with their size.
      double depth = Math.max(1, Math.log(tree.size() / SMALL_REPORT_VECTORS));
      nextReport =
          counter.work()
              + MIN_WORK_BETWEEN_REPORTS
              + (long) (WORK_PER_VECTOR * depth * tree.size());
    }
    return true;
  }
}

package io.certifront.cooperation.agent;

import io.certifront.cooperation.ring.Message;
import io.certifront.cooperation.ring.Port;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.result.PartStatistics;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.search.BoundSnapshot;
import io.certifront.interval.search.SearchTree;
import io.certifront.interval.search.SearchWorker;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A search worker on the ring. One of them also reports the bound and the remaining domain. */
public final class SearchAgent implements SearchDriver {
  /** Work between two reports, for each vector that a report goes through. */
  private static final long WORK_PER_VECTOR = 10_000;

  /** A report also goes through the whole domain, even while the work is on one small block. */
  private static final long WORK_PER_VARIABLE = 400;

  private static final long MIN_WORK_BETWEEN_REPORTS = 200_000;
  private static final double SMALL_REPORT_VECTORS = 100;

  private final Port port;
  private final SearchTree tree;
  private final int variables;
  private final ToleranceRule rule;
  private final WorkCounter counter;

  /** The points of a checkpoint, and those that have arrived since, until there is a worker. */
  private final List<CertifiedPoint> inherited = new ArrayList<>();

  private final List<CertifiedPoint> backlog = new ArrayList<>();

  /** It is built at the first turn of each pass, so that threads build theirs side by side. */
  private @Nullable SearchWorker worker;

  private boolean newPass = true;
  private List<PartStatistics> earlierPasses = List.of();
  private long nextReport;
  private boolean starved;
  private volatile boolean suspended;

  public SearchAgent(RunContext context, SearchTree tree, boolean reports) {
    this.tree = tree;

    port = context.ring().open();
    counter = context.newCounter();
    variables = context.problem().variables.length;
    rule = context.rule();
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
  public double gap() {
    return worker == null ? Double.POSITIVE_INFINITY : worker.largestGap();
  }

  @Override
  public void setSuspended(boolean value) {
    suspended = value;
  }

  @Override
  public void inherit(List<CertifiedPoint> points) {
    inherited.addAll(points);
  }

  @Override
  public void restart() {
    newPass = true;
    inherited.addAll(backlog);
    backlog.clear();
  }

  @Override
  public List<PartStatistics> statistics() {
    List<PartStatistics> all = new ArrayList<>(earlierPasses);
    if (worker != null) {
      all.addAll(worker.statistics());
    }
    return all;
  }

  private SearchWorker startPass() {
    SearchWorker next = new SearchWorker(tree, rule, counter, this::publish);
    if (worker != null) {
      next.inherit(worker);
    } else if (!inherited.isEmpty()) {
      next.inherit(inherited);
    }
    backlog.forEach(next::accept);
    inherited.clear();
    backlog.clear();
    earlierPasses = statistics();
    worker = next;
    newPass = false;
    return next;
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
      if (worker == null) {
        backlog.add(found.point());
      } else {
        worker.accept(found.point());
      }
    }
  }

  @Override
  public boolean work() {
    if (suspended) {
      return false;
    }
    SearchWorker current = worker == null || newPass ? startPass() : worker;
    starved = !current.step();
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
              + Math.max(MIN_WORK_BETWEEN_REPORTS, WORK_PER_VARIABLE * variables)
              + (long) (WORK_PER_VECTOR * depth * tree.size());
    }
    return true;
  }
}
